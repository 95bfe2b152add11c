//! What is found in a picture: its tilt, its edges and its thin lines.

mod drawings;
mod edges;
mod tilt;
mod two_points;
