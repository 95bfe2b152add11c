//! The engine, against plain references.

mod blended_resizes;
mod fast_paths;
mod likeness;
