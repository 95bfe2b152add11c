//! Collects what a format could not keep.

use crate::pixels::{Chunk, ColourProfile, Layout, Loss, Metadata, Rows};

/// Each thing that was lost, once.
#[derive(Default)]
pub(in crate::files) struct Losses(pub Vec<Loss>);

impl Losses {
    pub fn note(&mut self, what: Loss, is_lost: bool) {
        if is_lost && !self.0.contains(&what) {
            self.0.push(what);
        }
    }

    /// Notes what `rows` lose by being stored in `layout`, with no palette.
    pub fn of_layout(&mut self, rows: &dyn Rows, layout: Layout) {
        self.note(Loss::Depth, rows.layout().deep && !layout.deep);
        if let Some(palette) = rows.palette() {
            self.note(palette.loss(), true);
        }
    }

    /// The ICC profile for pixels of `layout`. One that does not suit them is lost.
    pub fn icc<'a>(&mut self, rows: &'a dyn Rows, layout: Layout) -> Option<&'a [u8]> {
        let profile = rows.profile()?;
        let suited = profile.icc_for(layout);
        self.note(Loss::UnsuitedProfile, profile.icc.is_some() && suited.is_none());
        suited
    }

    /// Notes whichever of `kinds` the picture has.
    pub fn of_metadata(&mut self, rows: &dyn Rows, kinds: &[Loss]) {
        let Some(Metadata { resolution, exif, xmp, iptc, texts, .. }) = rows.metadata() else {
            return;
        };
        let present = [
            (Loss::Resolution, resolution.is_some()),
            (Loss::Exif, exif.is_some()),
            (Loss::Xmp, xmp.is_some()),
            (Loss::Iptc, iptc.is_some()),
            (Loss::Text, !texts.is_empty()),
        ];
        for (kind, is_there) in present {
            self.note(kind, is_there && kinds.contains(&kind));
        }
    }

    /// Notes what only a PNG can hold.
    pub fn outside_png(&mut self, rows: &dyn Rows) {
        self.note(Loss::ColourSpace, rows.profile().is_some_and(needs_its_chunks));
        if let Some(metadata) = rows.metadata() {
            self.note(Loss::Origin, metadata.origin.is_some());
            self.note(Loss::Chunks, !metadata.chunks.is_empty());
        }
    }
}

/// Whether a picture would look different without its colour chunks. Without them it is taken for
/// sRGB, or follows its ICC profile.
fn needs_its_chunks(profile: &ColourProfile) -> bool {
    const SRGB_CODE_POINTS: [u8; 4] = [1, 13, 0, 1];
    const SRGB_GAMMA: [u32; 1] = [45455];
    const SRGB_PRIMARIES: [u32; 8] = [31270, 32900, 64000, 33000, 30000, 60000, 15000, 6000];
    let is_overruled =
        profile.icc.is_some() || profile.chunks.iter().any(|chunk| &chunk.name == b"sRGB");
    let differs = |data: &[u8], usual: &[u32]| {
        let numbers = data.as_chunks().0.iter().map(|&bytes| u32::from_be_bytes(bytes));
        !is_overruled && numbers.zip(usual).any(|(number, &usual)| number.abs_diff(usual) > 100)
    };
    profile.chunks.iter().any(|Chunk { name, data }| match name {
        b"sRGB" => false,
        b"cICP" => *data != SRGB_CODE_POINTS,
        b"gAMA" => differs(data, &SRGB_GAMMA),
        b"cHRM" => differs(data, &SRGB_PRIMARIES),
        _ => true,
    })
}
