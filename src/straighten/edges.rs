//! Tells soft pictures from hard ones, and from drawings of thin lines.

use std::collections::HashMap;

use super::backdrop::is_behind;
use super::ground::Ground;
use crate::pixels::{Picture, Rows};

/// Of a larger picture, evenly spread rows with about this many pixels are looked at.
const SAMPLED_PIXELS: u64 = 500_000;
/// Nobody draws with more colours than this.
const MOST_DRAWN_COLOURS: usize = 4096;
/// Nobody picks two colours that are only this many levels apart.
const SLIGHT: i32 = 4;
/// Fewer blended colours than this may be an artist's shading.
const FEWEST_BLENDS: usize = 8;
/// A sprite is no wider or higher than this.
const SPRITE_SIDE: u32 = 64;
/// Up to this width and height, thin lines are taken for pixel art, such as a button or a frame.
const PIXEL_ART_SIDE: u32 = 128;

/// What a picture's edges are like, which decides how it is best turned.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Edges {
    /// Colours run into each other, as in a photograph or in text with grey or coloured edges.
    Soft,
    /// Each colour was chosen, as in pixel art or a black-and-white scan.
    Hard,
    /// Each colour was chosen, but it is drawn in thin lines on a plain ground, which skews alone cut into dots.
    ThinLines,
}

impl Edges {
    /// Soft if there are thousands of colours, or if a third of them are mostly found between others.
    /// A small figure with a sharp outline is hard, however it is shaded.
    /// A larger picture that is not soft may be a drawing of thin lines.
    pub fn of(picture: &Picture) -> Self {
        if Self::are_soft(picture) {
            return Self::Soft;
        }
        if longer_side(picture) > PIXEL_ART_SIDE
            && Ground::of(picture).is_some_and(|ground| ground.has_thin_lines())
        {
            return Self::ThinLines;
        }
        Self::Hard
    }

    /// Whether [`of`](Self::of) gives [`Soft`](Self::Soft). This does not look for thin lines, which takes longer.
    pub(crate) fn are_soft(picture: &Picture) -> bool {
        !is_a_sprite(picture) && has_blended_colours(picture)
    }

    /// Whether a picture with these edges comes out better blended.
    pub(crate) fn call_for_blending(self) -> bool {
        self != Self::Hard
    }
}

fn longer_side(picture: &Picture) -> u32 {
    picture.size().width().max(picture.size().height())
}

/// Whether the colours of `picture` run into each other.
fn has_blended_colours(picture: &Picture) -> bool {
    let [width, height] = picture.size().pair();
    let step = picture.size().area().div_ceil(SAMPLED_PIXELS) as usize;
    let mut colours: HashMap<Premultiplied, Sightings> = HashMap::new();
    for y in (0..height).step_by(step) {
        let [above, row, below] = [y.saturating_sub(1), y, (y + 1).min(height - 1)]
            .map(|y| (0..width).map(|x| levels(picture, x, y)).collect::<Vec<_>>());
        for (x, &own) in row.iter().enumerate() {
            let beside = [row[x.saturating_sub(1)], row[(x + 1).min(row.len() - 1)]];
            let pairs = [beside, [above[x], below[x]]];
            if pairs != [[own; 2]; 2] {
                colours.entry(own).or_default().add(pairs.map(|pair| Steps::new(own, pair)));
            }
        }
        if colours.len() > MOST_DRAWN_COLOURS {
            return true;
        }
    }

    let mostly = |times: fn(&Sightings) -> u32| {
        colours.values().filter(|seen| 5 * times(seen) >= 3 * seen.all).count()
    };
    let blends = mostly(|seen| seen.blends);
    let mixes = mostly(|seen| seen.mixes);
    // Of print in four greys, only the lighter of the two in the middle is mostly between others.
    // The grey of print lies on either side of its ink, and that of a shadow or a bevel on one.
    let [before, after] =
        [0, 1].map(|side| colours.values().map(|seen| seen.lighter[side]).sum::<u32>());
    let is_two_sided = 3 * before.min(after) >= before.max(after);
    let is_shaded = blends >= FEWEST_BLENDS && 3 * blends >= colours.len();
    let is_print_in_few_greys = mixes > 0 && 4 * mixes >= colours.len() && is_two_sided;
    is_shaded || is_print_in_few_greys
}

