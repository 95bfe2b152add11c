//! Fits any picture into the 256 colours of a GIF.

use std::collections::{BTreeMap, HashMap};

use color_quant::NeuQuant;

use super::palette::CAPACITY;
use super::{Colour, Layout, Palette, Picture, Rows};

/// A palette for more colours than fit is learnt from about this many pixels.
const SAMPLED_PIXELS: u64 = 200_000;

/// Colours that are each opaque or fully transparent. The first is the background.
#[derive(Clone)]
pub(crate) struct Reduction {
    colours: Vec<Colour>,
    /// Whether the picture that it was made for looks just the same in these colours.
    pub is_exact: bool,
}

/// The nearest colour of a kind that a palette can hold.
fn opaque_or_clear(colour: Colour) -> Colour {
    match colour.rgba() {
        [r, g, b, 128..=255] => Colour::from_rgb([r, g, b]),
        _ => Colour::TRANSPARENT,
    }
}

impl Reduction {
    pub fn new(picture: &Picture, background: Colour) -> Self {
        let mut colours = vec![opaque_or_clear(background)];
        if picture.has_transparency() && colours[0] != Colour::TRANSPARENT {
            colours.push(Colour::TRANSPARENT);
        }
        let room = CAPACITY - colours.len();

        let mut counts: BTreeMap<[u16; 4], u64> = BTreeMap::new();
        let mut is_exact = true;
        for colour in picture.pixels() {
            is_exact &= opaque_or_clear(colour) == colour || colour.is_clear();
            if !colours.contains(&opaque_or_clear(colour)) {
                *counts.entry(opaque_or_clear(colour).0).or_default() += 1;
            }
            if counts.len() > CAPACITY {
                colours.extend(learn(picture, room));
                return Self { colours, is_exact: false };
            }
        }
        // With one or two colours too many, only the rarest need to go.
        let mut by_use: Vec<_> = counts.into_iter().collect();
        by_use.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
        colours.extend(by_use.iter().take(room).map(|&(levels, _)| Colour(levels)));
        Self { colours, is_exact: is_exact && by_use.len() <= room }
    }

    pub fn palette(&self) -> Palette {
        Palette::new(self.colours.clone(), 8)
    }

    /// `picture` in the nearest of these colours.
    pub fn index(&self, picture: &Picture) -> Picture {
        let mut known: HashMap<Colour, u8> = HashMap::new();
        // Most pixels are like the one before, and need no look-up.
        let mut last_colour = self.colours[0];
        let mut last_index = 0;
        let indices = Picture::from_fn(picture.size(), Layout::GREY, |x, y| {
            let colour = opaque_or_clear(picture.pixel(x, y));
            if colour != last_colour {
                last_colour = colour;
                last_index = *known.entry(colour).or_insert_with(|| self.nearest(colour));
            }
            Colour::from_rgb([last_index; 3])
        });
        indices.with_palette(self.palette())
    }

    fn nearest(&self, colour: Colour) -> u8 {
        let distance = |other: &Colour| {
            let squares =
                colour.0.iter().zip(other.0).map(|(&a, b)| u64::from(a.abs_diff(b)).pow(2));
            (colour.is_opaque() != other.is_opaque(), squares.sum::<u64>())
        };
        let entries = (0..=u8::MAX).zip(&self.colours);
        entries.min_by_key(|(_, other)| distance(other)).map_or(0, |(index, _)| index)
    }
}

/// `count` opaque colours that suit `picture`, which has many more.
fn learn(picture: &Picture, count: usize) -> Vec<Colour> {
    let stride = (picture.size().area() / SAMPLED_PIXELS) as usize | 1;
    let opaque = picture.pixels().map(opaque_or_clear).filter(|colour| colour.is_opaque());
    let sample: Vec<u8> = opaque.step_by(stride).flat_map(Colour::rgba).collect();
    let levels = NeuQuant::new(1, count, &sample).color_map_rgb();
    levels.as_chunks().0.iter().copied().map(Colour::from_rgb).collect()
}
