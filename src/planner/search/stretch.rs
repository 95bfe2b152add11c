//! The `stretch` method: two skews, with resizes in place of the third.
//!
//! Each form is an exact rotation for certain real values. The whole numbers around those are
//! tried in every combination.

use crate::geometry::{Angle, Axis, Matrix, QuarterTurns};
use crate::planner::goal::Goal;
use crate::recipe::{Fields, Resize, Skew};
use crate::simulation::Procedure;

/// How many degrees or percent each value may be from its exact one.
const REACH: i32 = 3;
/// Past this the exact resizes are beyond MS Paint's 500%.
const MOST_DEGREES: f64 = 80.0;

#[derive(Clone, Copy)]
enum StretchForm {
    /// Resize, skew horizontally, skew vertically: a single dialog in MS Paint.
    ResizeFirst,
    /// Skew, stretch, skew, shrink.
    StretchBetween,
    /// Both skews as one matrix, which turns and enlarges, and a shrink. Not for MS Paint.
    SkewsAtOnce,
}

/// The least-drift procedure of each form, with and without quarter turns.
pub(super) fn search(goal: &Goal) -> Vec<Procedure> {
    let mut forms = vec![StretchForm::ResizeFirst, StretchForm::StretchBetween];
    if goal.paint.app.definition().skews_at_once {
        forms.push(StretchForm::SkewsAtOnce);
    }
    let mut found = Vec::new();
    // These forms work past 45°, and are exact at 60°, so the nearest quarter turn may not be best.
    for turns in (0..4).map(QuarterTurns::new) {
        let rest = Angle::wrapping(goal.yardstick.target.degrees() - f64::from(turns.degrees()));
        if rest.degrees().abs() <= MOST_DEGREES {
            let best = forms.iter().filter_map(|&form| best_of_form(goal, form, turns, rest));
            found.extend(best);
        }
    }
    found
}

fn best_of_form(
    goal: &Goal,
    form: StretchForm,
    turns: QuarterTurns,
    rest: Angle,
) -> Option<Procedure> {
    let sin = rest.sin();
    let cos = rest.cos();
    let (horizontal, factors) = match form {
        StretchForm::ResizeFirst => (sin * cos, [cos, 1.0 / cos]),
        StretchForm::StretchBetween => (sin / cos, [cos, 1.0 / (cos * cos)]),
        StretchForm::SkewsAtOnce => (sin / cos, [cos, cos]),
    };

    let [horizontals, verticals] =
        [horizontal, -sin / cos].map(|exact| Skew::around(exact, REACH).collect::<Vec<_>>());
    let [widths, heights] = factors.map(percentages_near);
    let can_share = !matches!(form, StretchForm::StretchBetween);
    let target = Matrix::rotation(goal.yardstick.target);

    let mut best: Option<(f64, Procedure)> = None;
    for (skews, percents) in pairs(&pairs(&horizontals, &verticals), &pairs(&widths, &heights)) {
        let Some(dialogs) = form.dialogs(goal, skews, percents) else { continue };
        let Ok(mut procedure) = goal.paint.procedure(turns, dialogs) else { continue };
        if can_share {
            procedure = goal.paint.share_dialogs(procedure);
        }
        let drift = procedure.matrix().drift(target);
        if procedure.growth() <= goal.max_growth
            && best.as_ref().is_none_or(|(least, _)| drift < *least)
        {
            best = Some((drift, procedure));
        }
    }
    best.map(|(_, procedure)| procedure)
}

fn percentages_near(factor: f64) -> Vec<u32> {
    let nearest = (100.0 * factor).round() as i32;
    (nearest - REACH..=nearest + REACH).flat_map(u32::try_from).collect()
}

impl StretchForm {
    fn dialogs(self, goal: &Goal, (h, v): (Skew, Skew), (x, y): (u32, u32)) -> Option<Vec<Fields>> {
        let resize = |percent| Resize::new(percent).map(Fields::from_resize);
        let [h, v] = [Fields::from_skew(Axis::Horizontal, h), Fields::from_skew(Axis::Vertical, v)];
        Some(match self {
            Self::ResizeFirst => vec![resize([x, y])?, h, v],
            Self::StretchBetween => vec![h, resize([100, y])?, v, resize([x, x])?],
            Self::SkewsAtOnce if goal.paint.app.definition().resizes_with_skew => {
                vec![resize([x, y])?, h.merge(v)?]
            }
            // With a dialog of its own, the shrink goes last, where it loses less detail.
            Self::SkewsAtOnce => vec![h.merge(v)?, resize([x, y])?],
        })
    }
}

fn pairs<A: Copy, B: Copy>(firsts: &[A], seconds: &[B]) -> Vec<(A, B)> {
    firsts.iter().flat_map(|&first| seconds.iter().map(move |&second| (first, second))).collect()
}
