//! CMYK, which becomes sRGB as it is read.

use crate::files::metadata::notes::Notes;
use crate::pixels::{ColourProfile, Loss, ToSrgb};

/// What a file's cyan, magenta, yellow and black look like in print.
pub(in crate::files) struct Inks {
    /// `None` if the file has no profile that can be used.
    to_srgb: Option<ToSrgb>,
}

impl Inks {
    /// Takes the profile of the inks out of `notes`, which then describe the converted picture.
    pub fn take_from(notes: &mut Notes) -> Self {
        let own = std::mem::replace(&mut notes.profile, ColourProfile::srgb());
        let to_srgb = own.icc.and_then(|icc| ToSrgb::new(&icc, 4));
        let loss = if to_srgb.is_some() { Loss::Inks } else { Loss::UnknownInks };
        notes.metadata.lost_from_pixels.push(loss);
        Self { to_srgb }
    }

    /// The red, green and blue that each of these `amounts` of the four inks prints.
    pub fn colours(&self, amounts: &[[u16; 4]]) -> Vec<[u16; 3]> {
        match &self.to_srgb {
            Some(to_srgb) => to_srgb.convert(amounts.as_flattened()),
            None => amounts.iter().copied().map(of_perfect_inks).collect(),
        }
    }
}

/// The colour if each ink took away just its own third of the light, which is how browsers show it.
fn of_perfect_inks([cyan, magenta, yellow, black]: [u16; 4]) -> [u16; 3] {
    const FULL: u32 = u16::MAX as u32;
    let unblackened = FULL - u32::from(black);
    [cyan, magenta, yellow]
        .map(|ink| (((FULL - u32::from(ink)) * unblackened + FULL / 2) / FULL) as u16)
}
