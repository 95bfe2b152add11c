//! Microsoft Paint. Its own pixel rule is not public, so the one here is ReactOS Paint's.

use std::f64::consts::PI;

use super::{Averaging, Definition, Dialog, Wording};
use crate::engine::{Chain, Link};
use crate::geometry::{Axis, Size};
use crate::recipe::{Fields, Skew};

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
    canvas,
    apply,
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
        fidelity: "The preview follows the pixel rule of ReactOS Paint; Microsoft's is not public.",
    },
};

/// Not `Skew::tangent`: ReactOS gets just under 1 for 45°, and so does this.
fn slope(skew: Skew) -> f64 {
    libm::tan(f64::from(skew.degrees().abs()) * PI / 180.0)
}

fn resized(fields: Fields, size: Size) -> [f64; 2] {
    let percent = fields.resize.percent();
    [0, 1].map(|axis| (size.sides()[axis] * f64::from(percent[axis]) / 100.0).floor().max(1.0))
}

fn canvas(fields: Fields, size: Size) -> [f64; 2] {
    fields.skews().fold(resized(fields, size), |sides, (axis, skew)| {
        let [along, across] = axis.along_first(sides);
        axis.along_first([along + (across * slope(skew)).floor(), across])
    })
}

fn apply(fields: Fields, chain: &mut Chain, output: Size) {
    if fields.resizes() {
        let input = chain.canvas();
        let resized = Size::of(resized(fields, input).map(|side| side as u32));
        // ReactOS leaves the sampling to the system. This takes the pixel under each centre.
        chain.push(Link::pick(input, resized, |axis: Axis, index| {
            let [old, new] =
                [input, resized].map(|size| i64::from(axis.along_first(size.pair())[0]));
            (2 * i64::from(index) + 1) * old / (2 * new)
        }));
    }
    for (axis, skew) in fields.skews() {
        let input = chain.canvas();
        let [before, after] = [input, output].map(|size| axis.along_first(size.pair())[0]);
        let (added, slope) = ((after - before) as i32, slope(skew));
        chain.push(Link::shift(input, axis, after, |line| {
            let slide = (f64::from(line) * slope) as i32;
            if skew.degrees() > 0 { added - slide } else { slide }
        }));
    }
}
