//! Runs a procedure on a picture of a given size.

use std::borrow::Cow;
use std::sync::{Arc, OnceLock};

use super::{Extent, Procedure};
use crate::apps::Corners;
use crate::engine::{Background, Chain, Link, Rendering, Surface, Survey, Tally, View, settled};
use crate::error::{Error, Result};
use crate::geometry::{Angle, Frame, Matrix, Rect, Size, Window, length};
use crate::pixels::{Colour, Picture, Rows};
use crate::recipe::Step;

/// Tearing is measured on every pixel up to this many, and on an even spread of them above.
pub(crate) const MEASURED_PROBES: u64 = 65_536;
/// The probes for a recipe that blends. A blend averages many copies of each, and so needs fewer.
const BLENDED_PROBES: u64 = 4096;

/// What an app would do to any picture of one size.
///
/// ```
/// use paintrot::{App, Colour, Framing, Layout, Picture, Procedure, Rows, Simulation, Size};
///
/// let picture = Picture::from_fn(Size::new(64, 48)?, Layout::RGB, |_, _| Colour::WHITE);
/// let procedure = Procedure::new("H15 V-27 H15".parse()?, App::MSPAINT)?;
/// let simulation = Simulation::new(&procedure, picture.size())?;
///
/// assert_eq!(simulation.measure("30".parse()?).pixels_lost, 0);
/// let preview = simulation.render(&picture, Framing::default())?.to_picture();
/// assert_eq!(preview.size(), Size::new(100, 88)?);
/// # Ok::<(), paintrot::Error>(())
/// ```
pub struct Simulation {
    procedure: Procedure,
    surface: Arc<Surface>,
    /// The rectangle round the picture. It takes a while, and is wanted more than once.
    around: OnceLock<Option<Rect>>,
    /// The inner rectangle and the one that fits, which take a while too.
    within: [OnceLock<Option<Rect>>; 2],
}

/// What surrounds the picture in a [`Rendering`].
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Framing {
    /// Whether to trim the canvas to the picture. By default it is the app's whole canvas.
    pub crop: bool,
    /// The colour of new corners. By default the one that the steps name, or else white, or
    /// transparent if any of the picture is.
    pub background: Option<Colour>,
    /// The edges of the result. This overrides `crop`, which stands for [`Frame::Tight`].
    pub frame: Option<Frame>,
}

impl Framing {
    /// The edges that are asked for, one way or the other.
    pub(crate) fn edges(self) -> Frame {
        self.frame.unwrap_or(if self.crop { Frame::Tight } else { Frame::Full })
    }
}

/// Figures taken from where the pixels really land. One that is blended stands at the mean position of its parts.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Measurement {
    /// The rotation that it was measured against.
    pub target: Angle,
    /// The RMS distance in pixels from where the recipe's own matrix puts them.
    pub noise: f64,
    /// The RMS distance in pixels from where the exact rotation puts them.
    pub total_error: f64,
    /// The RMS distance in pixels by which neighbouring pixels are torn from each other's side.
    pub tearing: f64,
    /// Source pixels that leave no trace in the result.
    pub pixels_lost: u64,
    /// The peak signal-to-noise ratio, in dB, between the result and the original put through the
    /// same matrix by a long kernel. It needs the picture: set it from [`Rendering::likeness`].
    pub likeness: Option<f64>,
    /// The closed shapes of a drawing. They need the picture too.
    pub(crate) shapes: Option<Shapes>,
    /// Where the best-fitting exact rotation puts pixel (0, 0).
    shift: [f64; 2],
}

/// The closed shapes of a drawing. Each is an unfilled area with room for a pixel and its eight neighbours.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Shapes {
    pub closed: usize,
    /// Of those, the ones from which Fill reaches another shape or the outside, once the recipe is done.
    pub opened: usize,
}

/// The noise and the total error of a [`Measurement`].
#[derive(Clone, Copy)]
pub(crate) struct Errors {
    pub noise: f64,
    pub total: f64,
}

impl Simulation {
    /// Prepares to run `procedure` on a picture of `size`.
    ///
    /// # Errors
    /// If any canvas on the way would be over the limits. Nothing large is allocated before that.
    pub fn new(procedure: &Procedure, size: Size) -> Result<Self> {
        Ok(Self {
            around: OnceLock::new(),
            within: Default::default(),
            procedure: procedure.clone(),
            surface: Arc::new(surface_of(procedure, size)?),
        })
    }

    /// The procedure that is run.
    pub fn procedure(&self) -> &Procedure {
        &self.procedure
    }

    pub(crate) fn picture(&self) -> Size {
        self.surface.source()
    }

