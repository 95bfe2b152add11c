//! What files say besides their pixels.

pub(super) mod exif;
pub(super) mod ifd;
pub(super) mod loss;
pub(super) mod notes;
pub(super) mod xmp;
