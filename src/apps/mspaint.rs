//! Microsoft Paint. Its pixel rule is not public; this one fits a screenshot of Windows 10 Paint.

use super::classic::{Rule, Slant};
use super::{Definition, Filter, windows};

const RULE: Rule = Rule { round_size: f64::round, slide };

pub(super) const DEFINITION: Definition = Definition {
    name: "mspaint",
    title: "MS Paint",
    reversed_signs: false,
    skews_at_once: false,
    resizes_with_skew: true,
    most_percent: 500,
    filter: Filter::Sharpened,
    canvas: |fields, size| RULE.canvas(fields, size),
    apply: |fields, filter, surface, output| RULE.apply(fields, filter, surface, output),
    keeps_every_pixel: true,
    corners_take_background: true,
    has_exact_sizes: false,
    confirms_from: None,
    fidelity: "Skews follow a rule that fits one screenshot of Windows 10 Paint, and resizes one that fits files which Paint probably made. Real sizes may differ by 2 px.",
    wording: windows::wording,
};

/// The screenshot does not show whether Paint cuts off a line that slides too far. This keeps it.
fn slide(Slant { slope, lines, added }: Slant, line: u32) -> i32 {
    ((f64::from(lines - line) * slope + 0.5) as i32).min(added)
}
