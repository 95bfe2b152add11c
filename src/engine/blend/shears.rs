//! A rotation as three shears, each of which interpolates along one axis only (Unser, Thévenaz and
//! Yaroslavsky, 1995).
//!
//! Beyond its edges the picture is taken to repeat its outermost pixels, so nothing rings there.

use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x16};

use super::kernel::{LANCZOS, TAPS};
use crate::geometry::{Angle, Position};

/// Levels that are interpolated at once.
const LANES: usize = 16;
/// A result may pass its two nearest pixels by this share of how much the picture varies on the
/// calmer side. Fine lines need that much, and beside a flat area the kernel's ripples are cut off.
const OVERSHOOT: f32 = 0.7;

/// A turn by at most 45°. Positions are in pixels from the top left corner, with y down.
#[derive(Clone, Copy)]
pub(crate) struct Shears {
    pub angle: Angle,
    /// A point of the picture, and where it ends up.
    pub from: Position,
    pub to: Position,
}

/// What a tile is made from, and what becomes of it. Pixels are `channels` levels each.
pub(crate) trait Tile {
    /// Fills `levels` with the picture's pixels from `at` on to the right.
    fn load(&mut self, at: [i64; 2], levels: &mut [f32]);

    /// Takes one row of the result, from the column `left` on.
    fn store(&mut self, at: [i64; 2], levels: &mut [f32]);
}

impl Shears {
    /// Works out `columns` of each row from `top` down.
    pub fn turn(self, top: i64, columns: &[Range<i64>], channels: usize, tile: &mut impl Tile) {
        // Going backwards, each shear says what it needs of the one before.
        let rows = self.last_shear(top, columns);
        let Some(middle) = self.second_shear(&rows, channels) else { return };
        dispatch!(Level::new(), simd => {
            let sheared = self.do_first_shear(simd, &middle, tile);
            do_other_shears(simd, &sheared, &middle, &rows, tile);
        });
    }

    /// How the last shear makes each row that has any `columns`.
    fn last_shear(self, top: i64, columns: &[Range<i64>]) -> Vec<LastRow> {
        let [tangent, ..] = self.angle.shear_tangents();
        let mut rows = Vec::new();
        for (y, columns) in (top..).zip(columns) {
            if columns.is_empty() {
                continue;
            }
            let moved = self.from.x - self.to.x + tangent * (centre(y) - self.to.y);
            let (shift, weights) = LANCZOS.around(moved);
            let reads = columns.start + shift..columns.end + shift + TAPS as i64 - 1;
            rows.push(LastRow { y, columns: columns.clone(), reads, weights });
        }
        rows
    }

    /// What the second shear must do for `rows`. `None` if there are none.
    fn second_shear(self, rows: &[LastRow], channels: usize) -> Option<SecondShear> {
        let [_, tangent, _] = self.angle.shear_tangents();
        let left = rows.iter().map(|row| row.reads.start).min()?;
        let right = rows.iter().map(|row| row.reads.end).max()?;
        let top = rows.first()?.y;
        let height = (rows.last()?.y - top) as usize + TAPS;
        let stride = ((right - left) as usize * channels).next_multiple_of(LANES) + LANES;

        let mut weights = vec![0.0; TAPS * stride];
        let mut groups: Vec<ColumnGroup> = Vec::new();
        for (start, x) in (0..).step_by(channels).zip(left..right) {
            let moved = self.from.y - self.to.y + tangent * (centre(x) - self.from.x);
            let (shift, own) = LANCZOS.around(moved);
            for (row, &weight) in weights.chunks_exact_mut(stride).zip(own) {
                row[start..start + channels].fill(weight);
            }
            match groups.last_mut() {
                Some(group) if group.first_row == top + shift => group.levels.end += channels,
                _ => groups
                    .push(ColumnGroup { first_row: top + shift, levels: start..start + channels }),
            }
        }
        groups.sort_by_key(|group| group.first_row);
        Some(SecondShear { left, top, height, channels, stride, groups, weights })
    }

    /// Slides the picture's rows. Each column of the result has also been moved by the whole part of
    /// the second shear, so that what is left of that reads straight down.
    #[inline(always)]
    fn do_first_shear<S: Simd>(
        self,
        simd: S,
        second: &SecondShear,
        tile: &mut impl Tile,
    ) -> Vec<f32> {
        let &SecondShear { height, channels, stride, ref groups, .. } = second;
        let [tangent, ..] = self.angle.shear_tangents();
        let mut sheared = vec![0.0; height * stride];
        let mut loaded = vec![0.0; stride + TAPS * channels];
        let mut slid = vec![0.0; stride];
        for y in groups[0].first_row..groups[groups.len() - 1].first_row + height as i64 {
            let readers = second.groups_that_read(y);
            let [first, last] = [&readers[0].levels, &readers[readers.len() - 1].levels];
            let part = first.start.min(last.start)..first.end.max(last.end);

            let (shift, weights) = LANCZOS.around(tangent * (centre(y) - self.from.y));
            let left = second.left + (part.start / channels) as i64 + shift;
            tile.load([left, y], &mut loaded[..part.len() + (TAPS - 1) * channels]);
            let whole_lanes = &mut slid[..part.len().next_multiple_of(LANES)];
            slide(simd, &loaded, channels, weights, whole_lanes);

            for ColumnGroup { first_row, levels } in readers {
                let to = (y - first_row) as usize * stride + levels.start;
                copy(&slid[levels.start - part.start..], &mut sheared[to..], levels.len());
            }
        }
        sheared
    }
}

