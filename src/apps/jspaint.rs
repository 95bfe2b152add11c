//! JS Paint 1.1 in Chromium, which draws each dialog as one transform of an HTML canvas.
//!
//! Inside the old canvas it takes the nearest pixel. The old canvas's outline is anti-aliased.

use std::f64::consts::TAU;

use super::outline::Outline;
use super::{Corners, Crop, Definition, Dialog, Filter, Selection, Wording};
use crate::engine::{Link, Sampler, Spot, Surface, Sweep};
use crate::geometry::{Axis, Matrix, Size};
use crate::recipe::Fields;

const SKEW_DIALOG: Dialog = Dialog {
    shortcut: "Ctrl+Alt+W",
    menu: "Image > Stretch/Skew",
    heading: "Skew",
    fields: ["Horizontal", "Vertical"],
};

pub(super) const DEFINITION: Definition = Definition {
    name: "jspaint",
    title: "JS Paint",
    short_title: "JS Paint",
    comes_with_windows: false,
    reversed_signs: true,
    skews_at_once: true,
    resizes_with_skew: true,
    most_percent: 5000,
    filter: Filter::Pick,
    canvas,
    apply,
    keeps_every_pixel: false,
    corners: Corners::SolidIfOpaque,
    drops_opacity: false,
    most_pixels: Some(16_384 * 16_384),
    has_exact_sizes: true,
    confirms_from: None,
    fidelity: "The preview follows JS Paint 1.1; its soft outline is approximate.",
    wording: |_| &WORDING,
};

const WORDING: Wording = Wording {
    free_rotation: Some("JS Paint can also turn by any angle, under Image > Flip/Rotate."),
    background: "the background colour",
    new_colour: super::windows::IN_THE_OLD_PALETTE,
    more_canvas: "Ctrl+E (Image > Attributes)",
    size_shown_in: "Image > Attributes",
    to_colour: None,
    ignores_orientation: false,
    selection: Selection {
        grows_from_corner: false,
        has_clear_corners: false,
        undoes_each_step: false,
        menu: "Image >",
        second_window: "Open JS Paint in a second tab. There, make the canvas 1x1 with Ctrl+E, press Ctrl+V, \
                        agree to enlarge it, and press Esc.",
        opaque: "Make sure that Image > Draw Opaque is ticked",
        transparent: "Untick Image > Draw Opaque",
    },
    undo_steps: None,
    minus_sign: None,
    skew_dialog: SKEW_DIALOG,
    resize_dialog: Dialog { heading: "Stretch", ..SKEW_DIALOG },
    resize_setup: ["The values are percentages."; 2],
    turns: [
        "Press Ctrl+Alt+R (Image > Flip/Rotate), choose to rotate by 90°, and press OK.",
        "Press Ctrl+Alt+R (Image > Flip/Rotate), choose to rotate by 180°, and press OK.",
        "Press Ctrl+Alt+R (Image > Flip/Rotate), choose to rotate by 270°, and press OK.",
    ],
    crop: Crop::WhileHolding("Ctrl"),
};

/// Settles exact ties the way the browser does.
const TIE: f64 = 1e-9;

/// One dialog's transform: (u, v) on the stretched picture goes to `skew` (u, v) + `origin`.
#[derive(Clone, Copy)]
struct Transform {
    fields: Fields,
    input: Size,
    stretched: [f64; 2],
    skew: Matrix,
    origin: [f64; 2],
}

impl Transform {
    fn new(fields: Fields, input: Size) -> Self {
        // Not `Skew::tangent`: the sizes depend on tan 45° being just under 1.
        let [a, b] = [fields.horizontal, fields.vertical]
            .map(|skew| libm::tan(f64::from(skew.degrees()) / 360.0 * TAU));
        let [width, height] = Matrix::scale(fields.resize.factors()).apply(input.sides());
        Self {
            fields,
            input,
            stretched: [width, height],
            skew: Matrix::from_rows([1.0, a], [b, 1.0]),
            origin: [(-a * height).max(0.0), (-b * width).max(0.0)],
        }
    }

