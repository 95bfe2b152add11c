//! A rotation as three shears, each of which interpolates along one axis only (Unser, Thévenaz and
//! Yaroslavsky, 1995).
//!
//! Beyond its edges the picture is taken to repeat its outermost pixels, so nothing rings there.

use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x16};

use super::kernel::{LANCZOS, TAPS};
use crate::geometry::Angle;

/// Levels that are interpolated at once.
const LANES: usize = 16;
/// A result may pass the range of the four nearest pixels by this share of it. Fine lines need that
/// much, and the ripples that a long kernel leaves beside an edge are cut off.
const OVERSHOOT: f32 = 0.25;

/// A turn by at most 45°. Places are in pixels from the top left corner, with y down.
#[derive(Clone, Copy)]
pub(crate) struct Shears {
    pub angle: Angle,
    /// A point of the picture, and where it ends up.
    pub from: [f64; 2],
    pub to: [f64; 2],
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
        dispatch!(Level::new(), simd => self.turn_with(simd, top, columns, channels, tile));
    }

    #[inline(always)]
    fn turn_with<S: Simd>(
        self,
        simd: S,
        top: i64,
        columns: &[Range<i64>],
        channels: usize,
        tile: &mut impl Tile,
    ) {
        let ([outer, middle, _], centre) =
            (self.angle.shear_tangents(), |index: i64| index as f64 + 0.5);
        // The last shear: where each row reads the columns that the second leaves.
        let rows = (top..).zip(columns).filter(|(_, columns)| !columns.is_empty());
        let rows = Vec::from_iter(rows.map(|(y, columns)| {
            let (shift, weights) =
                LANCZOS.around(self.from[0] - self.to[0] + outer * (centre(y) - self.to[1]));
            (y, columns, columns.start + shift..columns.end + shift + TAPS as i64 - 1, weights)
        }));
        let Some(needed) = rows
            .iter()
            .map(|row| row.2.clone())
            .reduce(|a, b| a.start.min(b.start)..a.end.max(b.end))
        else {
            return;
        };
        let (width, top) = ((needed.end - needed.start) as usize, rows[0].0);
        let height = (rows[rows.len() - 1].0 - top) as usize + TAPS;
        let stride = (width * channels).next_multiple_of(LANES) + LANES;

        // The second shear: the row of the picture at which each column starts, and its weights.
        let (mut firsts, mut weights) = (Vec::with_capacity(width), vec![0.0; TAPS * stride]);
        for (column, x) in needed.clone().enumerate() {
            let (first, own) =
                LANCZOS.around(self.from[1] - self.to[1] + middle * (centre(x) - self.from[0]));
            firsts.push(top + first);
            for (row, &weight) in weights.chunks_exact_mut(stride).zip(own) {
                row[column * channels..][..channels].fill(weight);
            }
        }

        // The first shear, stored with each column moved by the whole part of the second.
        let mut sheared = vec![0.0; height * stride];
        let (mut line, mut slid) = (vec![0.0; stride + TAPS * channels], vec![0.0; stride]);
        let (mut start, mut runs) = (0, Vec::new());
        for run in firsts.chunk_by(|a, b| a == b) {
            runs.push((run[0], start..start + run.len() * channels));
            start += run.len() * channels;
        }
        runs.sort_by_key(|run| run.0);
        for y in runs[0].0..runs[runs.len() - 1].0 + height as i64 {
            let runs = &runs[runs.partition_point(|run| run.0 <= y - height as i64)
                ..runs.partition_point(|run| run.0 <= y)];
            let (near, far) = (&runs[0].1, &runs[runs.len() - 1].1);
            let part = near.start.min(far.start)..near.end.max(far.end);
            let (shift, weights) = LANCZOS.around(outer * (centre(y) - self.from[1]));
            let left = needed.start + (part.start / channels) as i64 + shift;
            tile.load([left, y], &mut line[..part.len() + (TAPS - 1) * channels]);
            slide(simd, &line, channels, weights, &mut slid[..part.len().next_multiple_of(LANES)]);
            for (first, levels) in runs {
                let (from, to) = (
                    &slid[levels.start - part.start..],
                    (y - first) as usize * stride + levels.start,
                );
                copy(from, &mut sheared[to..], levels.len());
            }
        }

        for (y, columns, read, across) in rows {
            let [start, end] =
                [read.start, read.end].map(|x| (x - needed.start) as usize * channels);
            let first = start / LANES * LANES;
            for at in (first..end).step_by(LANES) {
                let levels = &sheared[(y - top) as usize * stride + at..];
                let mean = interpolate(
                    #[inline(always)]
                    |tap| f32x16::from_slice(simd, &levels[tap * stride..][..LANES]),
                    #[inline(always)]
                    |tap| f32x16::from_slice(simd, &weights[tap * stride + at..][..LANES]),
                );
                mean.store_slice(&mut line[at - first..][..LANES]);
            }
            let count = (columns.end - columns.start) as usize * channels;
            slide(
                simd,
                &line[start - first..],
                channels,
                across,
                &mut slid[..count.next_multiple_of(LANES)],
            );
            tile.store([columns.start, y], &mut slid[..count]);
        }
    }
}

/// Most runs are a pixel or two, for which a call to copy them would take longer than the copying.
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

/// Products and sums are rounded one by one, since not every processor can fuse them.
#[inline(always)]
fn interpolate<S: Simd>(
    level: impl Fn(usize) -> f32x16<S>,
    weight: impl Fn(usize) -> f32x16<S>,
) -> f32x16<S> {
    const HALF: usize = TAPS / 2;
    let (mut before, mut after) = (level(0) * weight(0), level(TAPS - 1) * weight(TAPS - 1));
    for tap in 1..HALF {
        before += level(tap) * weight(tap);
        after += level(TAPS - 1 - tap) * weight(TAPS - 1 - tap);
    }
    let [a, b, c, d] = [level(HALF - 2), level(HALF - 1), level(HALF), level(HALF + 1)];
    let (least, most) = (a.min(b).min(c.min(d)), a.max(b).max(c.max(d)));
    let slack = (most - least) * OVERSHOOT;
    (before + after).max(least - slack).min(most + slack)
}
