//! The few loops that touch colours, and so are compiled once for each size of pixel.

use super::descent::Descent;
use super::ladder::Ladder;
use super::runs::Runs;
use super::stairs::{Foot, Stairs, TREAD};
use crate::engine::chain::link::Spot;

/// Copies source pixels, which are numbered along the rows, into the bytes of a result.
pub(crate) trait Fetch: Sync {
    /// `ahead` is the ladder's.
    fn gather(&self, descent: &Descent, ahead: u32, pixels: &mut [u8]);

    /// Fills a part of a row that comes to the stairs at `at`.
    fn treads(&self, stairs: &Stairs, foot: &Foot, at: [u32; 2], ahead: u32, pixels: &mut [u8]);

    /// Fills a part of a row that begins at `at`, run by run.
    fn runs(&self, ladder: &Ladder, runs: &Runs, at: [u32; 2], pixels: &mut [u8]);

    /// Takes the first pixel of `background` wherever a spot is not all picture.
    fn spots(&self, spots: &[Spot], source_width: u32, background: &[u8], pixels: &mut [u8]);
}

/// Source pixels of `S` bytes, and what makes one into a pixel of the result.
pub(crate) struct Converter<'a, const S: usize, F> {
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

    fn treads(&self, stairs: &Stairs, foot: &Foot, at: [u32; 2], ahead: u32, pixels: &mut [u8]) {
        let (source, pixels) = (self.pixels, pixels.as_chunks_mut::<D>().0);
        match foot {
            Foot::Rows(starts) => {
                let starts = &starts[..];
                stairs.walk(at, pixels.len(), |place, [x, y]| {
                    let number = starts[y as usize].wrapping_add(x);
                    prefetch_from(source, number.wrapping_add(ahead));
                    copy::<TREAD, _, _>(source, number as usize, pixels, place, &self.convert);
                });
            }
            Foot::Columns { offsets, starts, step } => {
                let (offsets, starts, step) = (&offsets[..], &starts[..], *step);
                stairs.walk(at, pixels.len(), |place, [x, y]| {
                    let x = x.wrapping_sub(offsets[y as usize]) as usize;
                    let (starts, down) = (&starts[x..x + TREAD], y.wrapping_mul(step));
                    prefetch_from(source, starts[0].wrapping_add(down).wrapping_add(ahead));
                    let fill = |tread: &mut [[u8; D]]| {
                        for (pixel, start) in tread.iter_mut().zip(starts) {
                            // Only the excess can be outside the source.
                            if let Some(&found) = source.get(start.wrapping_add(down) as usize) {
                                *pixel = (self.convert)(found);
                            }
                        }
                    };
                    match pixels.get_mut(place..place + TREAD) {
                        Some(tread) => fill(tread),
                        None => fill(&mut pixels[place..]),
                    }
                });
            }
        }
    }

    fn runs(&self, ladder: &Ladder, runs: &Runs, [left, y]: [u32; 2], pixels: &mut [u8]) {
        const AT_ONCE: usize = 24;
        let (source, pixels, mut place) = (self.pixels, pixels.as_chunks_mut::<D>().0, 0);
        while place < pixels.len() {
            let (mut number, length) = runs.from(ladder.rungs(), [left + place as u32, y]);
            let end = pixels.len().min(place + length);
            while place < end {
                for offset in [0, AT_ONCE / 2] {
                    prefetch_from(source, ((number + offset) as u32).wrapping_add(ladder.ahead));
                }
                copy::<AT_ONCE, _, _>(source, number, pixels, place, &self.convert);
                (number, place) = (number + AT_ONCE, place + AT_ONCE);
            }
            place = end;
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
}

/// Copies `N` pixels, or as many as there are. A fixed number needs no guess at a branch, and the
/// next copy writes over any excess.
#[inline(always)]
fn copy<const N: usize, S: Copy, D>(
    source: &[S],
    from: usize,
    pixels: &mut [D],
    to: usize,
    convert: &impl Fn(S) -> D,
) {
    match (source.get(from..from + N), pixels.get_mut(to..to + N)) {
        (Some(block), Some(pixels)) => {
            (0..N).for_each(|place| pixels[place] = convert(block[place]))
        }
        _ => copy_rest(&source[from..], &mut pixels[to..], N, convert),
    }
}

#[cold]
fn copy_rest<S: Copy, D>(source: &[S], pixels: &mut [D], most: usize, convert: &dyn Fn(S) -> D) {
    pixels.iter_mut().zip(source).take(most).for_each(|(pixel, &found)| *pixel = convert(found));
}

/// Starts something on its way into the cache. The processor does not foresee a walk across the rows.
#[inline(always)]
pub(crate) fn prefetch<T>(item: &T) {
    #[cfg(target_arch = "x86_64")]
    safe_arch::prefetch_t0(item);
    #[cfg(not(target_arch = "x86_64"))]
    let _ = item;
}

#[inline(always)]
fn prefetch_from<T>(source: &[T], number: u32) {
    source.get(number as usize).into_iter().for_each(prefetch);
}