/// Whether it is small, and stands on a plain ground into which its outline does not fade.
fn is_a_sprite(picture: &Picture) -> bool {
    if longer_side(picture) > SPRITE_SIDE {
        return false;
    }
    let [width, height] = picture.size().pair();
    let positions = || (0..height).flat_map(|y| (0..width).map(move |x| [x, y]));
    let at = |[x, y]: [u32; 2]| levels(picture, x.min(width - 1), y.min(height - 1));
    if positions().any(|position| at(position) == [0; 4]) {
        // Black may be a shadow, which fades even in pixel art.
        let mut coloured = positions().map(at).filter(|levels| levels[..3] != [0; 3]).peekable();
        return coloured.peek().is_some() && coloured.all(|levels| levels[3] == u8::MAX);
    }

    let ground = at([0, 0]);
    // Shading within the figure may fade into the ground's colour, so only the outside counts.
    let rows = (0..height).map(|y| (0..width).map(|x| at([x, y])).collect::<Vec<_>>());
    let columns = (0..width).map(|x| (0..height).map(|y| at([x, y])).collect::<Vec<_>>());
    let inwards = rows.chain(columns).flat_map(|line| [line.iter().rev().copied().collect(), line]);
    let mut crossings = 0;
    let mut fading = 0;
    for line in inwards {
        if let Some(first) = line.iter().position(|&pixel| pixel != ground)
            && first > 0
            && let Some(&next) = line.get(first + 1)
        {
            crossings += 1;
            fading += usize::from(Steps::new(line[first], [ground, next]).is_mix());
        }
    }
    20 * fading < crossings && is_behind(|colour| colour == picture.pixel(0, 0), 0.125, picture)
}

/// How often a colour is found at an edge, and how it stands to its neighbours there.
#[derive(Default)]
struct Sightings {
    all: u32,
    /// The times that it lies between two neighbours, or barely differs from one.
    blends: u32,
    /// The times that it is a mixture of two neighbours, as in text with only a few greys.
    mixes: u32,
    /// Of such pairs, how often the first is the lighter, and how often the second.
    lighter: [u32; 2],
}

impl Sightings {
    fn add(&mut self, both_ways: [Steps; 2]) {
        let any = |test: fn(&Steps) -> bool| both_ways.iter().any(test);
        let is_gradual = any(Steps::is_slight) && !any(Steps::is_speck);
        self.all += 1;
        self.blends += u32::from(is_gradual || any(Steps::is_between));
        self.mixes += u32::from(any(Steps::is_mix));
        for Steps([before, _]) in both_ways.into_iter().filter(Steps::is_mix) {
            self.lighter[usize::from(before.iter().sum::<i32>() < 0)] += 1;
        }
    }
}

/// Red, green and blue, each times the opacity, and the opacity.
type Premultiplied = [u8; 4];

fn levels(picture: &Picture, x: u32, y: u32) -> Premultiplied {
    let [red, green, blue, opacity] = picture.pixel(x, y).rgba();
    [red, green, blue, u8::MAX].map(|level| (u16::from(level) * u16::from(opacity) / 255) as u8)
}

/// How two opposite neighbours differ from a pixel, in each channel.
struct Steps([[i32; 4]; 2]);

impl Steps {
    fn new(own: Premultiplied, neighbours: [Premultiplied; 2]) -> Self {
        let step = |other: Premultiplied, at: usize| i32::from(other[at]) - i32::from(own[at]);
        Self(neighbours.map(|other| [0, 1, 2, 3].map(|at| step(other, at))))
    }

    fn is_slight(&self) -> bool {
        self.0.iter().any(|step| *step != [0; 4] && step.iter().all(|part| part.abs() <= SLIGHT))
    }

    /// Whether it is a stray near-twin of one colour on both sides.
    fn is_speck(&self) -> bool {
        self.0[0] == self.0[1] && self.is_slight()
    }

    fn is_between(&self) -> bool {
        let [before, after] = self.0;
        !self.0.contains(&[0; 4]) && (0..4).all(|at| before[at] * after[at] <= 0)
    }

    /// Whether the pixel lies on the straight line between its neighbours' colours, to within about two degrees.
    fn is_mix(&self) -> bool {
        let [before, after] = self.0;
        let dot = |one: [i32; 4], other: [i32; 4]| -> i64 {
            (0..4).map(|at| i64::from(one[at] * other[at])).sum()
        };
        self.is_between()
            && 1000 * dot(before, after).pow(2) >= 999 * dot(before, before) * dot(after, after)
    }
}
