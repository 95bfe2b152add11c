//! A recipe together with the app that gives its numbers their meaning.

use super::harm::harm;
use crate::apps::{App, Corners, Filter, Windows};
use crate::error::{Error, Result};
use crate::geometry::{Angle, Axis, Frame, Matrix, Size};
use crate::limits;
use crate::pixels::{Colour, Converted, Layout, Picture, Rows, plain_layout};
use crate::recipe::{Fields, Recipe, Resize, Skew, Step};
use crate::straighten::is_worth_setting;

/// A recipe that the dialogs of a given app accept, and all else that decides its pixels.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Procedure {
    recipe: Recipe,
    app: App,
    windows: Option<Windows>,
    extent: Extent,
    /// The colour that the user is to set for new corners.
    background: Option<Colour>,
    chosen_blending: ChosenBlending,
}

/// What is turned, and where.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Extent {
    Whole,
    /// A part, where it lies.
    Selection,
    /// A part, as the whole picture of a second window.
    CutOut,
}

/// The resizes for which the user chooses Smooth Scale, in an app that has such a mode.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum ChosenBlending {
    None,
    Shrinks,
    All,
}

impl Procedure {
    /// The procedure of typing `recipe` into `app`, with nothing selected.
    ///
    /// # Errors
    /// If the app has no dialog for one of the steps.
    pub fn new(recipe: Recipe, app: App) -> Result<Self> {
        for fields in recipe.fields() {
            app.check(fields)?;
        }
        Ok(Self {
            recipe,
            app,
            windows: None,
            extent: Extent::Whole,
            background: None,
            chosen_blending: ChosenBlending::None,
        })
    }

    /// This procedure, in the Paint of one version of Windows. Paint on Windows 11 resizes by a cubic.
    ///
    /// # Errors
    /// If the app is not MS Paint.
    pub fn on_windows(self, version: Windows) -> Result<Self> {
        version.check(self.app)?;
        Ok(Self { windows: Some(version), ..self })
    }

    /// This procedure, done to a selection, which Paint resizes without blending.
    #[must_use]
    pub fn on_selection(self) -> Self {
        Self { extent: Extent::Selection, ..self }
    }

    /// This procedure, with a selection that it skews cut out first, and turned as a picture of its own.
    #[must_use]
    pub(crate) fn cut_out(self) -> Self {
        let is_worth_it = self.extent == Extent::Selection && self.recipe.shears() > 0;
        if is_worth_it { Self { extent: Extent::CutOut, ..self } } else { self }
    }

    /// This procedure, with the new corners in this colour, where the user can choose that.
    pub(crate) fn with_background(self, colour: Option<Colour>) -> Self {
        let takes_a_step = |&colour: &Colour| match self.app.definition().corners {
            Corners::White if self.extent != Extent::Selection => false,
            Corners::Any if colour.rgba()[3] == 0 => true,
            _ => is_worth_setting(colour),
        };
        Self { background: colour.filter(takes_a_step), ..self }
    }

    /// This procedure with corners of `colour`, or without one, of the colour that it has.
    #[must_use]
    pub(crate) fn preferring_background(self, colour: Option<Colour>) -> Self {
        let colour = colour.or(self.background);
        self.with_background(colour)
    }

    pub(crate) fn background(&self) -> Option<Colour> {
        self.background
    }

    /// This procedure, on this version of Windows if one is named, and on a selection if that is asked for.
    ///
    /// # Errors
    /// If a version is named, and the app is not MS Paint.
    pub(crate) fn set_up(self, windows: Option<Windows>, selection: bool) -> Result<Self> {
        let is_selected = selection && self.extent == Extent::Whole;
        let procedure = if is_selected { self.on_selection() } else { self };
        match windows {
            Some(version) => procedure.on_windows(version),
            None => Ok(procedure),
        }
    }

