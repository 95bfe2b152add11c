//! Recipes with fractions, which come from textbooks and from programs that take them.

use super::action::Action;
use super::settings::Setting;
use crate::geometry::{Angle, Matrix};
use crate::recipe::refusal::Refusal;

/// The most that a recipe may distort and still be a turn. Factors of two digits distort about half as much.
const MOST_DISTORTION: f64 = 0.025;

/// Refuses the first fraction in `settings`, with what it most likely means and the turn that all of them make.
pub(super) fn check_whole(settings: &[Setting]) -> Result<(), Refusal> {
    for setting in settings {
        let Some(meaning) = meaning(setting.action) else { continue };
        let meant_turn = turn_of(settings);
        let advice = match meant_turn {
            Some(degrees) => format!("{meaning}. This recipe turns by {degrees}° in MS Paint"),
            None => format!("{meaning}. Give whole numbers"),
        };
        return Err(Refusal { meant_turn, ..Refusal::new(&setting.span, advice) });
    }
    Ok(())
}

/// What the number of `action` most likely means, if it is a fraction.
fn meaning(action: Action) -> Option<String> {
    let is_a_fraction = |number: &f64| number.fract() != 0.0;
    match action {
        Action::ScaleFactor(factors) => {
            let percent = 100.0 * factors.into_iter().find(is_a_fraction)?;
            Some(format!("Paint resizes in percent, and this most likely means {percent:.0}%"))
        }
        Action::ShearFactor(_, tangent) => {
            let degrees = libm::atan(tangent).to_degrees();
            Some(format!(
                "Paint skews in degrees, and this is most likely a shear factor: a skew of {degrees:.1}°"
            ))
        }
        Action::Resize(percent) if percent.iter().any(is_a_fraction) => {
            Some("Paint resizes by whole percent only".to_owned())
        }
        Action::Skew(_, degrees) if is_a_fraction(&degrees) => {
            Some("Paint skews by whole degrees only, and rounding would distort".to_owned())
        }
        _ => None,
    }
}

/// The degrees that `settings` would turn by in MS Paint if it took fractions, unless they make no turn.
fn turn_of(settings: &[Setting]) -> Option<f64> {
    let matrices = settings.iter().map(|setting| matrix(setting.action));
    let exact = matrices.fold(Matrix::IDENTITY, Matrix::then);
    if exact.distortion() > MOST_DISTORTION || !exact.distortion().is_finite() {
        return None;
    }
    let degrees = exact.angle().degrees();
    let is_whole = (degrees - degrees.round()).abs() < 0.15 && degrees.abs() > 0.5;
    Some(if is_whole { degrees.round() } else { (100.0 * degrees).round() / 100.0 })
}

fn matrix(action: Action) -> Matrix {
    match action {
        Action::Skew(axis, degrees) => {
            let angle = Angle::wrapping(degrees);
            Matrix::IDENTITY.then_skew(axis, angle.sin() / angle.cos())
        }
        Action::ShearFactor(axis, tangent) => Matrix::IDENTITY.then_skew(axis, tangent),
        Action::Resize(percent) => Matrix::scale(percent.map(|percent| percent / 100.0)),
        Action::ScaleFactor(factors) => Matrix::scale(factors),
        Action::Turn(degrees) => Matrix::rotation(Angle::wrapping(degrees)),
    }
}
