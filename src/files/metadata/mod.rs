//! What files say besides their pixels.

pub(super) mod exif;
pub(super) mod ifd;
pub(super) mod location;
pub(super) mod loss;
pub(super) mod notes;
mod previews;
pub(super) mod saving;
pub(super) mod signatures;
pub(super) mod xmp;
