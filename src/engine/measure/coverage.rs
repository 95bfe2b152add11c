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

    /// Notes that `pixels` have turned up.
    pub fn mark(&self, pixels: impl Iterator<Item = [u32; 2]>) {
        // Neighbours often share a word, and setting one takes many times as long as gathering its bits.
        let mut word = 0;
        let mut bits = 0;
        for [x, y] in pixels {
            let number = y * self.width + x;
            if number as usize / 64 != word {
                self.set(word, bits);
                word = number as usize / 64;
                bits = 0;
            }
            bits |= 1 << (number % 64);
        }
        self.set(word, bits);
    }

    fn set(&self, word: usize, bits: u64) {
        if self.words[word].load(Relaxed) & bits != bits {
            self.words[word].fetch_or(bits, Relaxed);
        }
    }

    pub fn count(&self) -> u64 {
        self.words.iter().map(|word| u64::from(word.load(Relaxed).count_ones())).sum()
    }
}
