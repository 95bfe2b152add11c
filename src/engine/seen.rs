//! Which pixels of the source have turned up on the canvas.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use rayon::prelude::*;

use super::chain::Chain;
use super::forward::{Forward, Mark};
use crate::geometry::Size;

/// One bit for each block of `zoom` by `zoom` source pixels, where `zoom` is a power of two.
pub(super) struct Seen {
    words: Vec<AtomicU64>,
    blocks: Size,
    zoom: u32,
}

impl Seen {
    pub fn new(blocks: Size, zoom: u32) -> Self {
        Self {
            words: (0..blocks.area().div_ceil(64)).map(|_| AtomicU64::new(0)).collect(),
            blocks,
            zoom,
        }
    }

    pub fn mark(&self, pixels: impl Iterator<Item = [u32; 2]>) {
        let set = |(word, bits): (usize, u64)| {
            if self.words[word].load(Relaxed) & bits != bits {
                self.words[word].fetch_or(bits, Relaxed);
            }
        };
        // Neighbours often share a word, and setting one takes many times as long as gathering its bits.
        let (shift, width) = (self.zoom.ilog2(), self.blocks.width());
        let last = pixels.fold((0, 0), |(word, bits), [x, y]| {
            let number = (y >> shift) * width + (x >> shift);
            let (own_word, bit) = (number as usize / 64, 1 << (number % 64));
            if own_word == word {
                return (word, bits | bit);
            }
            set((word, bits));
            (own_word, bit)
        });
        set(last);
    }

    /// The numbers of the blocks that were not marked.
    pub fn missing(&self) -> impl Iterator<Item = u32> {
        let words =
            (0..).step_by(64).zip(&self.words).map(|(first, word)| (first, word.load(Relaxed)));
        let gaps = words.filter(|&(_, word)| word != u64::MAX);
        let numbers = gaps.flat_map(|(first, word)| {
            (0..64).filter(move |bit| word >> bit & 1 == 0).map(move |bit| first + bit)
        });
        numbers.filter(|&number| u64::from(number) < self.blocks.area())
    }

    /// How many of those do not reach the canvas when they are followed forwards either.
    pub fn missing_for_certain(&self, chain: &Chain) -> usize {
        let (forward, zoom, width) = (Forward::new(chain), self.zoom, self.blocks.width());
        let is_lost = |number: &u32| {
            (0..zoom * zoom).all(|part| {
                let at = [number % width * zoom + part % zoom, number / width * zoom + part / zoom];
                let mut marks = vec![Mark { at: at.map(|index| index as i32), tag: 0 }];
                forward.follow(&mut marks);
                marks.is_empty()
            })
        };
        self.missing().collect::<Vec<_>>().into_par_iter().filter(is_lost).count()
    }
}
