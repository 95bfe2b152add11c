//! Reading and writing picture files.

mod colour_profiles;
mod formats;
mod fuzz;
mod jpeg;
mod misleading_input;
mod other_programs;
mod pixel_shape;
mod png_endings;
mod privacy;
mod real_world_input;
mod round_trips;
mod shared_images;
