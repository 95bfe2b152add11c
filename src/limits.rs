//! The largest pictures and recipes that are accepted. Each is checked before memory is claimed.

use crate::error::{Error, Result};

/// Pixels in a picture that is read.
pub(crate) const PICTURE_PIXELS: u64 = 256_000_000;
/// Pixels in any canvas that a recipe passes through.
pub(crate) const CANVAS_PIXELS: u64 = 1_000_000_000;
/// Frames or pages in one file.
pub(crate) const FRAMES: usize = 10_000;
/// Pixels in all the frames or pages of a file that is read.
pub(crate) const ALBUM_PIXELS: u64 = 500_000_000;
/// Pixels along one side of a picture or canvas.
pub(crate) const SIDE: u32 = 1_000_000;
/// Rows plus columns over all the canvases of a recipe, each of which costs a table entry.
pub(crate) const TABLE_ENTRIES: u64 = 20_000_000;
/// Steps in a recipe.
pub(crate) const STEPS: usize = 1000;
/// The most angles in one table.
pub(crate) const TABLE_ROWS: usize = 1000;
/// Bytes in a recipe or a saved plan.
pub(crate) const RECIPE_BYTES: usize = 1 << 20;

/// Checks a size against `most_pixels` and [`SIDE`].
///
/// The sides are floats because a runaway recipe overflows any integer.
pub(crate) fn check_area(
    subject: &str,
    [width, height]: [f64; 2],
    most_pixels: u64,
    advice: &'static str,
) -> Result<()> {
    let limit = if width * height > most_pixels as f64 {
        pixel_count(most_pixels as f64)
    } else if width.max(height) > f64::from(SIDE) {
        format!("{SIDE} px a side")
    } else {
        return Ok(());
    };
    let found = format!("{subject} {width}x{height} ({})", pixel_count(width * height));
    Err(Error::TooLarge { found, limit, advice })
}

/// Checks the size of a canvas against [`CANVAS_PIXELS`] and [`SIDE`].
pub(crate) fn check_canvas(subject: &str, sides: [f64; 2]) -> Result<()> {
    check_area(subject, sides, CANVAS_PIXELS, "use a smaller picture")
}

/// Checks a number of frames or pages against [`FRAMES`], and their pixels against `most_pixels`.
pub(crate) fn check_frames(
    subject: &str,
    frames: usize,
    pixels: u64,
    most_pixels: u64,
) -> Result<()> {
    let (found, limit) = if frames > FRAMES {
        (format!("{subject} at least {frames} frames or pages"), format!("{FRAMES}"))
    } else if pixels > most_pixels {
        let found =
            format!("{subject} {frames} frames or pages of {} in all", pixel_count(pixels as f64));
        (found, pixel_count(most_pixels as f64))
    } else {
        return Ok(());
    };
    Err(Error::TooLarge { found, limit, advice: "split it into shorter files first" })
}

/// Checks the length of a recipe or a saved plan.
pub(crate) fn check_recipe_bytes(bytes: u64) -> Result<()> {
    if bytes <= RECIPE_BYTES as u64 {
        return Ok(());
    }
    let found = format!("the recipe is at least {bytes} bytes long");
    let limit = format!("1 MB ({RECIPE_BYTES} bytes)");
    Err(Error::TooLarge { found, limit, advice: "check that this is the right file" })
}

/// A number of pixels as people say it: `34 Mpx`, `1.2 Gpx`.
pub(crate) fn pixel_count(pixels: f64) -> String {
    let (unit, name) = if pixels >= 1e9 { (1e9, "Gpx") } else { (1e6, "Mpx") };
    format!("{} {name}", (pixels / unit * 10.0).round() / 10.0)
}

/// Whether so many `bytes` can be had. Running short later would abort the program.
pub(crate) fn has_memory(bytes: u64) -> bool {
    /// For threads, tables and bands.
    const SPARE: u64 = 100_000_000;
    // An allocation that nothing uses may be optimised away.
    let is_granted =
        |bytes| std::hint::black_box(&mut Vec::<u8>::new()).try_reserve_exact(bytes).is_ok();
    // A page never gets memory back, and survives running out of it.
    cfg!(target_family = "wasm")
        || bytes < SPARE
        || usize::try_from(bytes + SPARE).is_ok_and(is_granted)
}

/// Refuses a job that takes more `bytes` than can be had.
pub(crate) fn check_memory(subject: &str, bytes: u64, advice: &'static str) -> Result<()> {
    if has_memory(bytes) {
        return Ok(());
    }
    let found = format!("{subject} takes {} MB of memory", bytes / 1_000_000);
    Err(Error::TooLarge { found, limit: "what is free".to_owned(), advice })
}
