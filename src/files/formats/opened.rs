//! What every format's reader gives back.

use crate::files::fault::{Decoded, Fault};
use crate::files::metadata::notes::Notes;
use crate::geometry::Size;
use crate::pixels::{Album, Layout, Picture};

/// A file whose headers have been read. Nothing large has been allocated for it yet.
pub(in crate::files) struct Undecoded {
    /// The width and height of each frame or page, the right way up. Never empty.
    pub sides: Vec<[u32; 2]>,
    /// The text of a rotation record.
    pub record: Option<String>,
    /// Decodes this many of them, once their sizes have passed the limits.
    pub decode: Box<dyn FnOnce(usize) -> Decoded<Album>>,
}

impl Undecoded {
    /// A file of one picture.
    pub fn still(
        stored: [u32; 2],
        notes: Notes,
        decode: impl FnOnce() -> Decoded<Picture> + 'static,
    ) -> Self {
        let sides = vec![notes.upright(stored)];
        Self { sides, record: None, decode: Box::new(move |_| Ok(notes.attach(decode()?).into())) }
    }
}

/// A picture of zeros.
pub(in crate::files) fn blank([width, height]: [u32; 2], layout: Layout) -> Decoded<Picture> {
    let size = Size::new(width, height)?;
    let bytes =
        usize::try_from(size.area() * layout.bytes_per_pixel() as u64).or(Err(Fault::NO_MEMORY))?;
    Ok(Picture::new(size, layout, vec![0; bytes])?)
}
