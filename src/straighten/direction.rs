//! Finds roughly which way a picture's lines run, and whether they agree.
//!
//! Each part of the picture that has many lines votes for their direction. So a hatched figure or a
//! scanner's black edge, however strong, speaks only for its own position.

use std::ops::Range;

use super::outlines::Outlines;
use crate::geometry::Angle;
use crate::threads;

const PARTS: usize = 20;
/// The steps in a quarter turn at which a part is tried, and the whole, whose lines are longer.
const STEPS_FOR_A_PART: usize = 90;
const STEPS_FOR_THE_WHOLE: usize = 180;
/// With fewer positions than this, some line up by chance.
const FEWEST_POSITIONS: usize = 30;
/// Long lines go out of step at this angle. The stems of italics are too short to.
const ASIDE_DEGREES: f64 = 4.0;
/// A direction must lose this share of its energy there, and this many times what any other loses.
const SHARP: f64 = 0.12;
const CLEAR: f64 = 2.0;
/// Over a whole picture, long lines lose this share of their energy at even this slight an angle.
const LONG: f64 = 0.2;
const SLIGHT_DEGREES: f64 = 1.5;
/// How far the stems of italics lean.
const ITALIC_DEGREES: Range<f64> = 5.0..25.0;
/// A border or a frame has fewer edges than this in one part.
const MANY_EDGES: usize = 5;
/// Votes this near each other agree, and those twice as far apart disagree.
const AGREEING_DEGREES: f64 = 0.6;
/// Directions this near each other are those of one page that is bent, or seen at a slant.
const FANNED_DEGREES: f64 = 5.0;
/// Print outvotes another direction with this many times the parts. Stripes never do.
const OUTVOTING: usize = 3;

/// What there is to go by. Slopes are in degrees, falling to the right.
#[derive(Debug, Clone, Copy)]
pub(super) enum Direction {
    ManyLines(f64),
    FewEdges(f64),
    /// The middle of lines that are not quite parallel.
    Fanned(f64),
    Competing([f64; 2]),
}

#[derive(Clone, Copy)]
struct Vote {
    slope: f64,
    is_striped: bool,
}

impl Direction {
    pub fn of(outlines: &Outlines) -> Option<Self> {
        let votes = threads::map(outlines.parts(PARTS), |part| vote(&part));
        let votes: Vec<_> = votes.into_iter().flatten().collect();
        let Some((slope, backers)) = leader(&votes).filter(|(_, backers)| backers.len() > 1) else {
            // No two parts agree, so only the picture as a whole can say.
            return outstanding(&energies_of_the_whole(outlines)).map(Self::FewEdges);
        };
        if let Some(baseline) = baseline_under(outlines, slope) {
            return Some(Self::FewEdges(baseline));
        }

        let is_striped = 2 * backers.iter().filter(|vote| vote.is_striped).count() >= backers.len();
        // The leading slope among the votes that lie so many `degrees` off, unless it is outvoted.
        let rival_among = |degrees: Range<f64>, against: usize| {
            let others = votes.iter().filter(|vote| degrees.contains(&apart(vote.slope, slope)));
            let (rival, few) = leader(&others.copied().collect::<Vec<_>>())?;
            (is_striped || OUTVOTING * few.len() > against).then_some(rival)
        };
        let offsets = votes.iter().map(|vote| offset(vote.slope, slope));
        let near: Vec<_> = offsets.filter(|offset| offset.abs() < FANNED_DEGREES).collect();
        if let Some(rival) = rival_among(FANNED_DEGREES..90.0, near.len())
            && baseline_under(outlines, rival).is_none()
        {
            return Some(Self::Competing([slope, rival]));
        }
        if rival_among(2.0 * AGREEING_DEGREES..FANNED_DEGREES, backers.len()).is_some() {
            return Some(Self::Fanned(slope + near.iter().sum::<f64>() / near.len() as f64));
        }
        Some(Self::ManyLines(slope))
    }
}

