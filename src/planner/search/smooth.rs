//! Smooth recipes: enlarge unevenly, skew twice, and shrink. The resizes stand in for the third skew.
//!
//! For a turn by p, a first skew of tangent a wants an enlargement whose sides are as a to tan p, and a
//! second of tangent b a shrink whose sides are as b to tan p. The two agree if ab is sin² p. Where no
//! whole degrees do that, a resize between the skews makes up the difference.
//!
//! Drafts turn clockwise and skew horizontally first; the rest are their mirror images.

use super::sums::Tables;
use crate::geometry::{Angle, Axis, Matrix, Size};
use crate::planner::decompose::Decomposition;
use crate::planner::goal::Goal;
use crate::planner::standards::{
    Limit, MOST_ZOOM, NEAR_IDEAL, canvas_budget, degrees_apart, mean_square,
};
use crate::recipe::{Fields, Resize, Skew};
use crate::simulation::{Procedure, harm, least_harm};

/// Steeper skews need enlargements that are too uneven.
const STEEPEST: i32 = 70;
/// The deepest shrink, in percent.
const LEAST_PERCENT: u32 = 15;
const MOST_PERCENT: u32 = 100 * MOST_ZOOM as u32;
/// Besides being true, a recipe must turn within this many degrees, since it may be straightening a
/// scan; and with no more distortion or change of size than this.
const AIM_DEGREES: f64 = 0.1;
const AIM_SHAPE: f64 = 0.005;
/// Nobody can tell two plans apart whose harm is within this factor: half a dB.
const SAME_HARM: f64 = 1.122;
/// No recipe that drifts more than this meets the aim.
const MOST_DRIFT: f64 = 0.01;
/// Rounding adds at most this many pixels to a side of a canvas.
const ROUNDING_PX: f64 = 3.0;
const UNCHANGED: Percent = [100; 2];

/// A resize, across and down.
type Percent = [u32; 2];

/// Whether a recipe resizes between its two skews.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Form {
    FourSteps,
    FiveSteps,
}

/// The best smooth recipe, if any is true and within the budget.
pub(super) fn best(exact: &Decomposition, goal: &Goal) -> Option<Procedure> {
    let mut found = search(exact, goal, Form::FourSteps);
    let good_enough = NEAR_IDEAL * ideal_harm(exact, goal.yardstick.size);
    if found.iter().all(|procedure| procedure.harm() > good_enough) {
        found.extend(search(exact, goal, Form::FiveSteps));
    }
    least_harmful(found.iter().collect(), exact, goal).cloned()
}

/// The one of some smooth `procedures` that looks best. A step more is taken only for a clearly better picture.
pub(super) fn least_harmful<'a>(
    mut procedures: Vec<&'a Procedure>,
    exact: &Decomposition,
    goal: &Goal,
) -> Option<&'a Procedure> {
    let good_enough = NEAR_IDEAL * ideal_harm(exact, goal.yardstick.size);
    let good = procedures.iter().filter(|procedure| procedure.harm() <= good_enough);
    if let Some(fewest) = good.map(|procedure| procedure.recipe().dialogs()).min() {
        procedures.retain(|procedure| {
            procedure.harm() <= good_enough && procedure.recipe().dialogs() == fewest
        });
    }
    let least = procedures.iter().map(|procedure| procedure.harm()).fold(f64::INFINITY, f64::min);
    procedures.retain(|procedure| procedure.harm() <= SAME_HARM * least);
    procedures
        .into_iter()
        .min_by(|one, other| goal.yardstick.drift(one).total_cmp(&goal.yardstick.drift(other)))
}

/// The harm of an exact turn that enlarges evenly, by as much as the budget allows.
fn ideal_harm(exact: &Decomposition, size: Size) -> f64 {
    let sin = exact.rest.sin();
    let cos = exact.rest.cos();
    let across = Matrix::IDENTITY.then_skew(Axis::Horizontal, sin / cos);
    let down = Matrix::IDENTITY.then_skew(Axis::Vertical, -sin * cos);
    let skewed: f64 = down.bound(across.bound(exact.sides(size))).iter().product();
    // Few recipes can have a whole zoom, so the ideal has none.
    let zoom = (canvas_budget(size) as f64 / skewed).sqrt().clamp(1.01, MOST_ZOOM - 0.01);
    let shrink = Matrix::scale([cos / zoom, 1.0 / (cos * zoom)]);
    harm(&[Matrix::scale([zoom; 2]), across, down, shrink], true)
}

