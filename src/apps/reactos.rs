//! ReactOS Paint, a free clone of the Paint of Windows XP.

use super::classic::{Arithmetic, Slant};
use super::{Corners, Crop, Definition, Dialog, Filter, Selection, Wording};

const SKEW_DIALOG: Dialog = Dialog {
    shortcut: "Ctrl+W",
    menu: "Image > Stretch/Skew",
    heading: "Skew",
    fields: ["Horizontally", "Vertically"],
};

const ARITHMETIC: Arithmetic = Arithmetic { resized, picks_at: 0, added, slide };

pub(super) const DEFINITION: Definition = Definition {
    name: "reactos",
    title: "ReactOS Paint",
    short_title: "ReactOS Paint",
    comes_with_windows: false,
    reversed_signs: false,
    skews_at_once: false,
    resizes_with_skew: true,
    most_percent: 500,
    filter: Filter::Pick,
    canvas: |fields, size| ARITHMETIC.canvas(fields, size),
    apply: |fields, filter, surface, output| ARITHMETIC.apply(fields, filter, surface, output),
    keeps_every_pixel: true,
    corners: Corners::White,
    drops_opacity: true,
    most_pixels: None,
    has_exact_sizes: true,
    confirms_from: None,
    fidelity: "The preview follows the published rule of ReactOS Paint, which was not run.",
    wording: |_| &WORDING,
};

const WORDING: Wording = Wording {
    free_rotation: None,
    background: "the background colour",
    new_colour: super::windows::IN_THE_OLD_PALETTE,
    more_canvas: "Ctrl+E (Image > Attributes)",
    size_shown_in: "Image > Attributes",
    to_colour: Some(super::windows::IN_THE_OLD_ATTRIBUTES),
    ignores_orientation: true,
    selection: Selection {
        grows_from_corner: true,
        has_clear_corners: true,
        undoes_each_step: false,
        menu: "Image >",
        second_window: "Start Paint again, for a second window. There, press Ctrl+V and choose Image > Crop.",
        opaque: "Make sure that Image > Draw opaque is ticked",
        transparent: "Untick Image > Draw opaque",
    },
    undo_steps: Some(10),
    minus_sign: None,
    skew_dialog: SKEW_DIALOG,
    resize_dialog: Dialog { heading: "Stretch", ..SKEW_DIALOG },
    resize_setup: ["The values are percentages."; 2],
    turns: [
        "Press Ctrl+R (Image > Rotate/Mirror), choose to rotate by 90°, and press OK.",
        "Press Ctrl+R (Image > Rotate/Mirror), choose to rotate by 180°, and press OK.",
        "Press Ctrl+R (Image > Rotate/Mirror), choose to rotate by 270°, and press OK.",
    ],
    crop: Crop::ToSelection("choose Image > Crop"),
};

fn resized(side: f64, percent: f64) -> f64 {
    (side * percent / 100.0).floor()
}

fn added(slant: Slant) -> f64 {
    (slant.lines * slant.slope).floor()
}

fn slide(slant: Slant, line: f64) -> f64 {
    let lean = (line * slant.slope).floor();
    if slant.is_positive { added(slant) - lean } else { lean }
}
