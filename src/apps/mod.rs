//! The paint programs: each one's signs, limits, pixel rule and dialog wording.
//!
//! To add one, write a file with its [`Definition`] and list it in [`App::ALL`].

mod classic;
mod cubic;
mod halftone;
mod jspaint;
mod kolourpaint;
mod mspaint;
mod outline;
mod reactos;
mod windows;
mod wording;

use std::fmt;
use std::str::FromStr;

use crate::engine::Surface;
use crate::error::{Error, Result};
use crate::geometry::{Axis, Matrix, Size};
use crate::pixels::Colour;
use crate::recipe::{Fields, Skew, Step};
pub use windows::Windows;
pub(crate) use wording::{Crop, Dialog, Selection, Wording};

/// A paint program, named `mspaint`, `kolourpaint`, `jspaint` or `reactos`.
#[derive(Clone, Copy)]
pub struct App(&'static Definition);

/// All that is known of one program.
pub(crate) struct Definition {
    pub name: &'static str,
    pub title: &'static str,
    /// What the steps call it.
    pub short_title: &'static str,
    /// Whether it differs with the version of Windows, as only Microsoft's own does.
    pub comes_with_windows: bool,
    /// Whether both skews go the opposite way from Microsoft Paint's.
    pub reversed_signs: bool,
    /// Whether two skews in one dialog act as one matrix, and not horizontal first.
    pub skews_at_once: bool,
    /// Whether resize and skew are in the same dialog.
    pub resizes_with_skew: bool,
    pub most_percent: u32,
    /// The smoothest way that it has of shrinking a whole picture.
    pub filter: Filter,
    /// The sides of the canvas after a dialog. They are floats, since they may be past any limit.
    pub canvas: fn(Fields, Size) -> [f64; 2],
    /// Adds a dialog's pixel rule to a surface, given the size that `canvas` found.
    pub apply: fn(Fields, Filter, &mut Surface, Size),
    /// Whether a skew neither drops a pixel nor mixes one with the background.
    pub keeps_every_pixel: bool,
    pub corners: Corners,
    /// Whether it lays a picture over white as it opens it. In MS Paint that depends on the version.
    pub drops_opacity: bool,
    /// The most pixels that its canvas can have, where that is known.
    pub most_pixels: Option<u64>,
    /// Whether the sizes that `canvas` gives are known to be the program's own.
    pub has_exact_sizes: bool,
    /// The number of pixels from which the program asks before it enlarges a canvas.
    pub confirms_from: Option<u64>,
    /// How far a preview can be trusted, in one line.
    pub fidelity: &'static str,
    /// The words for one version of Windows, where that matters, or else the usual ones.
    pub wording: fn(Option<Windows>) -> &'static Wording,
}

/// What a skew of the whole picture fills its new corners with.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Corners {
    White,
    /// The background colour, which is always opaque.
    Solid,
    /// The background colour, but nothing if the picture has any transparency.
    SolidIfOpaque,
    /// The background colour, which may be transparent.
    Any,
}

/// What a resize makes of the pixels that it has no room for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Filter {
    /// The resize keeps one pixel and drops the others.
    Pick,
    /// Windows' own stretch, which takes their mean by area, sharpens, and interpolates when it enlarges.
    Halftone,
    /// The cubic of Windows 11, which blends when it enlarges too.
    Cubic,
    /// The plain mean, in a mode that the user has to choose (KolourPaint's Smooth Scale), and that also interpolates when it enlarges.
    Optional,
}

impl App {
    /// Microsoft Paint, the default. Its pixel rule here fits two samples of Windows 10 Paint.
    pub const MSPAINT: Self = Self(&mspaint::DEFINITION);
    /// Every known program.
    pub const ALL: &[Self] = &[
        Self::MSPAINT,
        Self(&kolourpaint::DEFINITION),
        Self(&jspaint::DEFINITION),
        Self(&reactos::DEFINITION),
    ];

    /// The name by which it is chosen, such as `mspaint`.
    pub fn name(self) -> &'static str {
        self.0.name
    }

    pub(crate) fn definition(self) -> &'static Definition {
        self.0
    }

    pub(crate) fn comes_with_windows(self) -> bool {
        self.0.comes_with_windows
    }

    /// Whether it has a resize that blends.
    pub(crate) fn can_blend(self) -> bool {
        self.0.filter != Filter::Pick
    }

    /// Converts a skew between this program's sign and Microsoft Paint's, either way.
    pub(crate) fn convert_sign(self, skew: Skew) -> Skew {
        if self.0.reversed_signs { -skew } else { skew }
    }

    /// The linear map of a step as typed here.
    pub(crate) fn matrix(self, step: Step) -> Matrix {
        let fields = match step {
            Step::Turn(turns) => return Matrix::quarter_turns(turns),
            Step::Reshape(fields) => fields,
        };
        let [h, v] =
            [fields.horizontal, fields.vertical].map(|skew| self.convert_sign(skew).tangent());
        let resized = Matrix::scale(fields.resize.factors());
        if self.0.skews_at_once {
            resized.then(Matrix::from_rows([1.0, h], [v, 1.0]))
        } else {
            resized.then_skew(Axis::Horizontal, h).then_skew(Axis::Vertical, v)
        }
    }

    /// Refuses values that the program's dialogs do not take.
    pub(crate) fn check(self, fields: Fields) -> Result<()> {
        let Definition { title, most_percent, .. } = self.0;
        let advice = if fields.resize.percent().iter().any(|percent| percent > most_percent) {
            format!("{title} resizes by 1 to {most_percent} percent, so use two resizes")
        } else if fields.resizes() && fields.skews().count() > 0 && !self.0.resizes_with_skew {
            format!(
                "{title} resizes and skews in separate dialogs, so put a space after the resize"
            )
        } else {
            return Ok(());
        };
        Err(Error::value("step", Step::Reshape(fields), advice))
    }

    /// Refuses a colour that no step could give the new corners.
    pub(crate) fn check_background(self, colour: Colour) -> Result<()> {
        let [.., opacity] = colour.rgba();
        if colour.is_opaque() || opacity == 0 && self.0.corners == Corners::Any {
            return Ok(());
        }
        let mut advice =
            "the steps can only set a solid colour, such as white or ff8800".to_owned();
        for app in Self::ALL.iter().filter(|app| app.0.corners == Corners::Any) {
            advice += &format!("; {app} also takes transparent");
        }
        Err(Error::value("background", colour.hex(), advice))
    }

    /// One dialog that does `first` and then `second`, if the program has one.
    pub(crate) fn share_dialog(self, first: Fields, second: Fields) -> Option<Fields> {
        let merged = first.merge(second)?;
        let in_order = !second.resizes() && first.vertical == Skew::NONE;
        let at_once =
            self.0.skews_at_once && merged.skews().count() == 2 && first.skews().count() == 1;
        (in_order && !at_once && self.check(merged).is_ok()).then_some(merged)
    }
}

impl Default for App {
    fn default() -> Self {
        Self::MSPAINT
    }
}

impl PartialEq for App {
    fn eq(&self, other: &Self) -> bool {
        self.name() == other.name()
    }
}

impl Eq for App {}

impl FromStr for App {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Error::unless_named("app", text, Self::ALL, Self::name)
    }
}

/// The program's own name, such as `MS Paint`.
impl fmt::Display for App {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0.title)
    }
}

impl fmt::Debug for App {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