/// Whether every canvas of `procedure` stays within the budget of a picture of `size`.
pub(super) fn has_room(procedure: &Procedure, size: Size) -> bool {
    let fits = |canvas: &Size| canvas.area() <= canvas_budget(size);
    procedure.canvases(size).is_ok_and(|canvases| canvases.iter().all(fits))
}

/// The best-looking recipes of one form that are true, meet the aim, and stay within the budget.
fn search(exact: &Decomposition, goal: &Goal, form: Form) -> Vec<Procedure> {
    let size = goal.yardstick.size;
    let mut search = SmoothSearch {
        angle: exact.clockwise_rest(),
        target: Matrix::rotation(exact.clockwise_rest()),
        sides: exact.sides(size),
        limit: goal.yardstick.limit,
        budget: canvas_budget(size) as f64,
        max_growth: goal.max_growth,
        finds: Vec::new(),
        most_harm: f64::INFINITY,
    };
    search.run(form);
    let procedures = search.finds.into_iter().filter_map(|find| {
        let dialogs = find.draft.dialogs(find.first_axis, exact.is_clockwise());
        let procedure = goal.paint.procedure(exact.turns, dialogs).ok()?;
        Some(goal.paint.finish(procedure.cut_out().blending_its_shrinks()))
    });
    procedures
        .filter(|procedure| has_room(procedure, size) && goal.yardstick.is_true(procedure))
        .collect()
}

#[derive(Clone, Copy)]
struct Draft {
    /// The resizes before, between and after the skews.
    resizes: [Percent; 3],
    /// The two skews, both as positive angles. The second is done the other way.
    skews: [Skew; 2],
}

impl Draft {
    fn operations(self) -> [Matrix; 5] {
        let [first, middle, last] = self.resizes.map(|percent| Matrix::scale(factors(percent)));
        let [a, b] = self.skews.map(tangent);
        let skew = |axis, tangent| Matrix::IDENTITY.then_skew(axis, tangent);
        [first, skew(Axis::Horizontal, a), middle, skew(Axis::Vertical, -b), last]
    }

    fn dialogs(self, first_axis: Axis, clockwise: bool) -> [Fields; 5] {
        let [first, middle, last] = self.resizes.map(|percent| {
            let resize = Resize::new(first_axis.along_first(percent));
            Fields::from_resize(resize.unwrap_or(Resize::NONE))
        });
        let skew = |axis: Axis, skew: Skew| {
            let is_positive = clockwise == (axis == Axis::Horizontal);
            Fields::from_skew(axis, if is_positive { skew } else { -skew })
        };
        let [first_skew, second_skew] = self.skews;
        [first, skew(first_axis, first_skew), middle, skew(first_axis.other(), second_skew), last]
    }
}

struct Find {
    draft: Draft,
    first_axis: Axis,
    harm: f64,
    drift: f64,
}

struct SmoothSearch {
    angle: Angle,
    target: Matrix,
    sides: [f64; 2],
    limit: Limit,
    /// The most pixels in any canvas.
    budget: f64,
    max_growth: f64,
    /// The finds that look like the best so far. None both looks better and drifts less than another.
    finds: Vec<Find>,
    /// The most harm that looks like the least so far.
    most_harm: f64,
}

impl SmoothSearch {
    fn run(&mut self, form: Form) {
        let all_skews = self.skews(form);
        // The deepest shrinks look best, and so rule out the most.
        for across in LEAST_PERCENT..=100 {
            for &skews in &all_skews {
                for last in self.shrinks(form, across, skews[1]) {
                    if !self.is_hopeless(skews[1], last) {
                        self.try_ending(form, skews, last);
                    }
                }
            }
        }
    }