    /// This procedure, in the smoothest way that the app has.
    ///
    /// Unless it begins by enlarging, its skews go between a resize to 400% and one to 25%.
    #[must_use]
    pub fn smoothed(self) -> Self {
        let first = self.recipe.fields().next();
        let only_enlarges = first.is_some_and(|first| first.resizes() && !first.resize.shrinks());
        if self.recipe.shears() == 0 || only_enlarges {
            return self.with_blending_chosen();
        }
        let [enlarge, shrink] = [Resize::ENLARGE, Resize::SHRINK]
            .map(|resize| Step::Reshape(Fields::from_resize(resize)));
        let turns = self.recipe.steps().iter().take_while(|step| step.fields().is_none()).count();
        let (turns, rest) = self.recipe.steps().split_at(turns);
        let steps = [turns, &[enlarge], rest, &[shrink]].concat();
        Self { recipe: Recipe::from_steps(steps), ..self }.with_blending_chosen()
    }

    /// This procedure, with Smooth Scale chosen if the app has it. Before a skew, it would only blur
    /// an enlargement.
    pub(crate) fn with_blending_chosen(self) -> Self {
        let chosen_blending = match self.app.definition().filter {
            Filter::Optional if self.recipe.shears() > 0 => ChosenBlending::Shrinks,
            Filter::Optional if self.resizes() => ChosenBlending::All,
            _ => ChosenBlending::None,
        };
        Self { chosen_blending, ..self }
    }

    /// This procedure, with Smooth Scale chosen if the app has it, and kept from enlarging: a resize that
    /// both shrinks and enlarges then takes two steps.
    pub(crate) fn blending_its_shrinks(self) -> Self {
        if self.app.definition().filter != Filter::Optional {
            return self;
        }
        let mut steps = Vec::new();
        for &step in self.recipe.steps() {
            match step.fields() {
                Some(fields) if fields.resizes() => {
                    let parts = fields.resize.in_two().map(Fields::from_resize);
                    steps.extend(parts.map(Step::Reshape));
                }
                _ => steps.push(step),
            }
        }
        Self { recipe: Recipe::from_steps(steps), ..self }.with_blending_chosen()
    }

    /// The same turn in `app`, with that app's signs. `None` if its dialogs cannot make it.
    pub(crate) fn in_app(&self, app: App) -> Option<Self> {
        if app == self.app {
            return Some(self.clone());
        }
        let swaps_signs = app.definition().reversed_signs != self.app.definition().reversed_signs;
        let signed = self.reversing(|_, _| swaps_signs);
        // Apps differ in what one dialog can hold, so each operation gets its own.
        let apart = Recipe::from_steps(signed.operations());
        let other = Self::new(apart, app).ok()?;
        let is_the_same_turn = (other.matrix() - self.matrix()).norm() < 1e-9;
        is_the_same_turn.then_some(other)
    }

    /// This procedure, with neighbouring steps in one dialog wherever the app keeps their order.
    pub(crate) fn combined(self) -> Self {
        let mut steps: Vec<Step> = Vec::new();
        for &step in self.recipe.steps() {
            if let Some(Step::Reshape(last)) = steps.last_mut()
                && let Some(fields) = step.fields()
                && let Some(shared) = self.app.share_dialog(*last, fields)
            {
                *last = shared;
            } else {
                steps.push(step);
            }
        }
        Self { recipe: Recipe::from_steps(steps), ..self }
    }

    /// The first `count` steps.
    pub(crate) fn first_steps(&self, count: usize) -> Self {
        self.some_steps(0..count.min(self.recipe.dialogs()))
    }

    pub(super) fn some_steps(&self, numbers: std::ops::Range<usize>) -> Self {
        Self { recipe: Recipe::from_steps(self.recipe.steps()[numbers].iter().copied()), ..*self }
    }

    /// The values to type.
    pub fn recipe(&self) -> &Recipe {
        &self.recipe
    }

    /// The app to type them into.
    pub fn app(&self) -> App {
        self.app
    }

    /// `picture` as the app shows it on opening. ReactOS, and Paint on Windows XP to 10, lay it over white.
    ///
    /// A preview does this by itself.
    pub fn open(&self, picture: Picture) -> Picture {
        self.flattened(&picture).unwrap_or(picture)
    }

    /// `picture` as the app opens it, if that is another picture.
    pub(crate) fn flattened(&self, picture: &Picture) -> Option<Picture> {
        if !self.drops_opacity() || !picture.has_transparency() {
            return None;
        }
        let layout = Layout { alpha: false, ..plain_layout(picture) };
        Some(Converted::new(picture, layout).to_picture())
    }