    /// The size of the canvas that the app is left with.
    pub fn canvas(&self) -> Size {
        self.surface.size()
    }

    /// The smallest part of the canvas that holds the picture; `None` if the recipe wipes it out.
    pub fn crop(&self) -> Option<Rect> {
        *self.around.get_or_init(|| self.surface.bounds())
    }

    /// Whether a skew leaves pixels that are partly picture and partly background.
    pub(super) fn has_soft_outline(&self) -> bool {
        self.surface.links().any(Link::blends)
    }

    /// This simulation, stopped after each step in turn.
    pub fn stages(&self) -> impl Iterator<Item = Result<Self>> {
        (1..=self.procedure.recipe().dialogs())
            .map(|count| Self::new(&self.procedure.first_steps(count), self.surface.source()))
    }

    /// Follows the pixels, and compares where they land with a rotation by `target`.
    pub fn measure(&self, target: Angle) -> Measurement {
        let survey = Survey::of(&self.surface, self.probes());
        let rotation = Matrix::rotation(target).flip_y();
        let tearing = self.tearing_in(&survey);
        let tally = self.surface.only_chain().map_or(survey.tally, Tally::of);
        let Errors { noise, total } = self.errors_in(&tally, target);
        Measurement {
            target,
            noise,
            total_error: total,
            tearing,
            pixels_lost: tally.lost,
            likeness: None,
            shapes: None,
            shift: tally.mean_shift(rotation),
        }
    }

    fn probes(&self) -> u64 {
        if self.surface.only_chain().is_some() { MEASURED_PROBES } else { BLENDED_PROBES }
    }

    /// The part of a measurement that is quickest to take.
    pub(crate) fn errors(&self, target: Angle) -> Errors {
        match self.surface.only_chain() {
            Some(chain) => self.errors_in(&Tally::of(chain), target),
            None => self.survey(target, self.probes()).0,
        }
    }

    /// The errors and the tearing, as a spread of at most `probes` pixels shows them.
    pub(crate) fn survey(&self, target: Angle, probes: u64) -> (Errors, f64) {
        let survey = Survey::of(&self.surface, probes);
        (self.errors_in(&survey.tally, target), self.tearing_in(&survey))
    }

    /// Tearing is taken against the turn that the recipe makes, so that it does not depend on the target.
    fn tearing_in(&self, survey: &Survey) -> f64 {
        survey.tearing(Matrix::rotation(self.procedure.angle()).flip_y())
    }

    fn errors_in(&self, tally: &Tally, target: Angle) -> Errors {
        let [noise, total] = [self.procedure.matrix(), Matrix::rotation(target)]
            .map(|map| tally.scatter(map.flip_y()));
        Errors { noise, total }
    }

    /// What the app would hold after it had opened `picture` and done every step. Saved, it has none
    /// of the picture's metadata but resolution and colour.
    ///
    /// # Errors
    /// If `picture` is not of the size that this simulation was made for.
    pub fn render<'a>(&self, picture: &'a Picture, framing: Framing) -> Result<Rendering<'a>> {
        if picture.size() != self.surface.source() {
            let advice = format!("this simulation is for a picture of {}", self.surface.source());
            return Err(Error::value("size", picture.size(), advice));
        }

        let opened = self.procedure.flattened(picture).map_or(Cow::Borrowed(picture), Cow::Owned);
        let (window, is_inner) = self.window(framing.edges());
        let colour = self.procedure.corner_colour(framing.background, &opened);
        // Quarter turns alone leave no corner, so a palette need not grow.
        let only_turns = self.surface.only_chain().is_some_and(Chain::is_lossless)
            && self.canvas().area() == picture.size().area()
            && window.size == self.canvas();
        let is_hidden = is_inner || only_turns;
        let background =
            if is_hidden { Background::Hidden(colour) } else { Background::Shown(colour) };
        let view = View::new(settled(&self.surface, &opened, colour), window);
        Ok(Rendering::of_opened(picture, opened, Arc::new(view), background).into_preview())
    }

    /// The part of the canvas that is shown, and whether it is a true inner rectangle.
    pub(crate) fn window(&self, frame: Frame) -> (Window, bool) {
        let whole = Rect::whole(self.canvas());
        let tight = || Window::from(self.crop().unwrap_or(whole));
        match frame {
            Frame::Full => (whole.into(), false),
            Frame::Tight => (tight(), false),
            Frame::Inner | Frame::Fit => {
                let inner = *self.within[usize::from(frame == Frame::Fit)]
                    .get_or_init(|| self.inner(frame));
                match inner {
                    Some(inner) if frame == Frame::Fit => (with_room_to_miss(inner), true),
                    Some(inner) => (inner.into(), true),
                    None => (tight(), false),
                }
            }
            Frame::Same => {
                let around = tight();
                let size = self.surface.source();
                let margin =
                    |axis: usize| (around.size.pair()[axis] as i32 - size.pair()[axis] as i32) / 2;
                let origin = [0, 1].map(|axis| around.origin[axis] + margin(axis));
                (Window { origin, size }, false)
            }
        }
    }

    /// The largest rectangle with no background in it. For [`Frame::Fit`] it has the picture's proportions.
    fn inner(&self, frame: Frame) -> Option<Rect> {
        if frame != Frame::Fit {
            return self.surface.inner(None);
        }
        let (turns, _) = self.procedure.angle().reduce();
        let sides = turns.turn_sides(self.surface.source().sides());
        self.surface.inner(Some(sides.map(|side| side * self.procedure.scale())))
    }

    /// The pixel of the picture that a pixel of the canvas mostly comes from; `None` for background.
    pub(super) fn pixel_under(&self, on_canvas: [i32; 2]) -> Option<[u32; 2]> {
        Some(self.surface.point_under(on_canvas)?.map(|coordinate| coordinate.round() as u32))
    }

    pub(crate) fn landing(&self, measurement: &Measurement) -> Landing {
        let rotation = Matrix::rotation(measurement.target).flip_y();
        Landing { surface: Arc::clone(&self.surface), rotation, shift: measurement.shift }
    }
}

