//! Gears: a stretch along a skew's own axis, and the shrink that undoes it, divide its tangent.

use crate::apps::App;
use crate::geometry::Axis;
use crate::planner::search::sums::Tables;
use crate::recipe::{Fields, Resize, Skew};

/// Each gear as the product of two that whole percentages can undo exactly.
const GEARS: [[u32; 2]; 9] =
    [[1, 1], [2, 1], [4, 1], [5, 1], [4, 2], [5, 2], [4, 4], [5, 4], [5, 5]];
/// Past this, a degree changes the tangent so much that a lower gear is as fine.
const STEEPEST: i32 = 80;

/// A gear, and the percentages that engage and release it. 100 stands for no resize.
#[derive(Clone, Copy)]
pub(crate) struct Gear {
    pub ratio: u32,
    engage: [u32; 2],
    release: [u32; 2],
}

impl Gear {
    const NONE: Self = Self { ratio: 1, engage: [100; 2], release: [100; 2] };

    fn new([first, second]: [u32; 2], app: App) -> Self {
        let ratio = first * second;
        let at_once = 100 * ratio <= app.definition().most_percent;
        let engage = if at_once { [100 * ratio, 100] } else { [100 * first, 100 * second] };
        let release =
            if 100 % ratio == 0 { [100 / ratio, 100] } else { [100 / first, 100 / second] };
        Self { ratio, engage, release }
    }

    /// The resizes that release this gear along `axis` and engage `next` across it.
    fn change(self, next: Self, axis: Axis) -> impl Iterator<Item = Resize> {
        let both = self.release.into_iter().zip(next.engage);
        let resizes =
            both.filter_map(move |(along, across)| Resize::new(axis.along_first([along, across])));
        resizes.filter(|&resize| resize != Resize::NONE)
    }
}

/// A gear with one skew in it or with two.
#[derive(Clone, Copy)]
pub(crate) struct Kind {
    pub gear: Gear,
    pub terms: usize,
}

impl Kind {
    /// The dialogs that a recipe takes whose stages are of these kinds.
    pub fn dialogs(kinds: &[Self]) -> usize {
        let mut dialogs = 0;
        let mut gear = Gear::NONE;
        for kind in kinds {
            dialogs += gear.change(kind.gear, Axis::Horizontal).count() + kind.terms;
            gear = kind.gear;
        }
        dialogs + gear.change(Gear::NONE, Axis::Horizontal).count()
    }
}

/// Positive skews in one gear.
#[derive(Clone, Copy)]
pub(crate) struct GearedStage {
    pub kind: Kind,
    skews: [Skew; 2],
    /// The tangent of the one skew that it amounts to.
    pub tangent: f64,
}

impl GearedStage {
    /// How many times it rounds to whole pixels. Inside a gear, further roundings are too fine to count.
    pub fn roundings(&self) -> usize {
        if self.kind.gear.ratio == 1 { self.kind.terms } else { 1 }
    }

    /// The dialogs of `stages`, which change axis in turn. Horizontal skews take the sign of
    /// `clockwise`, and vertical ones the other.
    pub fn dialogs(stages: &[Self], first_axis: Axis, clockwise: bool) -> Vec<Fields> {
        let mut dialogs = Vec::new();
        let mut gear = Gear::NONE;
        let mut axis = first_axis.other();
        for stage in stages {
            dialogs.extend(gear.change(stage.kind.gear, axis).map(Fields::from_resize));
            gear = stage.kind.gear;
            axis = axis.other();
            let is_positive = clockwise == (axis == Axis::Horizontal);
            for &skew in &stage.skews[..stage.kind.terms] {
                dialogs.push(Fields::from_skew(axis, if is_positive { skew } else { -skew }));
            }
        }
        dialogs.extend(gear.change(Gear::NONE, axis).map(Fields::from_resize));
        dialogs
    }
}

/// Every stage that an app can do.
pub(crate) struct GearedStages {
    /// Every kind of stage. Those that take the fewest dialogs come first.
    pub kinds: Vec<Kind>,
    /// The tangent sums of one positive skew and of two, in rising order.
    sums: [Vec<(f64, [Skew; 2])>; 2],
}

impl GearedStages {
    pub fn new(app: App) -> Self {
        let gears = GEARS.map(|factors| Gear::new(factors, app));
        let mut kinds: Vec<Kind> =
            gears.into_iter().flat_map(|gear| [1, 2].map(|terms| Kind { gear, terms })).collect();
        kinds.sort_by_key(|&kind| Kind::dialogs(&[kind]));

        let skews: Vec<Skew> = (1..=STEEPEST).filter_map(Skew::new).collect();
        let tangents = &Tables::get().tangents;
        let mut singles = Vec::new();
        let mut pairs = Vec::new();
        for (index, &first) in skews.iter().enumerate() {
            singles.push((tangents.of(first), [first, Skew::NONE]));
            for &second in &skews[index..] {
                pairs.push((tangents.of(first) + tangents.of(second), [first, second]));
            }
        }
        pairs.sort_unstable_by(|(one, _), (other, _)| one.total_cmp(other));
        Self { kinds, sums: [singles, pairs] }
    }

    /// The `reach` nearest stages of a kind on either side of `tangent`.
    pub fn near(
        &self,
        kind: Kind,
        tangent: f64,
        reach: usize,
    ) -> impl Iterator<Item = GearedStage> {
        let sums = &self.sums[kind.terms - 1];
        let ratio = f64::from(kind.gear.ratio);
        let above = sums.partition_point(|&(sum, _)| sum < tangent * ratio);
        let nearest = &sums[above.saturating_sub(reach)..sums.len().min(above + reach)];
        nearest.iter().map(move |&(sum, skews)| GearedStage { kind, skews, tangent: sum / ratio })
    }
}
