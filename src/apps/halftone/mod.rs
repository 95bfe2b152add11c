//! Windows' own HALFTONE stretch, to which Paint hands a whole picture.
//!
//! It sharpens at every resize, and interpolates when it enlarges a canvas of many colours. The rules
//! are what the authors of emf-converter measured on Windows; `docs/apps.md` states them.

mod colours;
mod weights;

use crate::engine::{Neighbours, Resample, Sweep, Taps};
use crate::geometry::{Axis, Size};
use crate::pixels::Rows;
use colours::SizeClass;

pub(super) fn stretch(input: Size, output: Size) -> Resample {
    let change = SizeChange { input, output };
    let usual = change.of_many_colours();
    if change.is_mild() { usual.unless(of_few_colours) } else { usual }
}

/// The stretch of a `canvas` that is shrunk no more than mildly, if few colours make it another.
fn of_few_colours(canvas: &dyn Rows, output: Size) -> Option<Resample> {
    if colours::are_many(canvas) {
        return None;
    }
    let change = SizeChange { input: canvas.size(), output };
    let area_falls = output.area() < change.input.area();
    let resize = if area_falls { change.of_many_colours() } else { change.picking().into() };
    let softens = match SizeClass::of(change.input) {
        SizeClass::Small => true,
        SizeClass::Middling => false,
        SizeClass::Large => !area_falls || change.enlarged().is_empty(),
    };
    if softens && colours::has_a_checker(canvas) {
        return Some(Resample::from(Sweep::softening_checkers(change.input)).then(resize));
    }
    Some(resize)
}

/// A change from one size to another that differs.
#[derive(Clone, Copy)]
struct SizeChange {
    input: Size,
    output: Size,
}

impl SizeChange {
    /// The old and the new length.
    fn along(self, axis: Axis) -> [u32; 2] {
        [self.input.along(axis), self.output.along(axis)]
    }

    fn shrunk(self) -> Vec<Axis> {
        let is_shrunk = |&axis: &Axis| self.output.along(axis) < self.input.along(axis);
        Axis::BOTH.into_iter().filter(is_shrunk).collect()
    }

    fn enlarged(self) -> Vec<Axis> {
        Self { input: self.output, output: self.input }.shrunk()
    }

    /// Whether each axis keeps about two thirds of its length or more.
    fn is_mild(self) -> bool {
        Axis::BOTH.into_iter().map(|axis| self.along(axis)).all(|[old, new]| 3 * new + 2 > 2 * old)
    }

    fn of_many_colours(self) -> Resample {
        match (&self.shrunk()[..], &self.enlarged()[..]) {
            ([_, _], _) => self.shrinking_both(),
            (_, [_, _]) => self.enlarging_both(),
            (&[shrunk], &[enlarged]) => {
                let shrink = self.shrinking(shrunk);
                let rest = Self { input: shrink.output(), ..self };
                Resample::from(shrink).then(rest.enlarging(enlarged))
            }
            (&[shrunk], _) => self.shrinking(shrunk).into(),
            (_, &[enlarged]) => self.enlarging(enlarged),
            _ => Sweep::unchanged(self.input).into(),
        }
    }

    fn shrinking(self, axis: Axis) -> Sweep {
        Sweep::along(axis, weights::average(self.along(axis)), self.input)
            .sharpened(Neighbours::Along(axis))
    }

    fn enlarging(self, axis: Axis) -> Resample {
        let sharpen = Sweep::unchanged(self.input).sharpened(Neighbours::Along(axis));
        let enlarge = Sweep::along(axis, weights::bell(self.along(axis)), self.input);
        Resample::from(sharpen).then(enlarge)
    }

    fn shrinking_both(self) -> Resample {
        let across = Sweep::along(
            Axis::Horizontal,
            weights::average(self.along(Axis::Horizontal)),
            self.input,
        );
        let down = Sweep::along(
            Axis::Vertical,
            weights::average(self.along(Axis::Vertical)),
            across.output(),
        );
        Resample::from(across).then(down.sharpened(Neighbours::AllFour))
    }

    fn enlarging_both(self) -> Resample {
        // The top and the bottom row are repeated first, and their copies come out less sharpened.
        let height = self.input.height();
        let padding = Taps::picking(height, height + 2, |row| i64::from(row) - 1);
        let sharpen =
            Sweep::along(Axis::Vertical, padding, self.input).sharpened(Neighbours::AllFour);
        let down = weights::runs(self.along(Axis::Vertical), 1);
        let down = Sweep::along(Axis::Vertical, down, sharpen.output());
        let across = weights::runs(self.along(Axis::Horizontal), 0);
        let across = Sweep::along(Axis::Horizontal, across, down.output());
        Resample::from(sharpen).then(down).then(across)
    }

    fn picking(self) -> Sweep {
        Sweep::picking(self.input, self.output, |axis, index| {
            let lengths @ [old, new] = self.along(axis);
            if new >= old {
                return weights::under_centre(lengths, index);
            }
            // The last old pixel whose centre the new one has reached.
            let [old, new] = lengths.map(i64::from);
            (2 * (i64::from(index) + 1) * old - new) / (2 * new)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::{Background, Chain, Rendering, Surface, View, settled};
    use crate::geometry::Rect;
    use crate::pixels::{Colour, Layout, Picture};

    /// One of the files was resized in pixels, to a size that no percentage gives.
    #[test]
    #[ignore = "needs ../shared/windows-resize"]
    fn files_that_paint_probably_shrank_are_matched_to_the_byte() {
        for name in ["notepad", "rock"] {
            let [large, small] = ["", "-small"].map(|ending| {
                let file = image::open(format!("../shared/windows-resize/{name}{ending}.png"));
                let pixels = file.unwrap().into_rgb8();
                Picture::new(Size::of(pixels.dimensions().into()), Layout::RGB, pixels.into_raw())
                    .unwrap()
            });
            let mut surface = Surface::from(Chain::new(large.size()));
            surface.resize(stretch(large.size(), small.size()));
            let surface = settled(&surface.into(), &large, Colour::WHITE);
            let view = View::new(surface, Rect::whole(small.size()));
            let ours = Rendering::new(&large, view.into(), Background::Hidden(Colour::WHITE));
            assert!(ours.to_picture() == small, "{name}");
        }
    }
}