    /// Offers the drafts of one form that have these `skews` and this `last` resize.
    fn try_ending(&mut self, form: Form, skews: [Skew; 2], last: Percent) {
        match form {
            Form::FourSteps => self.complete(skews, UNCHANGED, last),
            Form::FiveSteps => {
                for middle in self.middles(skews[0], last) {
                    self.complete(skews, middle, last);
                }
            }
        }
    }

    /// The pairs of skews that are worth trying.
    fn skews(&self, form: Form) -> Vec<[Skew; 2]> {
        let Matrix { a: cos, b: sin, .. } = self.target;
        let is_usable = |skew: &Skew| (1..=STEEPEST).contains(&skew.degrees());
        if form == Form::FourSteps {
            let mut pairs = Vec::new();
            for first in (1..=STEEPEST).filter_map(Skew::new) {
                for second in Skew::around(sin * sin / tangent(first), 1).filter(is_usable) {
                    if ((tangent(first) * tangent(second)).sqrt() - sin).abs() < MOST_DRIFT {
                        pairs.push([first, second]);
                    }
                }
            }
            return pairs;
        }
        // On a large picture there may only be room to stretch along each skew's own axis.
        let stretched =
            (2..=MOST_ZOOM as u32).flat_map(|times| Skew::around(f64::from(times) * sin / cos, 0));
        let mut skews: Vec<Skew> =
            Skew::around(sin, 2).chain(stretched).filter(is_usable).collect();
        skews.sort();
        skews.dedup();
        skews.iter().flat_map(|&first| skews.iter().map(move |&second| [first, second])).collect()
    }

    /// The last resizes that go with a `second` skew, and have this percentage `across`.
    fn shrinks(
        &self,
        form: Form,
        across: u32,
        second: Skew,
    ) -> impl Iterator<Item = Percent> + use<> {
        let Matrix { a: cos, b: sin, .. } = self.target;
        let exact = (f64::from(across) * sin / cos / tangent(second)) as u32;
        // At a slight angle, the shrink may be far from its exact shape.
        let reach =
            if form == Form::FourSteps { (0.3 / tangent(second)).min(8.0) as u32 } else { 0 };
        let downs = exact.saturating_sub(reach).max(LEAST_PERCENT)..=100.min(exact + 1 + reach);
        downs.map(move |down| [across, down])
    }

    /// Whether every draft that ends so is over the budget, or looks worse than those in hand.
    fn is_hopeless(&self, second: Skew, last: Percent) -> bool {
        let [across, down] = factors(last);
        let turned: f64 = self.target.bound(self.sides).iter().product();
        let skew = Matrix::IDENTITY.then_skew(Axis::Vertical, tangent(second));
        let ending = [skew, Matrix::scale([across, down])];
        turned > 1.01 * across * down * self.budget || least_harm(&ending) > self.most_harm
    }

    /// Resizes to go between a `first` skew and a second that `last` follows.
    fn middles(&self, first: Skew, last: Percent) -> Vec<Percent> {
        let Matrix { a: cos, b: sin, .. } = self.target;
        let [across, down] = factors(last);
        // The first resize enlarges by some zoom down, and by `gear` times that across.
        let gear = tangent(first) * cos / sin;
        let for_zoom = |zoom: f64| [cos / (across * gear * zoom), 1.0 / (cos * down * zoom)];

        let quarters = (4..=4 * MOST_ZOOM as u32).map(|quarters| f64::from(quarters) / 4.0);
        let whole_across = (1..=MOST_ZOOM as u32).map(|zoom| f64::from(zoom) / gear);
        // These leave one axis alone, or nearly: Windows sharpens less if both change the same way.
        let slightest = for_zoom(1.0).into_iter().flat_map(|zoom| [zoom, zoom / 1.01, zoom / 0.99]);
        let zooms = quarters.chain(whole_across).chain(slightest);
        let zooms = zooms.filter(|zoom| {
            [*zoom, gear * zoom].iter().all(|zoom| (0.99..MOST_ZOOM + 0.05).contains(zoom))
        });
        let percents = zooms.map(|zoom| for_zoom(zoom).map(|factor| (100.0 * factor + 0.5) as u32));
        let is_allowed = |percent: &u32| (LEAST_PERCENT..=MOST_PERCENT).contains(percent);
        percents.filter(|percent| percent.iter().all(is_allowed)).collect()
    }

