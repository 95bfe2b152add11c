//! Tells soft pictures from hard ones.

use std::collections::HashMap;

use crate::pixels::{Picture, Rows};

/// Of a larger picture, evenly spread rows with about this many pixels are looked at.
const SAMPLED_PIXELS: u64 = 500_000;
/// Nobody draws with more colours than this.
const MOST_DRAWN_COLOURS: usize = 4096;
/// Nobody picks two colours that are only this many levels apart.
const SLIGHT: i32 = 4;
/// Fewer blended colours than this may be an artist's shading.
const FEWEST_BLENDS: usize = 8;

/// What a picture's edges are like, which decides how it is best turned.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Edges {
    /// Colours run into each other, as in a photograph or in text with grey or coloured edges.
    Soft,
    /// Each colour was chosen, as in pixel art or a line drawing.
    Hard,
}

impl Edges {
    /// Soft if there are thousands of colours, or if a third of them are mostly found between others.
    pub fn of(picture: &Picture) -> Self {
        let [width, height] = picture.size().pair();
        let step = picture.size().area().div_ceil(SAMPLED_PIXELS) as usize;
        // For each colour at an edge: how often it is a blend there, and how often it is there at all.
        let mut counts: HashMap<Premultiplied, [u32; 2]> = HashMap::new();
        for y in (0..height).step_by(step) {
            let [above, row, below] = [y.saturating_sub(1), y, (y + 1).min(height - 1)]
                .map(|y| Vec::from_iter((0..width).map(|x| levels(picture, x, y))));
            for (x, &own) in row.iter().enumerate() {
                let beside = [row[x.saturating_sub(1)], row[(x + 1).min(row.len() - 1)]];
                let pairs = [beside, [above[x], below[x]]];
                if pairs != [[own; 2]; 2] {
                    let [blends, all] = counts.entry(own).or_default();
                    *blends += u32::from(pairs.into_iter().any(|pair| is_blend(own, pair)));
                    *all += 1;
                }
            }
            if counts.len() > MOST_DRAWN_COLOURS {
                return Self::Soft;
            }
        }
        let blends = counts.values().filter(|&&[blends, all]| 5 * blends >= 3 * all).count();
        if blends >= FEWEST_BLENDS && 3 * blends >= counts.len() { Self::Soft } else { Self::Hard }
    }
}

/// Red, green and blue, each times the opacity, and the opacity.
type Premultiplied = [u8; 4];

fn levels(picture: &Picture, x: u32, y: u32) -> Premultiplied {
    let [red, green, blue, opacity] = picture.pixel(x, y).rgba();
    [red, green, blue, u8::MAX].map(|level| (u16::from(level) * u16::from(opacity) / 255) as u8)
}

/// Whether a pixel lies between two opposite neighbours in every channel, or barely differs from one.
fn is_blend(own: Premultiplied, neighbours: [Premultiplied; 2]) -> bool {
    let [before, after] =
        neighbours.map(|other| [0, 1, 2, 3].map(|at| i32::from(other[at]) - i32::from(own[at])));
    let is_slight = |step: [i32; 4]| step != [0; 4] && step.iter().all(|step| step.abs() <= SLIGHT);
    let is_between = !neighbours.contains(&own) && (0..4).all(|at| before[at] * after[at] <= 0);
    is_between || is_slight(before) || is_slight(after)
}
