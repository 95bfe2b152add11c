//! What a picture's colours mean, and their conversion to sRGB where that meaning cannot be passed on.

use std::sync::Arc;

use moxcms::{DataColorSpace, Transform16BitExecutor, TransformOptions};

use super::{Chunk, Colour, Layout, Picture, Rows, plain_layout};

/// What a file says about the meaning of its colours. It is carried along to every format that holds it.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct ColourProfile {
    /// All the frames of an animation share one.
    pub(crate) icc: Option<Arc<[u8]>>,
    /// Gamma, primaries and the like.
    pub(crate) chunks: Vec<Chunk>,
}

impl ColourProfile {
    /// Says outright what no profile at all would be taken to mean.
    pub(crate) fn srgb() -> Self {
        const PERCEPTUAL: u8 = 0;
        Self { icc: None, chunks: vec![Chunk { name: *b"sRGB", data: vec![PERCEPTUAL] }] }
    }

    /// The ICC profile, unless it is for other channels, as after grey became RGB.
    pub(crate) fn icc_for(&self, layout: Layout) -> Option<&[u8]> {
        let space: &[u8] = if layout.colour { b"RGB " } else { b"GRAY" };
        self.icc.as_deref().filter(|icc| icc.get(16..20) == Some(space))
    }
}

/// Converts the colours of an ICC profile to sRGB.
pub(crate) struct ToSrgb {
    transform: Arc<Transform16BitExecutor>,
    /// The samples of one colour: 1 for grey, 3 for RGB and 4 for CMYK.
    channels: usize,
}

impl ToSrgb {
    /// `None` if `icc` is damaged, or is not for so many `channels`.
    pub fn new(icc: &[u8], channels: usize) -> Option<Self> {
        let profile = moxcms::ColorProfile::new_from_slice(icc).ok()?;
        let layout = match (profile.color_space, channels) {
            (DataColorSpace::Gray, 1) => moxcms::Layout::Gray,
            (DataColorSpace::Rgb, 3) => moxcms::Layout::Rgb,
            // The library has this one name for any four channels.
            (DataColorSpace::Cmyk, 4) => moxcms::Layout::Rgba,
            _ => return None,
        };
        let srgb = moxcms::ColorProfile::new_srgb();
        let options = TransformOptions::default();
        let transform = profile.create_transform_16bit(layout, &srgb, moxcms::Layout::Rgb, options);
        Some(Self { transform: transform.ok()?, channels })
    }

    /// The red, green and blue of each colour in `samples`.
    pub fn convert(&self, samples: &[u16]) -> Vec<[u16; 3]> {
        let mut colours = vec![[0; 3]; samples.len() / self.channels];
        let outcome = self.transform.transform(samples, colours.as_flattened_mut());
        outcome.expect("the samples are of whole colours");
        colours
    }

    /// Converts grey or RGB `colours`, and leaves their opacity.
    fn recolour(&self, colours: &mut [Colour]) {
        let samples = colours.iter().flat_map(|colour| &colour.0[..self.channels]);
        let samples: Vec<u16> = samples.copied().collect();
        for (colour, levels) in colours.iter_mut().zip(self.convert(&samples)) {
            colour.0[..3].copy_from_slice(&levels);
        }
    }

    /// Whether it only rounds, as between two makers' versions of sRGB.
    fn changes_nothing(&self) -> bool {
        const ROUNDING: u8 = 2;
        let probes = [[40; 3], [128; 3], [200; 3], [200, 70, 70], [70, 200, 70], [70, 70, 200]];
        let probes = probes.map(Colour::from_rgb);
        let mut converted = probes;
        self.recolour(&mut converted);
        probes.iter().zip(converted).all(|(probe, converted)| {
            let levels = probe.rgba().into_iter().zip(converted.rgba());
            levels.take(self.channels).all(|(old, new)| old.abs_diff(new) <= ROUNDING)
        })
    }
}

impl Picture {
    /// This RGBA view of `original`, with the profile that gives its levels their meaning.
    pub(crate) fn with_profile_of(self, original: &dyn Rows) -> Self {
        // A profile for grey holds only for pixels that are stored as grey.
        let layout = Layout { colour: plain_layout(original).colour, ..self.layout };
        let profile = original.profile().cloned().unwrap_or_default();
        Self { profile, ..self.into_layout(layout) }
    }

    /// This picture as it must be where no profile goes with it. `None` if it looks the same without one.
    pub(crate) fn in_srgb(&self) -> Option<Self> {
        let plain = plain_layout(self);
        let to_srgb = ToSrgb::new(self.profile.icc_for(plain)?, if plain.colour { 3 } else { 1 })?;
        if to_srgb.changes_nothing() {
            return None;
        }
        let mut converted = Self { profile: ColourProfile::default(), ..self.clone() };
        if let Some(palette) = &mut converted.palette {
            palette.recolour(|colours| to_srgb.recolour(colours));
            return Some(converted);
        }
        let pixel_bytes = self.layout.bytes_per_pixel();
        for row in converted.bytes.chunks_exact_mut(self.row_bytes()) {
            let pixels = row.chunks_exact(pixel_bytes);
            let mut colours: Vec<Colour> = pixels.map(|pixel| self.layout.read(pixel)).collect();
            to_srgb.recolour(&mut colours);
            for (pixel, colour) in row.chunks_exact_mut(pixel_bytes).zip(colours) {
                self.layout.write(colour, pixel);
            }
        }
        Some(converted)
    }
}
