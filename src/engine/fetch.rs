//! The few loops that touch colours, and so are compiled once for each size of pixel.

use super::ladder::{Descent, Ladder};
use super::link::Spot;
use super::runs::Runs;
use super::surface::BLOCK;

/// Copies source pixels, which are numbered along the rows, into the bytes of a result.
pub(super) trait Fetch: Sync {
    /// `ahead` is the ladder's.
    fn gather(&self, descent: &Descent, ahead: u32, pixels: &mut [u8]);

    /// Fills a part of a row that begins at `at`, run by run.
    fn runs(&self, ladder: &Ladder, runs: &Runs, at: [u32; 2], pixels: &mut [u8]);

    /// Takes the first pixel of `background` wherever a spot is not all picture.
    fn spots(&self, spots: &[Spot], source_width: u32, background: &[u8], pixels: &mut [u8]);

    /// Adds the 8-bit levels of each block's part of one line to its sums.
    fn add_up(&self, descent: &Descent, ahead: u32, sums: &mut [[u16; 4]]);
}

/// Source pixels of `S` bytes, and what makes one into a pixel of the result.
pub(super) struct Converter<'a, const S: usize, F> {
    pub pixels: &'a [[u8; S]],
    pub convert: F,
}

impl<const S: usize, const D: usize, F: Fn([u8; S]) -> [u8; D] + Sync> Fetch
    for Converter<'_, S, F>
{
    fn gather(&self, descent: &Descent, ahead: u32, pixels: &mut [u8]) {
        let (source, (fours, rest)) =
            (self.pixels, pixels.as_chunks_mut::<D>().0.as_chunks_mut::<4>());
        descent.zip(fours, 0, |four, numbers: [u32; 4]| {
            prefetch_from(source, numbers[0].wrapping_add(ahead));
            for index in 0..4 {
                four[index] = (self.convert)(source[numbers[index] as usize]);
            }
        });
        descent.zip(rest, 4 * fours.len(), |pixel, [number]| {
            *pixel = (self.convert)(source[number as usize])
        });
    }

    fn runs(&self, ladder: &Ladder, runs: &Runs, [mut x, y]: [u32; 2], pixels: &mut [u8]) {
        // Copying a fixed number, and letting the next run write over the excess, needs no guess at a branch.
        const AT_ONCE: usize = 24;
        let (source, mut rest) = (self.pixels, pixels.as_chunks_mut::<D>().0);
        while !rest.is_empty() {
            let (number, length) = runs.from(ladder.rungs(), [x, y]);
            for offset in [0, AT_ONCE / 2] {
                prefetch_from(source, ((number + offset) as u32).wrapping_add(ladder.ahead));
            }
            let length = match (
                rest.first_chunk_mut::<AT_ONCE>(),
                source[number..].first_chunk::<AT_ONCE>(),
            ) {
                (Some(block), Some(sources)) => {
                    (0..AT_ONCE).for_each(|index| block[index] = (self.convert)(sources[index]));
                    length.min(AT_ONCE)
                }
                _ => {
                    rest[0] = (self.convert)(source[number]);
                    1
                }
            };
            (x, rest) = (x + length as u32, &mut rest[length..]);
        }
    }

    fn spots(&self, spots: &[Spot], source_width: u32, background: &[u8], pixels: &mut [u8]) {
        let background = background.as_chunks::<D>().0[0];
        for (pixel, &Spot { at: [x, y], cover }) in pixels.as_chunks_mut().0.iter_mut().zip(spots) {
            let number = || y as usize * source_width as usize + x as usize;
            *pixel = if cover == Spot::FULL {
                (self.convert)(self.pixels[number()])
            } else {
                background
            };
        }
    }

    fn add_up(&self, descent: &Descent, ahead: u32, sums: &mut [[u16; 4]]) {
        // Every other level of a pixel has room to grow within a 32-bit word.
        const EVEN_BYTES: u32 = 0x00ff_00ff;
        let source = self.pixels;
        // Deeper pixels never come here, and saying so keeps them from being compiled.
        assert!(D <= 4);
        descent.zip(sums, 0, |sum, block: [u32; BLOCK as usize]| {
            prefetch_from(source, block[0].wrapping_add(ahead));
            let [mut even, mut odd] = [0; 2];
            for number in block {
                let (pixel, mut levels) = ((self.convert)(source[number as usize]), [0; 4]);
                levels[..D.min(4)].copy_from_slice(&pixel[..D.min(4)]);
                even += u32::from_le_bytes(levels) & EVEN_BYTES;
                odd += u32::from_le_bytes(levels) >> 8 & EVEN_BYTES;
            }
            let more = [even, odd, even >> 16, odd >> 16];
            sum.iter_mut().zip(more).for_each(|(sum, more)| *sum += more as u16);
        });
    }
}

/// Starts something on its way into the cache. The processor does not foresee a walk across the rows.
#[inline(always)]
pub(super) fn prefetch<T>(item: &T) {
    #[cfg(target_arch = "x86_64")]
    safe_arch::prefetch_t0(item);
    #[cfg(not(target_arch = "x86_64"))]
    let _ = item;
}

#[inline(always)]
fn prefetch_from<T>(source: &[T], number: u32) {
    source.get(number as usize).into_iter().for_each(prefetch);
}