    fn linear(self) -> Matrix {
        Matrix::scale(self.fields.resize.factors()).then(self.skew)
    }

    /// How far a skew moves a line, if the dialog does nothing else.
    fn slide(&self, axis: Axis, line: i32) -> f64 {
        let [origin, _] = axis.along_first(self.origin);
        let [slope, _] = axis.along_first([self.skew.b, self.skew.c]);
        (origin + slope * (f64::from(line) + 0.5) + 0.5 + TIE).floor()
    }

    /// The pixel that is nearest to the source of the centre of `at`, before clamping. A skew
    /// alone goes by [`slide`](Self::slide) instead.
    fn nearest(&self, at: [i32; 2]) -> [f64; 2] {
        let centre = at.map(|index| f64::from(index) + 0.5);
        if self.fields.skews().count() == 0 {
            return self.nearest_when_stretched(centre);
        }
        let unskewed =
            self.skew.adjugate().apply([centre[0] - self.origin[0], centre[1] - self.origin[1]]);
        [0, 1].map(|axis| {
            let stretched = unskewed[axis] / self.skew.determinant();
            (stretched * self.input.sides()[axis] / self.stretched[axis] - TIE).ceil() - 1.0
        })
    }

    /// The browser scales in 32-bit floats, which decides the ties at scales such as 70%.
    fn nearest_when_stretched(&self, [x, y]: [f64; 2]) -> [f64; 2] {
        let single = |value: f64| f64::from(value as f32);
        let [across, down] = [0, 1].map(|axis| {
            single(1.0 / single(single(self.stretched[axis]) / self.input.sides()[axis]))
        });
        [x * across, single(y * down)].map(|source| (source - 1.0 / 65536.0).floor())
    }
}

fn canvas(fields: Fields, size: Size) -> [f64; 2] {
    let transform = Transform::new(fields, size);
    transform.skew.bound(transform.stretched).map(|side| side.floor().max(1.0))
}

fn apply(fields: Fields, _: Filter, surface: &mut Surface, output: Size) {
    let input = surface.size();
    let transform = Transform::new(fields, input);
    let has_fringe =
        fields.skews().count() > 0 || transform.stretched.iter().any(|&side| side < 1.0);
    if !has_fringe {
        return surface.resize(Sweep::picking(input, output, |axis, index| {
            axis.along_first(transform.nearest([index as i32; 2]))[0] as i64
        }));
    }

    let corners = input.corners().map(|corner| {
        let [x, y] = transform.linear().apply(corner);
        [x + transform.origin[0], y + transform.origin[1]]
    });
    let outline = Outline::new(&corners, output);

    let slides = fields.lone_skew().map(|(axis, _)| {
        let lines = 0..output.along(axis.other()) as i32;
        (axis, lines.map(|line| transform.slide(axis, line) as i32).collect())
    });
    let drawing = Drawing { transform, outline, slides };
    surface.push(Link::sample(input, output, transform.linear(), transform.origin, drawing));
}

/// A canvas that a dialog has skewed, with its soft outline.
struct Drawing {
    transform: Transform,
    outline: Outline,
    /// How far each line moves, if that is all that happens to it.
    slides: Option<(Axis, Vec<i32>)>,
}

impl Sampler for Drawing {
    fn as_slide(&self) -> Option<(Axis, &[i32])> {
        self.slides.as_ref().map(|(axis, offsets)| (*axis, &offsets[..]))
    }

    fn blends(&self) -> bool {
        true
    }

    fn source(&self, at: [i32; 2]) -> Spot {
        let cover = self.outline.cover(at);
        if cover == 0 {
            return Spot::BACKGROUND;
        }
        let [x, y] = match self.as_slide() {
            Some((axis, offsets)) => {
                let [along, line] = axis.along_first(at);
                axis.along_first([along - offsets[line as usize], line])
            }
            None => self.transform.nearest(at).map(|index| index as i32),
        };
        let [width, height] = self.transform.input.pair();
        Spot { at: [x.clamp(0, width as i32 - 1), y.clamp(0, height as i32 - 1)], cover }
    }
}
