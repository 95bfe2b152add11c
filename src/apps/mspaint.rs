//! Microsoft Paint. Its pixel rule is not public; this one fits a screenshot of Windows 10 Paint.

use super::classic::{self, Slant};
use super::{Averaging, Definition, windows};

pub(super) const DEFINITION: Definition = Definition {
    name: "mspaint",
    title: "MS Paint",
    reversed_signs: false,
    skews_at_once: false,
    resizes_with_skew: true,
    most_percent: 500,
    averaging: Averaging::Always,
    canvas: classic::canvas,
    apply: |fields, chain, output| classic::apply(fields, chain, output, slide),
    has_exact_sizes: false,
    confirms_from: None,
    fidelity: "The preview follows a pixel rule that fits one screenshot of Windows 10 Paint. Real sizes may differ by 2 px.",
    wording: windows::wording,
};

/// The screenshot does not show whether Paint cuts off a line that slides too far. This keeps it.
fn slide(Slant { slope, lines, added }: Slant, line: u32) -> i32 {
    ((f64::from(lines - line) * slope + 0.5) as i32).min(added)
}
