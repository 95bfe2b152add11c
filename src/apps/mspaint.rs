//! Microsoft Paint. Its pixel rule is not public; this one fits two samples of Windows 10 Paint.

use super::classic::{Arithmetic, Slant};
use super::{Corners, Definition, Filter, windows};

const ARITHMETIC: Arithmetic = Arithmetic { resized, picks_at: 1, added, slide };

pub(super) const DEFINITION: Definition = Definition {
    name: "mspaint",
    title: "MS Paint",
    short_title: "Paint",
    comes_with_windows: true,
    reversed_signs: false,
    skews_at_once: false,
    resizes_with_skew: true,
    most_percent: 500,
    filter: Filter::Halftone,
    canvas: |fields, size| ARITHMETIC.canvas(fields, size),
    apply: |fields, filter, surface, output| ARITHMETIC.apply(fields, filter, surface, output),
    keeps_every_pixel: true,
    corners: Corners::Solid,
    drops_opacity: false,
    most_pixels: None,
    has_exact_sizes: false,
    confirms_from: None,
    fidelity: "The preview follows samples of Windows 10 Paint; Windows 11's skew is unknown.",
    wording: windows::wording,
};

/// The length that a side gets at a percentage. The change in length is rounded towards none.
fn resized(side: f64, percent: f64) -> f64 {
    side + (side * (percent - 100.0) / 100.0).trunc()
}

fn added(slant: Slant) -> f64 {
    lean(slant, 0.0)
}

fn slide(slant: Slant, line: f64) -> f64 {
    if slant.is_positive { lean(slant, line) } else { added(slant) - lean(slant, line) }
}

/// How far a line is from the skew's fixed one: the last line if the angle is positive, and
/// otherwise two further on.
fn lean(Slant { slope, is_positive, lines }: Slant, line: f64) -> f64 {
    let fixed = if is_positive { lines - 1.0 } else { lines + 1.0 };
    ((fixed - line) * slope + 0.5).floor()
}
