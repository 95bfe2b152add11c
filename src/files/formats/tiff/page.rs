//! One page of a TIFF, from its tags to a picture.

use super::codecs::Codec;
use super::colours::Colours;
use super::raster::Raster;
use super::sample::Sample;
use super::{notes, tag};
use crate::files::fault::{Decoded, Fault};
use crate::files::metadata::exif;
use crate::files::metadata::ifd::{Directory, Reader};
use crate::files::metadata::notes::Notes;
use crate::files::stream::BoxedInput;
use crate::pixels::{Loss, Picture, Unread};

/// Colour, opacity, and some channels that an editor keeps for itself.
const MOST_SAMPLES: u64 = 64;

pub(super) struct Page {
    directory: Directory,
    sides: [u32; 2],
    /// Until the page is decoded, these hold only its orientation and resolution.
    notes: Notes,
}

impl Page {
    pub fn new(reader: &mut Reader<BoxedInput>, directory: Directory) -> Self {
        let sides = exif::SIDES
            .map(|tag| reader.number(&directory, tag).unwrap_or(0).try_into().unwrap_or(u32::MAX));
        let (orientation, resolution) = exif::placement(reader, &directory);
        let mut notes = Notes { orientation, ..Notes::default() };
        notes.add_resolution(resolution);
        Self { directory, sides, notes }
    }

    pub fn upright_sides(&self) -> [u32; 2] {
        self.notes.upright(self.sides)
    }

    pub fn decode(mut self, reader: &mut Reader<BoxedInput>) -> Decoded<Picture> {
        let directory = &self.directory;
        let samples = reader.number(directory, tag::SAMPLES).unwrap_or(1);
        let depths = reader.numbers(directory, tag::BITS);
        let bits = depths.first().copied().unwrap_or(1);
        if !(1..=MOST_SAMPLES).contains(&samples) {
            return Err(Fault::Unsupported(format!("{samples} channels")));
        }
        let samples = samples as usize;
        if depths.iter().take(samples).any(|&depth| depth != bits) {
            return Err(Fault::Unsupported("channels of different depths".to_owned()));
        }

        let sample = Sample::new(bits, reader.number(directory, tag::SAMPLE_FORMAT).unwrap_or(1))?;
        let codec = Codec::new(reader, directory)?;
        let colours = Colours::new(reader, directory, samples, sample, &codec)?;
        let subsampling = colours.subsampling;
        let mut raster =
            Raster::new(reader, directory, self.sides, samples, sample, codec, subsampling)?;

        let has_more = has_data_besides(&colours.channels, samples, &raster, reader)?;
        let mut levels = raster.read(reader, &colours.channels, colours.are_indices())?;
        // The scale of wide samples shows only once all are read. If it is not the usual one, they are read again.
        raster.sample = sample.reaching(raster.range.get()[1]);
        if raster.sample != sample {
            drop(levels);
            levels = raster.read(reader, &colours.channels, false)?;
        }

        notes::read(reader, directory, &mut self.notes);
        let mut picture = colours.picture(self.sides, levels, &mut self.notes)?;
        if has_more {
            picture.metadata.unread = Some(Unread::ExtraChannels);
        } else if raster.sample.clips(raster.range.get()) {
            picture.metadata.unread = Some(Unread::ValuesOutOfRange);
        }
        if sample.is_over_16_bits() {
            picture.metadata.lost_from_pixels.push(Loss::DepthBeyond16Bits);
        }
        Ok(self.notes.attach(picture))
    }
}

/// Whether any of a pixel's `samples` but the `shown` ones varies. One that does not is only padding.
fn has_data_besides(
    shown: &[usize],
    samples: usize,
    raster: &Raster,
    reader: &mut Reader<BoxedInput>,
) -> Decoded<bool> {
    let level_bytes = raster.sample.level_bytes();
    for channel in (0..samples).filter(|channel| !shown.contains(channel)) {
        let levels = raster.read(reader, &[channel], false)?;
        // The range is to be that of the shown channels.
        raster.range.take();
        if levels.chunks_exact(level_bytes).any(|level| level != &levels[..level_bytes]) {
            return Ok(true);
        }
    }
    Ok(false)
}
