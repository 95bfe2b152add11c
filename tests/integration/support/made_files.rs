//! Makes picture files, and takes them apart.

/// A seeded PNG of any colour type and depth, still or animated.
pub fn any_png(random: &mut fastrand::Rng) -> Vec<u8> {
    use png::ColorType::{Grayscale, GrayscaleAlpha, Indexed, Rgb, Rgba};
    let (kind, depths): (_, &[u8]) = match random.u8(..8) {
        0..=2 => (Indexed, &[1, 2, 4, 8]),
        3 | 4 => (Grayscale, &[1, 2, 4, 8, 16]),
        other => ([GrayscaleAlpha, Rgb, Rgba][usize::from(other - 5)], &[8, 16]),
    };
    let width = random.u32(1..30);
    let height = random.u32(1..30);
    let bits = depths[random.usize(..depths.len())];
    let mut file = Vec::new();
    let frames = [1, 1, 3][random.usize(..3)];
    let mut encoder = png::Encoder::new(&mut file, width, height);
    encoder.set_color(kind);
    encoder.set_depth(png::BitDepth::from_u8(bits).unwrap());
    if kind == Indexed {
        // With so few levels, entries repeat.
        encoder.set_palette((0..3_usize << bits).map(|_| 85 * random.u8(..4)).collect::<Vec<_>>());
        if random.bool() {
            encoder.set_trns(vec![random.u8(..), 0]);
        }
    } else if kind == Grayscale && bits < 8 && random.bool() {
        encoder.set_trns(vec![0, 1]);
    }
    if frames > 1 {
        encoder.set_animated(frames, random.u32(..3)).unwrap();
    }
    let mut writer = encoder.write_header().unwrap();
    for _ in 0..frames {
        let row_bytes = (width as usize * kind.samples() * usize::from(bits)).div_ceil(8);
        let pixels: Vec<u8> = (0..row_bytes * height as usize).map(|_| random.u8(..250)).collect();
        writer.write_image_data(&pixels).unwrap();
    }
    drop(writer);
    file
}

/// `jpeg` with one more segment after its start.
pub fn with_segment(jpeg: &[u8], marker: u8, data: &[u8]) -> Vec<u8> {
    [&jpeg[..2], &[0xff, marker], &(data.len() as u16 + 2).to_be_bytes(), data, &jpeg[2..]].concat()
}

/// The name and data of each chunk of a PNG.
pub fn chunks(png: &[u8]) -> Vec<(String, Vec<u8>)> {
    let (mut rest, mut chunks) = (&png[8..], Vec::new());
    while let Some(&length) = rest.first_chunk() {
        let end = 8 + u32::from_be_bytes(length) as usize;
        chunks.push((String::from_utf8_lossy(&rest[4..8]).into_owned(), rest[8..end].to_vec()));
        rest = &rest[end + 4..];
    }
    chunks
}

pub fn png_of(chunks: &[(String, Vec<u8>)]) -> Vec<u8> {
    let mut png = b"\x89PNG\r\n\x1a\n".to_vec();
    for (name, data) in chunks {
        let named = [name.as_bytes(), data].concat();
        png.extend(
            [
                &(data.len() as u32).to_be_bytes(),
                &named[..],
                &crc32fast::hash(&named).to_be_bytes(),
            ]
            .concat(),
        );
    }
    png
}