    pub(crate) fn drops_opacity(&self) -> bool {
        self.app.definition().drops_opacity
            || self.windows.is_some_and(|version| version != Windows::Eleven)
    }

    pub(crate) fn windows(&self) -> Option<Windows> {
        self.windows
    }

    pub(crate) fn extent(&self) -> Extent {
        self.extent
    }

    pub(crate) fn turns_a_part(&self) -> bool {
        self.extent != Extent::Whole
    }

    /// What the steps leave, where `wanted` is asked for. A part is never cut into.
    pub(crate) fn last_frame(&self, wanted: Frame) -> Frame {
        if self.extent == Extent::Whole { wanted } else { Frame::Tight }
    }

    /// Whether a resize blends pixels, which softens the steps that the skews leave.
    pub fn is_smooth(&self) -> bool {
        self.recipe.fields().any(|fields| match self.filter_of(fields) {
            Filter::Pick => false,
            Filter::Halftone => fields.resize.shrinks(),
            Filter::Cubic | Filter::Optional => true,
        })
    }

    /// Whether it does not blend, but the same steps would if they were done in the smoothest way.
    pub(crate) fn would_blend(&self) -> bool {
        let smoothest = self.clone().cut_out().with_blending_chosen();
        self.begins_by_enlarging() && !self.is_smooth() && smoothest.is_smooth()
    }

    /// This procedure, with the sign reversed of each skew that is `picked` by the number of its step and its axis.
    pub(crate) fn reversing(&self, picked: impl Fn(usize, Axis) -> bool) -> Self {
        let steps = self.recipe.steps().iter().enumerate().map(|(number, &step)| {
            let Some(fields) = step.fields() else { return step };
            let signed = |axis, skew: Skew| if picked(number, axis) { -skew } else { skew };
            let horizontal = signed(Axis::Horizontal, fields.horizontal);
            let vertical = signed(Axis::Vertical, fields.vertical);
            Step::Reshape(Fields { horizontal, vertical, ..fields })
        });
        Self { recipe: Recipe::from_steps(steps), ..*self }
    }

    /// Whether it resizes, but only in ways that Windows does by copying if there are few colours.
    pub(crate) fn blends_only_many_colours(&self) -> bool {
        let may_copy = |resize: Resize| {
            let [across, down] = resize.percent();
            3 * across.min(down) > 200 && across * down >= 100 * 100
        };
        self.best_filter() == Filter::Halftone
            && self.resizes()
            && self.recipe.resizes().all(may_copy)
    }

    /// How the resize of one of its dialogs is done.
    pub(crate) fn filter_of(&self, fields: Fields) -> Filter {
        if !fields.resizes() {
            return Filter::Pick;
        }
        match (self.best_filter(), self.chosen_blending) {
            (Filter::Optional, ChosenBlending::None) => Filter::Pick,
            (Filter::Optional, ChosenBlending::Shrinks) if !fields.resize.shrinks() => Filter::Pick,
            (filter, _) => filter,
        }
    }

    /// The smoothest way of resizing that there is in its app and version, for what it turns.
    pub(crate) fn best_filter(&self) -> Filter {
        match self.app.definition().filter {
            Filter::Halftone if self.extent == Extent::Selection => Filter::Pick,
            Filter::Halftone if self.windows == Some(Windows::Eleven) => Filter::Cubic,
            filter => filter,
        }
    }

    fn begins_by_enlarging(&self) -> bool {
        let first = self.recipe.fields().next();
        first.is_some_and(|first| first.resize.percent().iter().all(|&percent| percent > 100))
    }

    /// Whether any step resizes.
    pub(crate) fn resizes(&self) -> bool {
        self.recipe.resizes().next().is_some()
    }

