//! A picture in grey, at any of several sizes.

use crate::pixels::{Colour, Layout, Picture, Rows};
use crate::threads;

pub(super) struct Grey {
    pub width: usize,
    pub height: usize,
    pub levels: Vec<u8>,
}

impl Grey {
    /// `picture` over `backdrop`, with no more pixels than a square of `side`.
    pub fn of(picture: &Picture, backdrop: Colour, side: usize) -> Self {
        let lightness = |colour: Colour| colour.over(backdrop).luma() as u8;
        let mut table: [u8; 256] = std::array::from_fn(|level| level as u8);
        let colours = picture.palette().into_iter().flat_map(|palette| palette.colours());
        for (level, &colour) in table.iter_mut().zip(colours) {
            *level = lightness(colour);
        }

        let layout = picture.layout();
        let row_bytes = picture.row_bytes();
        Self::averaged(picture.size().pair().map(|side| side as usize), side, &|y, sums| {
            let row = &picture.bytes()[y * row_bytes..][..row_bytes];
            match layout {
                Layout::GREY => add(sums, row.iter().map(|&index| table[usize::from(index)])),
                Layout::RGB => add(sums, row.as_chunks().0.iter().map(quick_luma)),
                _ => {
                    let pixels = row.chunks_exact(layout.bytes_per_pixel());
                    add(sums, pixels.map(|pixel| lightness(layout.read(pixel))));
                }
            }
        })
    }

    /// This picture with no more pixels than a square of `side`.
    pub fn shrunk(&self, side: usize) -> Self {
        Self::averaged([self.width, self.height], side, &|y, sums| {
            add(sums, self.row(y).iter().copied())
        })
    }

    /// The means of square blocks of a picture with these `sides`, so that about `side` by `side` are
    /// left. `add_row` adds a row's levels to the sums of the columns.
    fn averaged(
        sides: [usize; 2],
        side: usize,
        add_row: &(dyn Fn(usize, &mut [u32]) + Sync),
    ) -> Self {
        const ROWS_AT_ONCE: usize = 32;
        // By area, since the print on a long strip is no larger than that on a page.
        let step = (sides[0] * sides[1]).isqrt().div_ceil(side).max(1);
        let [width, height] = sides.map(|side| side / step);
        let mut levels = vec![0; width * height];
        let bands = levels.chunks_mut(ROWS_AT_ONCE * width.max(1)).enumerate();
        threads::for_each(bands, |(band, levels)| {
            let mut sums = vec![0; width * step];
            let share = 1.0 / (step * step) as f32;
            for (y, row) in (band * ROWS_AT_ONCE..).zip(levels.chunks_exact_mut(width)) {
                sums.fill(0);
                for y in y * step..(y + 1) * step {
                    add_row(y, &mut sums);
                }
                if step == 1 {
                    for (level, &sum) in row.iter_mut().zip(&sums) {
                        *level = sum as u8;
                    }
                    continue;
                }
                for (level, sums) in row.iter_mut().zip(sums.chunks_exact(step)) {
                    *level = (sums.iter().sum::<u32>() as f32 * share + 0.5) as u8;
                }
            }
        });
        Self { width, height, levels }
    }

    /// This picture after three running means of `span` pixels along each axis, which is nearly a Gaussian blur.
    pub fn blurred(mut self, span: usize) -> Self {
        for _ in 0..2 {
            threads::for_each(self.levels.chunks_exact_mut(self.width), |row| blur(row, span));
            self = self.transposed();
        }
        self
    }

    fn transposed(&self) -> Self {
        let mut levels = Vec::with_capacity(self.levels.len());
        for x in 0..self.width {
            levels.extend(self.levels[x..].iter().step_by(self.width));
        }
        Self { width: self.height, height: self.width, levels }
    }

    pub fn row(&self, y: usize) -> &[u8] {
        &self.levels[y * self.width..][..self.width]
    }
}

/// Takes three running means of `span` levels. Beyond its ends, the row is taken to be mirrored.
fn blur(row: &mut [u8], span: usize) {
    const PASSES: usize = 3;
    // Each pass shortens the sums by one less than the span.
    let margin = PASSES * (span - 1);
    let before = row[..margin / 2].iter().rev();
    let after = row.iter().rev().take(margin - margin / 2);
    let mut sums: Vec<u32> = before.chain(&*row).chain(after).map(|&level| level.into()).collect();
    for _ in 0..PASSES {
        let mut running: u32 = sums[..span - 1].iter().sum();
        let count = sums.len() - (span - 1);
        for start in 0..count {
            running += sums[start + span - 1];
            let first = std::mem::replace(&mut sums[start], running);
            running -= first;
        }
        sums.truncate(count);
    }
    let share = 1.0 / span.pow(PASSES as u32) as f32;
    for (level, sum) in row.iter_mut().zip(sums) {
        *level = (sum as f32 * share + 0.5) as u8;
    }
}

fn add(sums: &mut [u32], levels: impl Iterator<Item = u8>) {
    for (sum, level) in sums.iter_mut().zip(levels) {
        *sum += u32::from(level);
    }
}

fn quick_luma(&[red, green, blue]: &[u8; 3]) -> u8 {
    ((u16::from(red) + 2 * u16::from(green) + u16::from(blue)) / 4) as u8
}
