//! The largest rectangles within a shape that has one run of pixels in each row.

use std::ops::Range;

use crate::geometry::Rect;
use crate::threads;

pub(super) fn overlap(a: Range<u32>, b: Range<u32>) -> Range<u32> {
    a.start.max(b.start)..a.end.min(b.end)
}

/// The largest rectangle within one run of each of its rows. Of equals, the one nearest the middle.
pub(super) fn largest_rectangle(runs: &[Range<u32>]) -> Option<Rect> {
    // Equal rows go together, which keeps a tall picture quick.
    let mut bands: Vec<(Range<u32>, Range<u32>)> = Vec::new();
    for equal in runs.chunk_by(|a, b| a == b) {
        let top = bands.last().map_or(0, |(rows, _)| rows.end);
        bands.push((top..top + equal.len() as u32, equal[0].clone()));
    }
    let merit = |rect: &Rect| {
        let off_centre = (2 * rect.top + rect.size.height()).abs_diff(runs.len() as u32);
        (rect.size.area(), std::cmp::Reverse(off_centre))
    };
    let from_band = |first: usize| {
        let top = bands[first].0.start;
        let run = bands[first].1.clone();
        let taller = bands[first..].iter().scan(run, move |shared, (rows, run)| {
            *shared = overlap(shared.clone(), run.clone());
            let Range { start, end } = *shared;
            (start < end).then(|| Rect::spanning([start, top], [end - 1, rows.end - 1]))
        });
        taller.max_by_key(merit)
    };
    threads::map(0..bands.len(), from_band).into_iter().flatten().max_by_key(merit)
}

/// The largest such rectangle with the proportions of `sides`, to the nearest pixel.
pub(super) fn largest_like(runs: &[Range<u32>], sides: [f64; 2]) -> Option<Rect> {
    let longer = sides[0].max(sides[1]);
    let with_longer_side = |&length: &u32| {
        let [width, height] =
            sides.map(|side| ((side / longer * f64::from(length)).round() as u32).max(1));
        let tops =
            (0..).zip(shared(runs, height as usize)).filter(|(_, run)| run.len() >= width as usize);
        let (top, run) =
            tops.min_by_key(|(top, _)| (2 * top + height).abs_diff(runs.len() as u32))?;
        let left = (run.start + run.end - width) / 2;
        Some(Rect::of([left..left + width, top..top + height]))
    };
    let lengths: Vec<_> = (1..=(2.0 * longer) as u32).collect();
    let fitting = lengths.partition_point(|length| with_longer_side(length).is_some());
    lengths[..fitting].last().and_then(with_longer_side)
}

/// What each `count` rows in turn have in common.
fn shared(runs: &[Range<u32>], count: usize) -> Vec<Range<u32>> {
    let mut shared = runs.to_vec();
    let mut done = 1;
    while done < count {
        let step = done.min(count - done);
        let pairs = shared.iter().zip(shared.iter().skip(step));
        shared = pairs.map(|(a, b)| overlap(a.clone(), b.clone())).collect();
        done += step;
    }
    shared
}
