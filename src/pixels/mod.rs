//! Pictures in memory, and pictures that are computed a band of rows at a time.

mod colour;
mod layout;
mod palette;
mod picture;

pub use colour::Colour;
pub(crate) use colour::Mix;
pub use layout::Layout;
pub use palette::Animation;
pub(crate) use palette::Palette;
pub use picture::{ColourProfile, Picture, Rows};
