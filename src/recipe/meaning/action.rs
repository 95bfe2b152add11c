//! What one field does, once its verb is known.

use super::doubt::Doubts;
use crate::geometry::{Axis, QuarterTurns};
use crate::recipe::refusal::{LOOSE_DASH, NO_STEP, Refusal};
use crate::recipe::syntax::{Axes, Direction, Field, Number, Preposition, Sign, Unit, Verb};
use crate::recipe::{Fields, Resize, Skew, Step};

/// Below this, a number with no unit may be what to multiply a size by.
const LEAST_SURE_PERCENT: f64 = 10.0;

/// What one field does. Its numbers may still be fractions, or out of range.
#[derive(Clone, Copy)]
pub(super) enum Action {
    /// By so many degrees.
    Skew(Axis, f64),
    /// To so many percent, across and down.
    Resize([f64; 2]),
    /// By so many degrees clockwise.
    Turn(f64),
    /// A skew whose number is a fraction that looks like a tangent.
    ShearFactor(Axis, f64),
    /// A resize whose numbers are fractions that look like factors.
    ScaleFactor([f64; 2]),
}

impl Action {
    /// What `field` does under `verb`, along `axis` if it has one.
    pub fn of(
        field: &Field,
        verb: Verb,
        axis: Option<Axis>,
        doubts: &mut Doubts,
    ) -> Result<Self, Refusal> {
        let refusal = |advice: &str| Refusal::new(&field.span, advice);
        if field.names.unit.is_some_and(|unit| unit != verb.unit()) {
            return Err(refusal(match verb.unit() {
                Unit::Percent => "a resize is in percent, not in degrees",
                Unit::Degrees => "a skew or a turn is in degrees, not in percent",
            }));
        }
        if field.value.second.is_some() && (!verb.resizes() || axis.is_some()) {
            return Err(refusal("only a resize both ways takes two numbers, as in S87x115"));
        }
        let value = signed(field, verb, doubts);
        match verb {
            Verb::Skew => skew(field, axis, value, doubts),
            Verb::Turn => turn(field, value, doubts),
            _ => resize(field, verb, axis, value, doubts),
        }
        .map_err(refusal)
    }

    /// The step of whole numbers that does this, or why Paint has none.
    pub fn step(self) -> Result<Step, &'static str> {
        match self {
            Self::Skew(axis, degrees) => {
                let skew =
                    Skew::new(degrees as i32).ok_or("a skew must be between -89 and 89 degrees")?;
                Ok(Step::Reshape(Fields::from_skew(axis, skew)))
            }
            Self::Resize(percent) => {
                let resize = Resize::new(percent.map(|percent| percent as u32));
                let resize =
                    resize.ok_or("a resize must be at least 1 percent; for a skew, add °")?;
                Ok(Step::Reshape(Fields::from_resize(resize)))
            }
            Self::Turn(degrees) => Ok(Step::Turn(QuarterTurns::new((degrees / 90.0) as i32))),
            Self::ShearFactor(..) | Self::ScaleFactor(_) => Err("Paint takes whole numbers only"),
        }
    }
}

/// The field's first number, with its sign.
fn signed(field: &Field, verb: Verb, doubts: &mut Doubts) -> f64 {
    let size = magnitude(field, field.value.number, verb, doubts);
    match field.value.sign {
        None | Some(Sign::Plus) => size,
        Some(Sign::Minus) => -size,
        Some(Sign::Dash) => doubts.either(&field.span, LOOSE_DASH, [size, -size]),
    }
}

/// The value of `number`. Only a resize reaches a thousand, so elsewhere 26,565 is a fraction.
fn magnitude(field: &Field, number: Number, verb: Verb, doubts: &mut Doubts) -> f64 {
    if !number.may_be_thousands || !verb.resizes() {
        return number.decimal;
    }
    let advice = "the mark in this number may set off thousands or decimals; write it without";
    doubts.either(&field.span, advice, [(1000.0 * number.decimal).round(), number.decimal])
}

fn skew(
    field: &Field,
    axis: Option<Axis>,
    mut degrees: f64,
    doubts: &mut Doubts,
) -> Result<Action, &'static str> {
    match field.names.axes {
        Some(Axes::Both) => {
            return Err("give each skew a step and a signed value of its own, as in H15 V-15");
        }
        Some(Axes::Side(_)) => return Err("a skew is horizontal or vertical; say which"),
        _ => {}
    }
    let axis = axis.ok_or(NO_STEP)?;
    if field.names.direction.is_some() {
        let advice = "programs differ in which way that is, so give the signed value that is typed";
        degrees = doubts.either(&field.span, advice, [degrees, -degrees]);
    }
    if field.names.unit.is_none() && degrees != 0.0 && degrees.abs() < 1.0 {
        return Ok(Action::ShearFactor(axis, degrees));
    }
    Ok(Action::Skew(axis, degrees))
}

fn turn(field: &Field, mut degrees: f64, doubts: &mut Doubts) -> Result<Action, &'static str> {
    if degrees % 90.0 != 0.0 || field.names.axes.is_some() {
        return Err("Paint turns only by 90, 180 or 270; give the skews for any other angle");
    }
    if degrees < 0.0 && field.names.direction.is_some() {
        let advice = "a direction and a minus sign may cancel or agree; give only one of them";
        degrees = doubts.either(&field.span, advice, [degrees, -degrees]);
    }
    let is_anticlockwise = field.names.direction == Some(Direction::Left);
    Ok(Action::Turn(if is_anticlockwise { -degrees } else { degrees }))
}

fn resize(
    field: &Field,
    verb: Verb,
    axis: Option<Axis>,
    first: f64,
    doubts: &mut Doubts,
) -> Result<Action, &'static str> {
    let Field { names, value, span, .. } = field;
    if names.direction.is_some() {
        return Err("a resize has no direction; say horizontal or vertical");
    }
    let second = value.second.map(|number| magnitude(field, number, verb, doubts));
    let mut numbers = [first, second.unwrap_or(first)];
    // An axis that the field does not name stays as it is.
    let on_its_axes = |numbers: [f64; 2], unchanged: f64| match axis {
        Some(axis) => axis.along_first([numbers[0], unchanged]),
        None => numbers,
    };

    let is_small = names.unit.is_none() && first > 0.0 && first < LEAST_SURE_PERCENT;
    if is_small && numbers.iter().any(|number| number.fract() != 0.0) {
        return Ok(Action::ScaleFactor(on_its_axes(numbers, 1.0)));
    }
    if names.unit.is_none() && verb != Verb::PlainResize {
        let is_a_side = matches!(names.axes, Some(Axes::Side(_)));
        if is_small {
            let advice = "this may be a factor or a percentage; give it in percent, with %";
            numbers = doubts.either(span, advice, [numbers.map(|factor| 100.0 * factor), numbers]);
        } else if is_a_side || second.is_some() || names.preposition.is_some() {
            return Err("this may be in pixels or in percent; if it is in percent, add %");
        }
    }

    let says_which_way = matches!(verb, Verb::Shrink | Verb::Enlarge);
    let may_be_a_change = value.sign == Some(Sign::Plus)
        || says_which_way && names.preposition != Some(Preposition::To);
    if may_be_a_change {
        let sign = if verb == Verb::Shrink { -1.0 } else { 1.0 };
        let advice = "this may be the new size or the change; write it like \"resize to 50%\"";
        numbers =
            doubts.either(span, advice, [numbers, numbers.map(|change| 100.0 + sign * change)]);
    }
    Ok(Action::Resize(on_its_axes(numbers, 100.0)))
}