impl Procedure {
    /// The one way from a procedure to its pixels.
    pub(crate) fn preview<'a>(
        &self,
        picture: &'a Picture,
        framing: Framing,
    ) -> Result<Rendering<'a>> {
        Simulation::new(self, picture.size())?.render(picture, framing)
    }

    /// The colour that the app gives new corners. A `wanted` one with transparency is only for
    /// looking at, and is always granted.
    pub(super) fn corner_colour(&self, wanted: Option<Colour>, picture: &Picture) -> Colour {
        match (self.app().definition().corners, wanted.or(self.background())) {
            (_, Some(colour)) if !colour.is_opaque() => colour,
            (Corners::SolidIfOpaque, _) | (_, None) if picture.has_transparency() => {
                Colour::TRANSPARENT
            }
            (Corners::White, _) if self.extent() != Extent::Selection => Colour::WHITE,
            (_, colour) => colour.unwrap_or(Colour::WHITE),
        }
    }
}

/// A little less than `inner`, in its proportions, so that a hand may be two pixels off. A sprite is cropped zoomed in.
fn with_room_to_miss(inner: Rect) -> Window {
    let Window { origin, size } = inner.into();
    let shorter = size.width().min(size.height());
    let insets =
        size.pair().map(|side| if shorter < 64 { 0 } else { (2 * side).div_ceil(shorter) });
    let origin = [0, 1].map(|axis| origin[axis] + insets[axis] as i32);
    Window { origin, size: Size::of([0, 1].map(|axis| size.pair()[axis] - 2 * insets[axis])) }
}

fn surface_of(procedure: &Procedure, size: Size) -> Result<Surface> {
    let mut surface = Surface::from(Chain::new(size));
    for (&step, canvas) in procedure.recipe().steps().iter().zip(procedure.canvases(size)?) {
        match step {
            Step::Turn(turns) => surface.push(Link::turn(surface.size(), turns)),
            Step::Reshape(fields) => {
                let filter = procedure.filter_of(fields);
                (procedure.app().definition().apply)(fields, filter, &mut surface, canvas);
            }
        }
    }
    Ok(surface)
}

/// A finished canvas, lined up with the exact rotation that fits it best.
pub(crate) struct Landing {
    surface: Arc<Surface>,
    rotation: Matrix,
    shift: [f64; 2],
}

impl Landing {
    /// The point of the canvas at which the exact rotation has the centre of the picture.
    pub fn centre(&self) -> [f64; 2] {
        let middle = self.surface.source().sides().map(|side| (side - 1.0) / 2.0);
        self.exact(middle).map(|index| index + 0.5)
    }

    /// How far a pixel of the canvas is from where it belongs; `None` for background.
    pub fn displacement(&self, at: [i32; 2]) -> Option<f64> {
        let [x, y] = self.exact(self.surface.point_under(at)?);
        Some(length([f64::from(at[0]) - x, f64::from(at[1]) - y]))
    }

    fn exact(&self, source: [f64; 2]) -> [f64; 2] {
        let [x, y] = self.rotation.apply(source);
        [x + self.shift[0], y + self.shift[1]]
    }
}
