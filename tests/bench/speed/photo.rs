//! The photograph to turn.

use std::path::Path;

use image::codecs::png::{CompressionType, FilterType, PngEncoder};
use image::imageops::{self, FilterType::CatmullRom};
use image::{Rgb, RgbImage};

/// The user's photograph at 4000x3000, or else seeded clouds with film grain.
pub fn photograph(path: Option<&str>) -> RgbImage {
    let (width, height) = (4000, 3000);
    if let Some(path) = path {
        return imageops::resize(
            &image::open(path).unwrap().into_rgb8(),
            width,
            height,
            CatmullRom,
        );
    }
    let mut random = fastrand::Rng::with_seed(30);
    let mut layer = |cell: u32| {
        let coarse = RgbImage::from_fn(width / cell, height / cell, |_, _| {
            Rgb([(); 3].map(|()| random.u8(..)))
        });
        imageops::resize(&coarse, width, height, CatmullRom)
    };
    let layers = [(layer(500), 0.65), (layer(50), 0.25), (layer(5), 0.08), (layer(1), 0.02)];
    RgbImage::from_fn(width, height, |x, y| {
        Rgb([0, 1, 2].map(|channel| {
            layers
                .iter()
                .map(|(layer, weight)| weight * f32::from(layer[(x, y)][channel]))
                .sum::<f32>() as u8
        }))
    })
}

/// Ten times the pixels, of the same kind.
pub fn tenfold(photo: &RgbImage) -> RgbImage {
    RgbImage::from_fn(12_650, 9_487, |x, y| photo[(x % photo.width(), y % photo.height())])
}

/// Saves with the compression that most programs use.
pub fn save(photo: &RgbImage, path: &Path) {
    let file = std::io::BufWriter::new(std::fs::File::create(path).unwrap());
    photo
        .write_with_encoder(PngEncoder::new_with_quality(
            file,
            CompressionType::Default,
            FilterType::Adaptive,
        ))
        .unwrap();
}