    /// Offers the whole enlargements around the one that suits all that follows it.
    fn complete(&mut self, skews: [Skew; 2], middle: Percent, last: Percent) {
        let draft = |first| Draft { resizes: [first, middle, last], skews };
        let later = draft(UNCHANGED).operations().into_iter().fold(Matrix::IDENTITY, Matrix::then);
        let Matrix { a, b, c, d } = later;
        // The enlargement scales each column of the matrix, so each is a fit by least squares.
        let exact = [
            100.0 * (a * self.target.a + c * self.target.c) / (a * a + c * c),
            100.0 * (b * self.target.b + d * self.target.d) / (b * b + d * d),
        ];
        let [xs, ys] = exact.map(enlargements_near);
        for x in xs {
            for y in ys.clone() {
                self.offer(draft([x, y]), Matrix::scale(factors([x, y])).then(later));
            }
        }
    }

    fn offer(&mut self, draft: Draft, matrix: Matrix) {
        let miss = matrix - self.target;
        if mean_square(miss, [0.5; 2]) > MOST_DRIFT * MOST_DRIFT {
            return;
        }

        let operations = draft.operations();
        let will_do = |&first_axis: &Axis| {
            let sides = first_axis.along_first(self.sides);
            self.fits(&operations, first_axis) && self.limit.admits(matrix, self.angle, sides)
        };
        let Some(first_axis) = Axis::BOTH.into_iter().find(will_do) else { return };

        let find = Find { draft, first_axis, harm: harm(&operations, true), drift: miss.norm() };
        let outdoes = |a: &Find, b: &Find| a.harm <= b.harm && a.drift <= b.drift;
        let is_outdone = || self.finds.iter().any(|listed| outdoes(listed, &find));
        if find.harm > self.most_harm || is_outdone() || !meets_the_aim(matrix, self.angle) {
            return;
        }
        self.most_harm = self.most_harm.min(SAME_HARM * find.harm);
        self.finds.retain(|listed| listed.harm <= self.most_harm && !outdoes(&find, listed));
        self.finds.push(find);
    }

    /// Whether the canvas stays within the limits, if the first skew is along `axis`.
    fn fits(&self, operations: &[Matrix; 5], axis: Axis) -> bool {
        let mut sides = axis.along_first(self.sides);
        let mut square = [1.0; 2];
        for operation in operations {
            sides = operation.bound(sides);
            square = operation.bound(square);
            if (sides[0] + ROUNDING_PX) * (sides[1] + ROUNDING_PX) > self.budget {
                return false;
            }
        }
        square[0] * square[1] <= self.max_growth
    }
}

/// The whole percentages of an enlargement that are worth trying, where `exact` would be best.
fn enlargements_near(exact: f64) -> impl Iterator<Item = u32> + Clone {
    let below = exact as u32;
    let above = below + 1;
    // A whole multiple rounds nothing, and may be worth a miss.
    let multiple = (exact / 100.0 + 0.5) as u32 * 100;
    let count = if multiple == below || multiple == above { 2 } else { 3 };
    [below, above, multiple]
        .into_iter()
        .take(count)
        .filter(|percent| (100..=MOST_PERCENT).contains(percent))
}

fn meets_the_aim(matrix: Matrix, target: Angle) -> bool {
    // A figure that is just on a limit must not fall either way by the last digit.
    const ROUNDING: f64 = 1e-9;
    let shape = matrix.distortion().max((matrix.determinant().abs().sqrt() - 1.0).abs());
    shape <= AIM_SHAPE && degrees_apart(matrix.angle(), target) <= AIM_DEGREES + ROUNDING
}

fn factors(percent: Percent) -> [f64; 2] {
    percent.map(|percent| f64::from(percent) / 100.0)
}

fn tangent(skew: Skew) -> f64 {
    Tables::get().tangents.of(skew)
}
