//! The exact inverse of a lossless rotation.

use std::cell::OnceCell;
use std::sync::Arc;

use super::corners::{CornerContent, Wedges};
use super::rotation::{Placement, Rotation};
use crate::engine::{Background, Rendering, Surface, View};
use crate::error::{Error, Result};
use crate::geometry::{Rect, Size};
use crate::pixels::{Album, Colour, Loss, Picture, Rows};
use crate::record::Record;

/// The picture that [`rotate`](super::rotate) made `turned` from, bit for bit.
///
/// # Errors
/// If `turned` is not of the size that the recorded rotation gives, or was mirrored since.
pub fn unrotate(turned: &Picture, record: &Record) -> Result<Picture> {
    Undo::new(record)?.apply(turned)
}

/// Undoes a lossless rotation of every frame of `turned`, bit for bit.
///
/// # Errors
/// If any frame is not of the size that the recorded rotation gives, or was mirrored since.
pub fn unrotate_all(turned: &Album, record: &Record) -> Result<Album> {
    let undo = Undo::new(record)?;
    turned.try_map(|picture| undo.apply(picture))
}

impl Record {
    /// The size of the picture after it was turned.
    ///
    /// # Errors
    /// If that is over the limits.
    pub fn turned_size(&self) -> Result<Size> {
        Ok(self.placement()?.window.size)
    }

    fn placement(&self) -> Result<Placement> {
        Rotation { frame: self.frame, pivot: self.pivot, ..Rotation::new(self.angle) }
            .placement(self.size)
    }
}

struct Undo<'a> {
    record: &'a Record,
    turned_size: Size,
    view: Arc<View>,
    /// The wedges are found only once a picture has shown that the record's size is a real one.
    corners: OnceCell<Wedges>,
    forward: Arc<View>,
}

impl<'a> Undo<'a> {
    fn new(record: &'a Record) -> Result<Self> {
        let placement = record.placement()?;
        let forward = placement.view();
        let Placement { surface, window, .. } = placement;
        let mut chain = surface.last().chain.clone();
        chain.reframe(window.size, window.origin.map(|edge| -edge));
        let back = chain.inverse().expect("a lattice rotation only moves pixels");
        let view = Arc::new(View::new(Surface::from(back), Rect::whole(record.size)));
        Ok(Self { record, turned_size: window.size, view, corners: OnceCell::new(), forward })
    }

    fn apply(&self, turned: &Picture) -> Result<Picture> {
        let Record { size, angle, origin, .. } = *self.record;
        if turned.size() != self.turned_size {
            let advice = format!(
                "turning {size} by {angle} gives {}; check the angle and size, and that the picture was not cropped or resized since",
                self.turned_size
            );
            return Err(Error::value("size for this rotated picture", turned.size(), advice));
        }
        // A change of layout may take a second copy.
        let bytes = 2 * size.area() * turned.layout().bytes_per_pixel() as u64;
        crate::limits::check_memory("the original", bytes, "use a computer with more")?;

        let corners = self.corners.get_or_init(|| Wedges::of(Arc::clone(&self.forward), size));
        let in_corners = corners.content(turned);
        if in_corners == CornerContent::MirroredPicture {
            let advice = format!(
                "the picture does not lie where a turn by {angle} leaves it, but as its mirror image would, so \
                 undoing that would cut parts of it off. If it was flipped since, flip it back; if not, check the sign of the angle"
            );
            return Err(Error::saved("rotation record", advice));
        }

        let unused = Background::Hidden(Colour::TRANSPARENT);
        let mut restored = Rendering::new(turned, Arc::clone(&self.view), unused).to_picture();
        if in_corners == CornerContent::Marks {
            restored.metadata.lost_from_pixels.push(Loss::DrawnCorners);
        }
        if turned.metadata.origin.is_some() && origin.is_some() {
            restored.metadata.origin = origin;
            restored.metadata.lost.clone_from(&turned.metadata.lost);
        }
        if let Some(before) = self.record.unsquared {
            restored.unsquare(before);
        }
        Ok(self.with_original_pixel_type(restored))
    }

    /// `restored` with the palette or the layout that it had. An optimiser may have given the file
    /// a palette since, taken it away, or reordered it.
    fn with_original_pixel_type(&self, restored: Picture) -> Picture {
        if restored.palette().is_none()
            && let Some(entries) = &self.record.full_palette
            && let Some(indexed) = entries.index(&restored)
        {
            return indexed;
        }
        if let (Some(grown), Some(shape)) = (restored.palette(), self.record.palette) {
            let mut used = [false; 256];
            restored.mark_used(&mut used);
            let palette = grown.restored(shape, &used).unwrap_or_else(|| grown.clone());
            return restored.with_palette(palette);
        }
        match self.record.layout {
            Some(layout) => restored.into_layout(layout),
            None => restored,
        }
    }
}
