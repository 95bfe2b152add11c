//! The pictures that reports are illustrated with.

mod board;
mod chart;
mod corner;
mod heat;
pub(super) mod lens;
mod plot;
pub(super) mod sheet;
mod test_card;

pub use heat::HeatMap;
pub(super) use lens::thumbnail;
pub use plot::{orbit_animation, orbit_plot};
pub use sheet::comparison_sheet;
pub use test_card::test_card;