/// If the lines at `slope` are the stems of italics, the slope of their baseline. Tall stems fill a
/// part of the picture, so only the whole shows that they are short.
fn baseline_under(outlines: &Outlines, slope: f64) -> Option<f64> {
    let loss = |[before, at, after]: [f64; 3]| at - before.max(after);
    let around =
        |slope: f64| [-1.0, 0.0, 1.0].map(|side| energy(outlines, slope + side * SLIGHT_DEGREES));
    let mut own = 0.0_f64;
    for miss in [0.0, -0.5, 0.5] {
        let energies = around(slope + miss);
        own = own.max(loss(energies));
        if own > LONG * energies[1] {
            return None;
        }
    }

    let energies = energies_of_the_whole(outlines);
    let count = energies.len();
    let aside = (SLIGHT_DEGREES / 180.0 * count as f64).round() as usize;
    let losses = (0..count)
        .map(|step| loss([count - aside, 0, aside].map(|by| energies[(step + by) % count])));
    let (longest, most) =
        slopes(STEPS_FOR_THE_WHOLE).zip(losses).max_by(|one, other| one.1.total_cmp(&other.1))?;
    let slant = ((longest - slope).rem_euclid(180.0) - 90.0).abs();
    (ITALIC_DEGREES.contains(&slant) && most > own).then_some(longest)
}

/// The slope of the lines in one `part` of the picture, if it has many.
fn vote(part: &Outlines) -> Option<Vote> {
    if part.len() < FEWEST_POSITIONS {
        return None;
    }
    let energies: Vec<_> = slopes(STEPS_FOR_A_PART).map(|slope| energy(part, slope)).collect();
    let slope = outstanding(&energies)?;
    let angle = Angle::wrapping(slope);
    if part.profile(angle).edges() < MANY_EDGES {
        return None;
    }
    Some(Vote { slope, is_striped: part.is_striped(angle) })
}

/// The slope on which most votes agree, and those votes.
fn leader(votes: &[Vote]) -> Option<(f64, Vec<Vote>)> {
    let backers = |slope: f64| {
        votes.iter().copied().filter(move |vote| apart(vote.slope, slope) <= AGREEING_DEGREES)
    };
    // Rows and columns agree, but whichever is found more often is the better to measure.
    let parallel =
        |slope: f64| backers(slope).filter(move |vote| (vote.slope - slope).abs() < 45.0);
    let slopes = votes.iter().map(|vote| vote.slope);
    let best = slopes.max_by_key(|&slope| (backers(slope).count(), parallel(slope).count()))?;
    let mean = parallel(best).map(|vote| vote.slope).sum::<f64>() / parallel(best).count() as f64;
    Some((mean, backers(best).collect()))
}

/// The angle from the other slope to the one, where those that are square to each other are the same.
fn offset(one: f64, other: f64) -> f64 {
    (one - other + 45.0).rem_euclid(90.0) - 45.0
}

fn apart(one: f64, other: f64) -> f64 {
    offset(one, other).abs()
}

/// Half a turn, with `steps` to a quarter.
fn slopes(steps: usize) -> impl ExactSizeIterator<Item = f64> + Send {
    (0..2 * steps).map(move |step| step as f64 * 90.0 / steps as f64 - 45.0)
}

fn energies_of_the_whole(outlines: &Outlines) -> Vec<f64> {
    threads::map(slopes(STEPS_FOR_THE_WHOLE), |slope| energy(outlines, slope))
}

/// How well `outlines` line up at `slope`.
fn energy(outlines: &Outlines, slope: f64) -> f64 {
    outlines.profile(Angle::wrapping(slope)).energy(f32::MAX)
}

/// The slope of the sharpest peak in the energies at `slopes`, if no other comes near it but one
/// square to it.
fn outstanding(energies: &[f64]) -> Option<f64> {
    let count = energies.len();
    let degrees = 180.0 / count as f64;
    let beside =
        |step: usize, by: usize| [step + count - by, step + by].map(|at| energies[at % count]);
    let sharpness = |step: usize| {
        let [before, after] = beside(step, (ASIDE_DEGREES / degrees) as usize);
        energies[step] - before.max(after)
    };

    let is_peak = |&step: &usize| beside(step, 1).iter().all(|&other| other <= energies[step]);
    let peaks = || (0..count).filter(is_peak);
    let best = peaks().max_by(|&one, &other| sharpness(one).total_cmp(&sharpness(other)))?;
    let is_rival =
        |&step: &usize| apart(step as f64 * degrees, best as f64 * degrees) > ASIDE_DEGREES;
    let rival = peaks().filter(is_rival).map(sharpness).fold(0.0, f64::max);
    if sharpness(best) <= (CLEAR * rival).max(SHARP * energies[best]) {
        return None;
    }
    let [before, after] = beside(best, 1);
    Some((best as f64 + summit([before, energies[best], after])) * degrees - 45.0)
}

/// How far from the middle one of three heights the top of their parabola lies, in steps.
pub(super) fn summit([before, middle, after]: [f64; 3]) -> f64 {
    let bend = 2.0 * middle - before - after;
    if bend > 0.0 { (after - before) / (2.0 * bend) } else { 0.0 }
}
