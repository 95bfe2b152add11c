//! Which pixels of the source have turned up on the canvas.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use crate::geometry::Size;

/// One bit for each source pixel.
pub(super) struct Coverage {
    words: Vec<AtomicU64>,
    width: u32,
}

impl Coverage {
    pub fn new(source: Size) -> Self {
        let words = (0..source.area().div_ceil(64)).map(|_| AtomicU64::new(0)).collect();
        Self { words, width: source.width() }
    }

    pub fn mark(&self, pixels: impl Iterator<Item = [u32; 2]>) {
        let set = |(word, bits): (usize, u64)| {
            if self.words[word].load(Relaxed) & bits != bits {
                self.words[word].fetch_or(bits, Relaxed);
            }
        };
        // Neighbours often share a word, and setting one takes many times as long as gathering its bits.
        let last = pixels.fold((0, 0), |(word, bits), [x, y]| {
            let number = y * self.width + x;
            let own_word = number as usize / 64;
            let bit = 1 << (number % 64);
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
