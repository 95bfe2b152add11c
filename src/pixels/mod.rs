//! Pictures in memory, and pictures that are computed a band of rows at a time.

mod album;
mod colour;
pub(crate) mod hidden;
mod layout;
mod loss;
mod metadata;
mod palette;
mod picture;
mod profile;
mod reduce;
mod rows;
mod square;

pub use album::{Album, Animation};
pub(crate) use album::{Delay, Playback};
pub use colour::Colour;
pub(crate) use colour::Mix;
pub use layout::Layout;
pub use loss::Loss;
pub use metadata::Metadata;
pub(crate) use metadata::{
    Chunk, Fineness, JpegCoding, Resolution, Stored, Text, Unread, Unsquared,
};
pub use palette::Palette;
pub(crate) use palette::{FullPalette, Shape};
pub use picture::Picture;
pub use profile::ColourProfile;
pub(crate) use profile::ToSrgb;
pub(crate) use reduce::Reduction;
pub use rows::Rows;
pub(crate) use rows::{Converted, plain_layout};
