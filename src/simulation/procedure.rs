//! A recipe together with the app that gives its numbers their meaning.

use crate::apps::{App, Averaging};
use crate::error::{Error, Result};
use crate::geometry::{Angle, Matrix, Size};
use crate::limits;
use crate::recipe::{Fields, Recipe, Resize, Saved, Step};

/// A recipe that the dialogs of a given app accept.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Procedure {
    recipe: Recipe,
    app: App,
    smooth: bool,
}

impl Procedure {
    /// The procedure of typing `recipe` into `app`.
    ///
    /// # Errors
    /// If the app has no dialog for one of the steps.
    pub fn new(recipe: Recipe, app: App) -> Result<Self> {
        recipe.fields().try_for_each(|fields| app.check(fields))?;
        // Where averaging is a mode, the text alone does not say whether it is switched on.
        let smooth = is_enlarged(&recipe) && app.definition().averaging != Averaging::OnRequest;
        Ok(Self { recipe, app, smooth })
    }

    /// Reads recipe text, or the recommended plan of saved JSON together with its target angle.
    ///
    /// A saved plan names its app. Text is read for `app`, or else for MS Paint.
    ///
    /// # Errors
    /// If the text is wrong or empty, or the plan is damaged, newer, or for another app than `app`.
    pub fn read(text: &str, app: Option<App>) -> Result<(Self, Option<Angle>)> {
        let saved = Saved::read(text)?;
        let saved_app = saved.app.map(|name| name.parse::<App>()).transpose()?;
        if let Some((made_for, asked)) = saved_app.zip(app).filter(|(saved, asked)| saved != asked)
        {
            let advice = format!(
                "it is for {made_for:?}, not {asked:?}; leave out --app, or plan again for {asked:?}"
            );
            return Err(Error::saved("saved plan", advice));
        }
        let procedure = Self::new(saved.recipe, saved_app.or(app).unwrap_or_default())?;
        Ok((if saved.smooth { procedure.smoothed() } else { procedure }, saved.target))
    }

    /// The same, between an enlargement to 400% and a shrink to 25%, unless it has those already.
    #[must_use]
    pub fn smoothed(self) -> Self {
        if self.recipe.shears() == 0 {
            return self;
        }
        if is_enlarged(&self.recipe) {
            return Self { smooth: true, ..self };
        }
        let [enlarge, shrink] = [Resize::ENLARGE, Resize::SHRINK]
            .map(|resize| Step::Reshape(Fields::from_resize(resize)));
        let (turns, rest) = split_leading_turns(&self.recipe);
        let steps = [turns, &[enlarge], rest, &[shrink]].concat();
        Self { recipe: Recipe::from_steps(steps), smooth: true, ..self }
    }

    /// The same, with neighbouring steps in one dialog wherever the app keeps their order.
    pub(crate) fn combined(self) -> Self {
        let mut steps: Vec<Step> = Vec::new();
        for &step in self.recipe.steps() {
            let neighbours = steps.last().and_then(|last| last.fields()).zip(step.fields());
            let shared =
                neighbours.and_then(|(first, second)| self.app.share_dialog(first, second));
            if shared.is_some() {
                steps.pop();
            }
            steps.push(shared.map_or(step, Step::Reshape));
        }
        Self { recipe: Recipe::from_steps(steps), ..self }
    }

    /// The first `count` steps.
    pub(crate) fn first_steps(&self, count: usize) -> Self {
        let recipe = Recipe::from_steps(self.recipe.steps().iter().copied().take(count));
        Self { smooth: self.smooth && recipe == self.recipe, recipe, app: self.app }
    }

    /// Some of the steps, each done as it stands.
    pub(super) fn some_steps(&self, numbers: std::ops::Range<usize>) -> Self {
        let recipe = Recipe::from_steps(self.recipe.steps()[numbers].iter().copied());
        Self { recipe, app: self.app, smooth: false }
    }

    /// The steps between the enlargement and the shrink, if it is smooth, or else all of them.
    pub(crate) fn core(&self) -> Self {
        let mut steps = self.recipe.steps().to_vec();
        if self.smooth {
            steps.pop();
            if let Step::Reshape(enlargement) =
                &mut steps[split_leading_turns(&self.recipe).0.len()]
            {
                enlargement.resize = Resize::NONE;
            }
        }
        Self { recipe: Recipe::from_steps(steps), app: self.app, smooth: false }
    }

    /// The values to type.
    pub fn recipe(&self) -> &Recipe {
        &self.recipe
    }

    /// The app to type them into.
    pub fn app(&self) -> App {
        self.app
    }

    /// Whether it skews at 400% and then shrinks, in the smoothest way that the app has.
    pub fn is_smooth(&self) -> bool {
        self.smooth
    }

    /// Whether the last step averages pixels.
    pub(crate) fn averages(&self) -> bool {
        self.smooth && self.app.definition().averaging != Averaging::Never
    }

    /// Whether it resizes, other than to smooth.
    pub(crate) fn resizes(&self) -> bool {
        self.core().recipe.resizes().next().is_some()
    }

    /// Its highest gear, if all its resizes are gears: whole stretches along the axis of a skew,
    /// which are undone afterwards.
    pub(crate) fn gear(&self) -> Option<u32> {
        let (mut stretch, mut highest) = ([1_u32; 2], 1);
        for step in self.core().recipe.steps() {
            let Some(fields) = step.fields() else {
                (stretch == [1; 2]).then_some(())?;
                continue;
            };
            for (stretch, percent) in stretch.iter_mut().zip(fields.resize.percent()) {
                *stretch = stretch.checked_mul(percent).filter(|product| product % 100 == 0)? / 100;
            }
            fields.skews().all(|(axis, _)| axis.along_first(stretch)[1] == 1).then_some(())?;
            highest = highest.max(stretch[0]).max(stretch[1]);
        }
        (stretch == [1; 2] && highest > 1).then_some(highest)
    }

    /// The angle that it really turns by.
    pub fn angle(&self) -> Angle {
        self.matrix().angle()
    }

    /// The steps, with each dialog taken apart into what the app does one after another.
    pub(super) fn operations(&self) -> impl Iterator<Item = Step> {
        let parts = self.recipe.steps().iter().flat_map(|&step| match step {
            Step::Reshape(fields) if !self.app.definition().skews_at_once => {
                let skews = fields.skews().map(|(axis, skew)| Fields::from_skew(axis, skew));
                [Fields::from_resize(fields.resize)]
                    .into_iter()
                    .chain(skews)
                    .map(Step::Reshape)
                    .collect()
            }
            _ => vec![step],
        });
        parts.filter(|part| !part.is_idle())
    }

    pub(crate) fn matrix(&self) -> Matrix {
        self.operations().fold(Matrix::IDENTITY, |so_far, step| so_far.then(self.app.matrix(step)))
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
            return Err(Error::TooLarge {
                found,
                limit: limits::TABLE_ENTRIES.to_string(),
                advice: ADVICE,
            });
        }
        Ok(canvases)
    }
}

fn split_leading_turns(recipe: &Recipe) -> (&[Step], &[Step]) {
    let turns = recipe.steps().iter().take_while(|step| step.fields().is_none()).count();
    recipe.steps().split_at(turns)
}

/// Whether a recipe, quarter turns aside, begins with 400% and ends with 25%.
fn is_enlarged(recipe: &Recipe) -> bool {
    matches!(
        split_leading_turns(recipe).1,
        [Step::Reshape(first), .., Step::Reshape(last)]
            if first.resize == Resize::ENLARGE && *last == Fields::from_resize(Resize::SHRINK)
    )
}
