//! The largest rectangles within a shape that has one run of pixels in each row.

use std::ops::Range;

use crate::geometry::Rect;
use crate::threads;

pub(super) fn overlap(a: Range<u32>, b: Range<u32>) -> Range<u32> {
    a.start.max(b.start)..a.end.min(b.end)
}

/// Neighbouring rows that have the same run. Taking them together keeps a tall picture quick.
struct Band {
    rows: Range<u32>,
    run: Range<u32>,
}

/// The largest rectangle within one run of each of its rows. Of equals, the one nearest the middle.
pub(super) fn largest_rectangle(runs: &[Range<u32>]) -> Option<Rect> {
    let mut bands = Vec::new();
    let mut top = 0;
    for equal in runs.chunk_by(|one, next| one == next) {
        let bottom = top + equal.len() as u32;
        bands.push(Band { rows: top..bottom, run: equal[0].clone() });
        top = bottom;
    }

    let height = runs.len() as u32;
    let candidates = threads::map(0..bands.len(), |first| largest_from(&bands[first..], height));
    candidates.into_iter().flatten().max_by_key(|&rect| merit(rect, height))
}

/// The largest rectangle whose top is that of the first of `bands`, on a canvas of this `height`.
fn largest_from(bands: &[Band], height: u32) -> Option<Rect> {
    let top = bands[0].rows.start;
    let mut columns = bands[0].run.clone();
    let mut best = None;
    for band in bands {
        columns = overlap(columns, band.run.clone());
        if columns.is_empty() {
            break;
        }
        let rect = Rect::of([columns.clone(), top..band.rows.end]);
        if best.is_none_or(|best| merit(rect, height) >= merit(best, height)) {
            best = Some(rect);
        }
    }
    best
}

/// A larger rectangle is better, and then one that is nearer the middle of a canvas of this `height`.
fn merit(rect: Rect, height: u32) -> impl Ord {
    (rect.size.area(), std::cmp::Reverse(off_centre(rect.top, rect.size.height(), height)))
}

/// Twice the distance from the middle of some `rows` under `top` to that of a canvas of this `height`.
fn off_centre(top: u32, rows: u32, height: u32) -> u32 {
    (2 * top + rows).abs_diff(height)
}

/// The largest rectangle within `runs` that has the proportions of `sides`, to the nearest pixel.
pub(super) fn largest_like(runs: &[Range<u32>], sides: [f64; 2]) -> Option<Rect> {
    let longer = sides[0].max(sides[1]);
    let with_longer_side = |&length: &u32| {
        let [width, height] =
            sides.map(|side| ((side / longer * f64::from(length)).round() as u32).max(1));
        place(runs, width, height)
    };
    // Whatever fits has room for anything smaller, so the lengths can be bisected.
    let lengths: Vec<_> = (1..=(2.0 * longer) as u32).collect();
    let fitting = lengths.partition_point(|length| with_longer_side(length).is_some());
    with_longer_side(lengths[..fitting].last()?)
}

/// A rectangle of this size within `runs`, as near the middle as it fits.
fn place(runs: &[Range<u32>], width: u32, height: u32) -> Option<Rect> {
    let tops = (0..).zip(common_columns(runs, height as usize));
    let wide_enough = tops.filter(|(_, run)| run.len() >= width as usize);
    let (top, run) =
        wide_enough.min_by_key(|&(top, _)| off_centre(top, height, runs.len() as u32))?;
    let left = (run.start + run.end - width) / 2;
    Some(Rect::of([left..left + width, top..top + height]))
}

/// For each row, the columns that it has in common with the rows below it, `count` in all.
fn common_columns(runs: &[Range<u32>], count: usize) -> Vec<Range<u32>> {
    // Each entry covers `covered` rows. Joining it to a later one can double that, so few rounds are needed.
    let mut common = runs.to_vec();
    let mut covered = 1;
    while covered < count {
        let step = covered.min(count - covered);
        let joined = common.len().saturating_sub(step);
        for row in 0..joined {
            common[row] = overlap(common[row].clone(), common[row + step].clone());
        }
        common.truncate(joined);
        covered += step;
    }
    common
}