    /// The procedure's steps, less any resize to 400% that they begin with and the one to 25% that undoes it.
    pub(crate) fn core(&self) -> Self {
        let mut steps = self.recipe.steps().to_vec();
        let first = steps.iter().position(|step| step.fields().is_some()).unwrap_or_default();
        if let [Step::Reshape(first), .., Step::Reshape(last)] = &mut steps[first..]
            && [first.resize, last.resize] == [Resize::ENLARGE, Resize::SHRINK]
        {
            first.resize = Resize::NONE;
            last.resize = Resize::NONE;
        }
        Self { recipe: Recipe::from_steps(steps), ..*self }
    }

    /// The procedure's highest gear, if all its resizes are gears: whole stretches along the axis of a skew,
    /// which are undone afterwards.
    pub(crate) fn gear(&self) -> Option<u32> {
        let mut stretch = [1_u32; 2];
        let mut highest = 1;
        for step in self.core().recipe.steps() {
            let Some(fields) = step.fields() else {
                if stretch != [1; 2] {
                    return None;
                }
                continue;
            };
            for (stretch, percent) in stretch.iter_mut().zip(fields.resize.percent()) {
                let in_percent = stretch.checked_mul(percent)?;
                if in_percent % 100 != 0 {
                    return None;
                }
                *stretch = in_percent / 100;
            }
            if !fields.skews().all(|(axis, _)| axis.along_first(stretch)[1] == 1) {
                return None;
            }
            highest = highest.max(stretch[0]).max(stretch[1]);
        }
        (stretch == [1; 2] && highest > 1).then_some(highest)
    }

    /// The angle that it really turns by.
    pub fn angle(&self) -> Angle {
        self.matrix().angle()
    }

    /// The steps, with each dialog taken apart into what the app does one after another.
    pub(crate) fn operations(&self) -> impl Iterator<Item = Step> {
        let parts = self.recipe.steps().iter().flat_map(|&step| match step {
            Step::Reshape(fields) if !self.app.definition().skews_at_once => {
                let skews = fields.skews().map(|(axis, skew)| Fields::from_skew(axis, skew));
                let resize = Fields::from_resize(fields.resize);
                [resize].into_iter().chain(skews).map(Step::Reshape).collect()
            }
            _ => vec![step],
        });
        parts.filter(|part| !part.is_idle())
    }

    pub(crate) fn matrix(&self) -> Matrix {
        self.operations().fold(Matrix::IDENTITY, |so_far, step| so_far.then(self.app.matrix(step)))
    }

    /// How unlike itself a picture comes out; see [`harm`].
    pub(crate) fn harm(&self) -> f64 {
        harm(&self.matrices(), self.is_smooth())
    }

    pub(super) fn matrices(&self) -> Vec<Matrix> {
        self.operations().map(|step| self.app.matrix(step)).collect()
    }

    /// How much larger the picture gets, in length.
    pub(crate) fn scale(&self) -> f64 {
        self.matrix().determinant().abs().sqrt()
    }

    /// The final area of a square canvas over its first area.
    pub(crate) fn growth(&self) -> f64 {
        let [width, height] =
            self.operations().fold([1.0; 2], |sides, step| self.app.matrix(step).bound(sides));
        width * height
    }

    /// The size of the canvas after each step.
    pub(crate) fn canvases(&self, picture: Size) -> Result<Vec<Size>> {
        const ADVICE: &str = "use a smaller picture, gentler skews or fewer steps";
        let mut canvases = Vec::new();
        for (number, &step) in (1..).zip(self.recipe.steps()) {
            let before = canvases.last().copied().unwrap_or(picture);
            let sides = match step {
                Step::Turn(turns) => turns.turn_sides(before.sides()),
                Step::Reshape(fields) => (self.app.definition().canvas)(fields, before),
            };
            let subject = format!("step {number} ({step}) would make the canvas");
            limits::check_area(&subject, sides, limits::CANVAS_PIXELS, ADVICE)?;
            canvases.push(Size::of(sides.map(|side| side as u32)));
        }

        let lines: u64 = canvases.iter().map(|size| u64::from(size.width() + size.height())).sum();
        if lines > limits::TABLE_ENTRIES {
            let found = format!("the canvases of all steps have {lines} rows and columns");
            let limit = limits::TABLE_ENTRIES.to_string();
            return Err(Error::TooLarge { found, limit, advice: ADVICE });
        }
        Ok(canvases)
    }
}