/// One row of the result, and how the last shear makes it.
struct LastRow {
    y: i64,
    columns: Range<i64>,
    /// The columns that it takes from the second shear.
    reads: Range<i64>,
    weights: &'static [f32; TAPS],
}

/// The part of the second shear that a tile needs.
struct SecondShear {
    /// The first column and row of that part of the shear.
    left: i64,
    top: i64,
    /// The rows that each column reads.
    height: usize,
    channels: usize,
    /// The levels in a row of it, with room to run over.
    stride: usize,
    /// The groups of its columns, in the order of their first rows.
    groups: Vec<ColumnGroup>,
    /// The weight of each level, in one row for each tap.
    weights: Vec<f32>,
}

/// Neighbouring columns that the second shear moves by the same whole number of rows.
struct ColumnGroup {
    /// The row of the picture at which they begin to read.
    first_row: i64,
    /// The indices of the group's columns in a row of levels.
    levels: Range<usize>,
}

impl SecondShear {
    fn groups_that_read(&self, y: i64) -> &[ColumnGroup] {
        let begun_by = |y: i64| self.groups.partition_point(|group| group.first_row <= y);
        &self.groups[begun_by(y - self.height as i64)..begun_by(y)]
    }
}

/// Finishes the second shear and does the last, one row at a time.
#[inline(always)]
fn do_other_shears<S: Simd>(
    simd: S,
    sheared: &[f32],
    second: &SecondShear,
    rows: &[LastRow],
    tile: &mut impl Tile,
) {
    let &SecondShear { channels, stride, ref weights, .. } = second;
    let mut line = vec![0.0; stride + TAPS * channels];
    let mut slid = vec![0.0; stride];
    for row in rows {
        let [start, end] =
            [row.reads.start, row.reads.end].map(|x| (x - second.left) as usize * channels);
        let first = start / LANES * LANES;
        for at in (first..end).step_by(LANES) {
            let levels = &sheared[(row.y - second.top) as usize * stride + at..];
            let mean = interpolate(
                #[inline(always)]
                |tap| f32x16::from_slice(simd, &levels[tap * stride..][..LANES]),
                #[inline(always)]
                |tap| f32x16::from_slice(simd, &weights[tap * stride + at..][..LANES]),
            );
            mean.store_slice(&mut line[at - first..][..LANES]);
        }
        let count = (row.columns.end - row.columns.start) as usize * channels;
        let whole_lanes = &mut slid[..count.next_multiple_of(LANES)];
        slide(simd, &line[start - first..], channels, row.weights, whole_lanes);
        tile.store([row.columns.start, row.y], &mut slid[..count]);
    }
}

fn centre(index: i64) -> f64 {
    index as f64 + 0.5
}

/// Copies `count` levels. Most runs are a pixel or two, for which a call to copy them would take longer than the copying.
#[inline(always)]
fn copy(from: &[f32], to: &mut [f32], count: usize) {
    match count {
        3 => to[..3].copy_from_slice(&from[..3]),
        4 => to[..4].copy_from_slice(&from[..4]),
        6 => to[..6].copy_from_slice(&from[..6]),
        8 => to[..8].copy_from_slice(&from[..8]),
        _ => to[..count].copy_from_slice(&from[..count]),
    }
}

/// Interpolates along a row, by the same weights throughout.
#[inline(always)]
fn slide<S: Simd>(
    simd: S,
    levels: &[f32],
    channels: usize,
    weights: &[f32; TAPS],
    slid: &mut [f32],
) {
    for (number, slid) in slid.chunks_exact_mut(LANES).enumerate() {
        let levels = &levels[number * LANES..][..(TAPS - 1) * channels + LANES];
        let mean = interpolate(
            #[inline(always)]
            |tap| f32x16::from_slice(simd, &levels[tap * channels..][..LANES]),
            #[inline(always)]
            |tap| f32x16::splat(simd, weights[tap]),
        );
        mean.store_slice(slid);
    }
}

/// The weighted sum of the taps, kept within [`OVERSHOOT`] of the two in the middle.
///
/// Products and sums are rounded one by one, since not every processor can fuse them.
#[inline(always)]
fn interpolate<S: Simd>(
    level: impl Fn(usize) -> f32x16<S>,
    weight: impl Fn(usize) -> f32x16<S>,
) -> f32x16<S> {
    const HALF: usize = TAPS / 2;
    let mut before = level(0) * weight(0);
    let mut after = level(TAPS - 1) * weight(TAPS - 1);
    for tap in 1..HALF {
        before += level(tap) * weight(tap);
        after += level(TAPS - 1 - tap) * weight(TAPS - 1 - tap);
    }

    let left = level(HALF - 1);
    let right = level(HALF);
    let least = left.min(right);
    let most = left.max(right);
    let [far_left, far_right] = [level(HALF - 2), level(HALF + 1)];
    let variation_left = most.max(far_left) - least.min(far_left);
    let variation_right = most.max(far_right) - least.min(far_right);
    let slack = variation_left.min(variation_right) * OVERSHOOT;
    (before + after).max(least - slack).min(most + slack)
}
