//! Recipes: the values to type into a paint program's dialogs, and their text.
//!
//! Text is read in two stages: `grammar` finds what it says, as `syntax`, and `meaning` makes steps of that.

mod grammar;
mod meaning;
mod refusal;
mod step;
mod syntax;

use std::fmt;
use std::str::FromStr;

use crate::error::{Error, Result};
use crate::limits;
pub(crate) use step::{Fields, Resize, Skew, Step};

/// Steps in the order they are done, one for each press of OK, with the values as typed.
///
/// `H15` and `V-27` skew, `S400` and `S87x115` resize in percent, `R90` turns clockwise, and `+`
/// joins the fields of one dialog. It is printed in that plain form, and read in many others:
///
/// ```
/// let recipe: paintrot::Recipe = "h 15°; v −11°, V-17 H15  # thirty degrees".parse()?;
/// assert_eq!(recipe.to_string(), "H15 V-11 V-17 H15");
/// assert_eq!(recipe.shears(), 4);
/// # Ok::<(), paintrot::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Recipe {
    steps: Vec<Step>,
}

/// One step of a [`Recipe`], as it is typed. Pairs are horizontal, then vertical.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct StepValues {
    /// Degrees clockwise from the Rotate menu: 0, 90, 180 or 270.
    pub rotate: u32,
    /// In percent. 100 changes nothing.
    pub resize: [u32; 2],
    /// In degrees, with the signs of the program that the recipe is for.
    pub skew: [i32; 2],
}

impl Recipe {
    /// The recipe of these steps, less those that do nothing.
    pub(crate) fn from_steps(steps: impl IntoIterator<Item = Step>) -> Self {
        Self { steps: steps.into_iter().filter(|step| !step.is_idle()).collect() }
    }

    /// Reads recipe text, and refuses text that has no step in it, such as an empty file.
    pub(crate) fn from_nonempty_text(text: &str) -> Result<Self> {
        let steps = read_steps(text)?;
        if steps.is_empty() {
            let advice = "it has no steps; write some, like H15 V-27 H15";
            return Err(Error::value("recipe", "", advice));
        }
        Ok(Self::from_steps(steps))
    }

    pub(crate) fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// The dialogs in which something is resized or skewed.
    pub(crate) fn fields(&self) -> impl Iterator<Item = Fields> {
        self.steps.iter().filter_map(|step| step.fields())
    }

    /// Whether any dialog takes more than one value.
    pub(crate) fn shares_a_dialog(&self) -> bool {
        self.fields().any(|fields| fields.operations() > 1)
    }

    pub(crate) fn resizes(&self) -> impl Iterator<Item = Resize> {
        self.fields().map(|fields| fields.resize).filter(|&resize| resize != Resize::NONE)
    }

    /// The numbers to type, step by step.
    ///
    /// ```
    /// let recipe: paintrot::Recipe = "R90 S200x100 V-3".parse()?;
    /// let steps: Vec<_> = recipe.values().collect();
    /// assert_eq!((steps[0].rotate, steps[1].resize, steps[2].skew), (90, [200, 100], [0, -3]));
    /// # Ok::<(), paintrot::Error>(())
    /// ```
    pub fn values(&self) -> impl Iterator<Item = StepValues> {
        self.steps.iter().map(|&step| {
            let (rotate, fields) = match step {
                Step::Turn(turns) => (turns.degrees(), Fields::UNTOUCHED),
                Step::Reshape(fields) => (0, fields),
            };
            let skew = [fields.horizontal, fields.vertical].map(Skew::degrees);
            StepValues { rotate: rotate.into(), resize: fields.resize.percent(), skew }
        })
    }

    /// The number of skews.
    pub fn shears(&self) -> usize {
        self.fields().map(|fields| fields.skews().count()).sum()
    }

    /// The number of steps, quarter turns included.
    pub fn dialogs(&self) -> usize {
        self.steps.len()
    }
}

/// The steps of recipe text, with any that do nothing.
fn read_steps(text: &str) -> Result<Vec<Step>> {
    limits::check_recipe_bytes(text.len() as u64)?;
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    let steps = grammar::recipe(&text).and_then(|lines| meaning::steps(&lines));
    let steps = steps.map_err(|refusal| refusal.into_error(&text))?;
    if steps.len() > limits::STEPS {
        let found = format!("the recipe has {} steps", steps.len());
        let limit = format!("{} steps", limits::STEPS);
        return Err(Error::TooLarge { found, limit, advice: "shorten it" });
    }
    Ok(steps)
}

impl FromStr for Recipe {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        read_steps(text).map(Self::from_steps)
    }
}

impl fmt::Display for Recipe {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let words: Vec<String> = self.steps.iter().map(Step::to_string).collect();
        f.pad(&words.join(" "))
    }
}
