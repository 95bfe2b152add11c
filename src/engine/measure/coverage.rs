//! Which pixels of the source have turned up on the canvas.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use crate::engine::chain::Chain;
use crate::engine::chain::forward::{Forward, Mark};
use crate::geometry::Size;
use crate::threads;

/// One bit for each block of `zoom` by `zoom` source pixels, where `zoom` is a power of two.
pub(crate) struct Seen {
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

    pub fn count(&self) -> u64 {
        self.words.iter().map(|word| u64::from(word.load(Relaxed).count_ones())).sum()
    }
}

/// How many of the outer `blocks` of the source have no pixel that reaches the canvas.
pub(crate) fn lost_at_the_edges(chain: &Chain, blocks: Size, zoom: u32) -> u64 {
    // Each link may trim a pixel or two.
    let (forward, depth) = (Forward::new(chain), (2 * chain.links().len() as u32).div_ceil(zoom));
    let outer =
        |count: u32| (0..depth.min(count)).chain(count.saturating_sub(depth).max(depth)..count);
    let is_lost = |[x, y]: [u32; 2]| {
        (0..zoom * zoom).all(|part| {
            let at = [x * zoom + part % zoom, y * zoom + part / zoom];
            let mut marks = vec![Mark { at: at.map(|index| index as i32), tag: 0 }];
            forward.follow(&mut marks);
            marks.is_empty()
        })
    };
    let [width, height] = blocks.pair();
    let in_row = |y: u32| {
        let is_lost = |&x: &u32| is_lost([x, y]);
        let is_outer = y < depth || y + depth >= height;
        (if is_outer {
            (0..width).filter(is_lost).count()
        } else {
            outer(width).filter(is_lost).count()
        }) as u64
    };
    threads::map(0..height, in_row).into_iter().sum()
}
