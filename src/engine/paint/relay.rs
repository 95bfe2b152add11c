//! Takes a patch through one link. This is for a canvas that is never held, and so cannot be traced back to.

use std::ops::Range;

use crate::engine::blend::patch::{Patch, Row};
use crate::engine::blend::region::Region;
use crate::engine::chain::link::{Link, Motion, Spot};
use crate::geometry::Axis;

/// What a vertical slide needs is worked out for this many columns at a time.
const COLUMNS_AT_ONCE: u32 = 16;

/// The part of a link's input that `wanted` is made from.
pub(super) fn input_for(link: &Link, wanted: &Region) -> Region {
    match &link.motion {
        Motion::Shift { axis: Axis::Horizontal, offsets } => {
            let mut input = Region::empty(wanted.rows());
            for (y, columns) in wanted.spans() {
                let sources = moved(columns, -offsets[y as usize], link.input.width());
                if !sources.is_empty() {
                    input.include(y..y + 1, sources);
                }
            }
            input
        }
        Motion::Shift { axis: Axis::Vertical, offsets } => {
            before_columns_slid(offsets, link.input.height(), wanted)
        }
        _ => {
            let rows = wanted.spans().flat_map(|(y, columns)| sources(link, columns, y));
            let positions =
                rows.filter(|spot| spot.cover > 0).map(|spot| spot.at.map(|at| at as u32));
            enclosing(positions.map(|[x, y]| Block { columns: x..x + 1, rows: y..y + 1 }).collect())
        }
    }
}

/// Fills `output` from `input`, which is the [`input_for`] it and is used up. `background` is one row.
pub(super) fn paint_link(link: &Link, background: &[u8], input: &mut Patch, output: &mut Patch) {
    let size = input.pixel_bytes();
    let is_all_picture = input.region().area() == output.region().area();
    match &link.motion {
        // Each row has its bytes already, and only its columns change.
        Motion::Shift { axis: Axis::Horizontal, .. } if is_all_picture => {
            input.reset(output.region().clone());
            std::mem::swap(input, output);
        }
        Motion::Shift { axis: Axis::Horizontal, offsets } => {
            for Row { y, columns, pixels } in output.rows_mut() {
                let offset = offsets[y as usize];
                let sources = moved(columns.clone(), -offset, link.input.width());
                if sources.len() < columns.len() {
                    pixels.copy_from_slice(&background[..pixels.len()]);
                }
                if !sources.is_empty() {
                    let start =
                        (sources.start.wrapping_add_signed(offset) - columns.start) as usize;
                    pixels[start * size..][..sources.len() * size]
                        .copy_from_slice(input.pixels(sources, y));
                }
            }
        }
        Motion::Shift { axis: Axis::Vertical, offsets } => {
            slide_columns(offsets, background, input, output);
        }
        _ => {
            for Row { y, columns, pixels } in output.rows_mut() {
                for (pixel, spot) in pixels.chunks_exact_mut(size).zip(sources(link, columns, y)) {
                    let [x, y] = spot.at.map(|at| at as u32);
                    let source =
                        if spot.cover > 0 { input.pixels(x..x + 1, y) } else { background };
                    pixel.copy_from_slice(&source[..size]);
                }
            }
        }
    }
}

fn sources(link: &Link, columns: Range<u32>, y: u32) -> Vec<Spot> {
    let mut spots: Vec<_> = columns.map(|x| Spot::solid([x as i32, y as i32])).collect();
    link.pull_back(&mut spots);
    spots
}

/// What is left of `range` on a line of this `length`, once it has moved `by` so much.
fn moved(range: Range<u32>, by: i32, length: u32) -> Range<u32> {
    let [start, end] = [range.start, range.end].map(|at| at.saturating_add_signed(by).min(length));
    start..end
}

/// A rectangle that may have no rows.
struct Block {
    columns: Range<u32>,
    rows: Range<u32>,
}

/// The smallest region that holds all of `blocks`.
fn enclosing(mut blocks: Vec<Block>) -> Region {
    blocks.retain(|block| !block.rows.is_empty());
    let top = blocks.iter().map(|block| block.rows.start).min().unwrap_or(0);
    let bottom = blocks.iter().map(|block| block.rows.end).max().unwrap_or(0);
    let mut region = Region::empty(top..bottom);
    for block in blocks {
        region.include(block.rows, block.columns);
    }
    region
}

/// The part of a canvas of this `height` that `wanted` is made from, once its columns have slid by `offsets`.
fn before_columns_slid(offsets: &[i32], height: u32, wanted: &Region) -> Region {
    let all = wanted.columns();
    let groups_of = |columns: Range<u32>| {
        (columns.start - all.start) / COLUMNS_AT_ONCE
            ..(columns.end - all.start).div_ceil(COLUMNS_AT_ONCE)
    };
    // This region lies on its side: each of its rows is a group of columns.
    let mut groups = Region::empty(0..(all.len() as u32).div_ceil(COLUMNS_AT_ONCE));
    for (y, columns) in wanted.spans() {
        groups.include(groups_of(columns), y..y + 1);
    }

    let blocks = groups.spans().map(|(group, rows)| {
        let left = all.start + group * COLUMNS_AT_ONCE;
        let columns = left..all.end.min(left + COLUMNS_AT_ONCE);
        let offsets = offsets[columns.start as usize..columns.end as usize].iter().copied();
        let top = moved(rows.clone(), -offsets.clone().fold(i32::MIN, i32::max), height).start;
        let bottom = moved(rows, -offsets.fold(i32::MAX, i32::min), height).end;
        Block { columns, rows: top..bottom }
    });
    enclosing(blocks.collect())
}

/// Neighbouring columns that slide alike, as bytes of a row.
struct AlikeColumns {
    bytes: Range<usize>,
    offset: i32,
}

fn slide_columns(offsets: &[i32], background: &[u8], input: &Patch, output: &mut Patch) {
    /// A copy of a fixed length needs no call, and the next one writes over the excess.
    const SHORT: usize = 16;
    let size = input.pixel_bytes();
    let region = output.region().clone();
    let all = region.columns();
    if all.is_empty() {
        return;
    }

    let mut runs = Vec::new();
    let mut end = all.start as usize * size;
    for alike in offsets[all.start as usize..all.end as usize].chunk_by(|a, b| a == b) {
        runs.push(AlikeColumns { bytes: end..end + alike.len() * size, offset: alike[0] });
        end += alike.len() * size;
    }

    // The input has every row that is needed, so any other lies off the canvas.
    let rows = input.region().rows();
    for (y, columns) in region.spans() {
        let [left, right] = [columns.start, columns.end].map(|x| x as usize * size);
        let pixels = output.onwards_mut(left, y);
        let first = runs.partition_point(|run| run.bytes.end <= left);
        for run in runs[first..].iter().take_while(|run| run.bytes.start < right) {
            let start = run.bytes.start.max(left);
            let length = run.bytes.end.min(right) - start;
            let row = y.wrapping_add_signed(-run.offset);
            let from = if rows.contains(&row) { input.onwards(start, row) } else { background };
            let to = &mut pixels[start - left..];
            if length <= SHORT {
                to[..SHORT].copy_from_slice(&from[..SHORT]);
            } else {
                to[..length].copy_from_slice(&from[..length]);
            }
        }
    }
}
