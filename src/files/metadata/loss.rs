//! Collects what a format could not keep.

use crate::pixels::{Chunk, ColourProfile, Layout, Loss, Metadata, Rows};

/// Each thing that was lost, once.
#[derive(Default)]
pub(in crate::files) struct Losses(Vec<Loss>);

impl Losses {
    pub fn note(&mut self, loss: Loss) {
        if !self.0.contains(&loss) {
            self.0.push(loss);
        }
    }

    pub fn into_list(self) -> Vec<Loss> {
        self.0
    }

    /// Notes what `rows` lose by being stored in `layout`, with no palette.
    pub fn note_layout(&mut self, rows: &dyn Rows, layout: Layout) {
        if rows.layout().deep && !layout.deep {
            self.note(Loss::Depth);
        }
        if let Some(palette) = rows.palette() {
            self.note(palette.loss());
        }
    }

    /// The ICC profile for pixels of `layout`. One that does not suit them is lost.
    pub fn icc<'a>(&mut self, rows: &'a dyn Rows, layout: Layout) -> Option<&'a [u8]> {
        let profile = rows.profile()?;
        let suited = profile.icc_for(layout);
        if profile.icc.is_some() && suited.is_none() {
            self.note(Loss::UnsuitedProfile);
        }
        suited
    }

    /// Notes whichever of these `kinds` of metadata the picture has, for a format that holds none of them.
    pub fn note_metadata(&mut self, rows: &dyn Rows, kinds: &[Loss]) {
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
            if is_there && kinds.contains(&kind) {
                self.note(kind);
            }
        }
    }

    /// Notes whatever the picture has that only a PNG can hold.
    pub fn note_outside_png(&mut self, rows: &dyn Rows) {
        if rows.profile().is_some_and(needs_its_chunks) {
            self.note(Loss::ColourSpace);
        }
        if let Some(metadata) = rows.metadata() {
            if metadata.origin.is_some() {
                self.note(Loss::Origin);
            }
            if !metadata.chunks.is_empty() {
                self.note(Loss::Chunks);
            }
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
    profile.chunks.iter().any(|Chunk { name, data }| match name {
        b"sRGB" => false,
        b"cICP" => *data != SRGB_CODE_POINTS,
        b"gAMA" => !is_overruled && differs(data, &SRGB_GAMMA),
        b"cHRM" => !is_overruled && differs(data, &SRGB_PRIMARIES),
        _ => true,
    })
}

/// Whether any number in a chunk's `data` is over 0.001 from the `usual` one. PNG counts in 100,000ths.
fn differs(data: &[u8], usual: &[u32]) -> bool {
    let numbers = data.as_chunks().0.iter().map(|&bytes| u32::from_be_bytes(bytes));
    numbers.zip(usual).any(|(number, &usual)| number.abs_diff(usual) > 100)
}
