//! Pixels that are not square on paper, as those of a fax are not.

use super::{Album, Picture, Resolution, Rows, Unsquared};
use crate::geometry::Size;
use crate::limits;

/// A smaller difference is rounding, and a larger one is a mistake in the file.
const STRETCHES: std::ops::RangeInclusive<f64> = 1.01..=8.0;

impl Picture {
    /// How wide and how high a pixel is on paper, with the smaller side as 1. `None` if it is square.
    pub fn pixel_shape(&self) -> Option<[f64; 2]> {
        // Programs disagree on which way round a ratio with no unit goes.
        let [across, down] = self.metadata.resolution.filter(|own| own.is_absolute)?.per_inch;
        let finest = across.max(down);
        STRETCHES.contains(&(finest / across.min(down))).then(|| [finest / across, finest / down])
    }

    /// Repeats rows or columns until the pixels are square, and says whether it did.
    fn make_square(&mut self) -> bool {
        let (Some(shape), Some(resolution)) = (self.pixel_shape(), self.metadata.resolution) else {
            return false;
        };
        let [width, height] =
            [0, 1].map(|axis| (self.size.sides()[axis] * shape[axis]).round() as u32);
        let size = match Size::new(width, height) {
            Ok(size) if size.area() <= limits::PICTURE_PIXELS => size,
            _ => return false,
        };

        self.metadata.unsquared = Some(Unsquared { size: self.size, resolution });
        let finest = resolution.per_inch[0].max(resolution.per_inch[1]);
        self.metadata.resolution = Resolution::new([finest; 2], resolution.is_absolute);
        self.pick(size);
        true
    }

    /// Takes out the rows or columns that were repeated.
    pub(crate) fn unsquare(&mut self, Unsquared { size, resolution }: Unsquared) {
        if size.width() <= self.size.width() && size.height() <= self.size.height() {
            self.metadata.resolution = Some(resolution);
            self.pick(size);
        }
    }

    /// Resizes by the nearest pixel. Enlarging and then shrinking back changes nothing.
    fn pick(&mut self, size: Size) {
        let [columns, rows] = [0, 1].map(|axis| {
            let [from, to] = [self.size, size].map(|size| u64::from(size.pair()[axis]));
            (0..to).map(|index| ((2 * index + 1) * from / (2 * to)) as usize).collect::<Vec<_>>()
        });
        let pixel_bytes = self.layout.bytes_per_pixel();
        let row_bytes = self.row_bytes();
        let mut bytes = Vec::with_capacity(size.area() as usize * pixel_bytes);
        for row in rows.into_iter().map(|y| &self.bytes[y * row_bytes..]) {
            for x in &columns {
                bytes.extend_from_slice(&row[x * pixel_bytes..][..pixel_bytes]);
            }
        }
        self.size = size;
        self.bytes = bytes;
    }
}

impl Album {
    /// A copy with square pixels, if this has others.
    pub(crate) fn with_square_pixels(&self) -> Option<Self> {
        if self.pictures.iter().all(|picture| picture.pixel_shape().is_none()) {
            return None;
        }
        let mut copy = self.clone();
        copy.make_pixels_square().then_some(copy)
    }

    /// Repeats rows or columns until every pixel is square on paper, and says whether any had to be.
    ///
    /// A [`Record`](crate::lattice::Record) of turning the result undoes this as well.
    pub fn make_pixels_square(&mut self) -> bool {
        // Only the first frame of an animation has the resolution, and all must keep one size.
        if self.is_animation() {
            return false;
        }
        let mut has_changed = false;
        for picture in &mut self.pictures {
            has_changed |= picture.make_square();
        }
        has_changed
    }
}
