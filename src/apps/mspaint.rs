//! Microsoft Paint. Its pixel rule is not public; this one fits a screenshot of Windows 10 Paint.

use super::classic::{self, Slant};
use super::{Averaging, Definition, Dialog, Wording};

const SKEW_DIALOG: Dialog = Dialog {
    shortcut: "Ctrl+W",
    menu: "Home > Resize; on XP, Image > Stretch/Skew",
    heading: "Skew",
    fields: ["Horizontal", "Vertical"],
};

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
    wording: Wording {
        before: &["Select nothing, and untick Select > Transparent selection."],
        minus_sign: Some("If Paint refuses a typed minus sign, copy the number and paste it in."),
        skew_dialog: SKEW_DIALOG,
        resize_dialog: Dialog { heading: "Resize", ..SKEW_DIALOG },
        resize_setup: ["Choose Percentage and untick Maintain aspect ratio."; 2],
        turns: [
            "Choose Home > Rotate > Rotate right 90° (on XP, Image > Flip/Rotate, 90°).",
            "Choose Home > Rotate > Rotate 180° (on XP, Image > Flip/Rotate, 180°).",
            "Choose Home > Rotate > Rotate left 90° (on XP, Image > Flip/Rotate, 270°).",
        ],
        crop: "press Ctrl+Shift+X (Home > Crop; on XP, copy it into a new picture)",
        confirms_from: None,
        fidelity: "The preview follows a pixel rule that fits one screenshot of Windows 10 Paint. Real sizes may differ by 2 px.",
    },
};

/// The screenshot does not show whether Paint cuts off a line that slides too far. This keeps it.
fn slide(Slant { slope, lines, added }: Slant, line: u32) -> i32 {
    ((f64::from(lines - line) * slope + 0.5) as i32).min(added)
}
