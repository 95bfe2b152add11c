//! What files say besides their pixels.

mod adobe_rgb;
pub(super) mod exif;
pub(super) mod ifd;
mod iptc;
pub(super) mod loss;
pub(super) mod notes;
mod previews;
pub(super) mod safe;
pub(super) mod saving;
pub(super) mod signatures;
pub(super) mod xmp;
