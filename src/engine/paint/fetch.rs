//! The few loops that touch colours, and so are compiled once for each size of pixel.

use crate::engine::chain::link::Spot;
use crate::engine::trace::lookup::Lookup;
use crate::engine::trace::runs::Runs;
use crate::engine::trace::tracer::Tracer;

/// Copies source pixels, which are numbered along the rows, into the bytes of a result.
pub(crate) trait Fetch: Sync {
    /// Fills `pixels` from the sources that `lookup` gives, and prefetches those that lie `ahead` of them.
    fn gather(&self, lookup: &Lookup, ahead: u32, pixels: &mut [u8]);

    /// Fills a part of a row that begins at `at`, run by run.
    fn runs(&self, tracer: &Tracer, runs: &Runs, at: [u32; 2], pixels: &mut [u8]);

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
    fn gather(&self, lookup: &Lookup, ahead: u32, pixels: &mut [u8]) {
        let source = self.pixels;
        let (fours, rest) = pixels.as_chunks_mut::<D>().0.as_chunks_mut::<4>();
        lookup.zip(fours, 0, |four, numbers: [u32; 4]| {
            prefetch_from(source, numbers[0].wrapping_add(ahead));
            for index in 0..4 {
                four[index] = (self.convert)(source[numbers[index] as usize]);
            }
        });
        lookup.zip(rest, 4 * fours.len(), |pixel, [number]| {
            *pixel = (self.convert)(source[number as usize])
        });
    }

    fn runs(&self, tracer: &Tracer, runs: &Runs, [left, y]: [u32; 2], pixels: &mut [u8]) {
        const AT_ONCE: usize = 24;
        let source = self.pixels;
        let pixels = pixels.as_chunks_mut::<D>().0;
        let mut index = 0;
        while index < pixels.len() {
            let (mut number, length) = runs.run_at(tracer.moves(), [left + index as u32, y]);
            let end = pixels.len().min(index + length);
            while index < end {
                for offset in [0, AT_ONCE / 2] {
                    prefetch_from(source, ((number + offset) as u32).wrapping_add(tracer.ahead));
                }
                copy::<AT_ONCE, _, _>(source, number, pixels, index, &self.convert);
                number += AT_ONCE;
                index += AT_ONCE;
            }
            index = end;
        }
    }

    fn spots(&self, spots: &[Spot], source_width: u32, background: &[u8], pixels: &mut [u8]) {
        let background = background.as_chunks::<D>().0[0];
        for (pixel, &Spot { at: [x, y], cover }) in pixels.as_chunks_mut().0.iter_mut().zip(spots) {
            *pixel = if cover == Spot::FULL {
                (self.convert)(self.pixels[y as usize * source_width as usize + x as usize])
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
            for index in 0..N {
                pixels[index] = convert(block[index]);
            }
        }
        _ => copy_rest(&source[from..], &mut pixels[to..], N, convert),
    }
}

#[cold]
fn copy_rest<S: Copy, D>(source: &[S], pixels: &mut [D], most: usize, convert: &dyn Fn(S) -> D) {
    for (pixel, &found) in pixels.iter_mut().zip(source).take(most) {
        *pixel = convert(found);
    }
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
    if let Some(item) = source.get(number as usize) {
        prefetch(item);
    }
}
