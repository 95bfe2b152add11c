//! What a page's samples mean.

use super::codecs::Codec;
use super::sample::Sample;
use super::tag;
use crate::files::fault::{Decoded, Fault};
use crate::files::formats::inks::Inks;
use crate::files::metadata::ifd::{Directory, Reader};
use crate::files::metadata::notes::Notes;
use crate::files::stream::BoxedInput;
use crate::geometry::Size;
use crate::pixels::{Colour, Layout, Palette, Picture, Rows};
use crate::threads;

enum Model {
    Grey {
        is_inverted: bool,
    },
    Indexed(Palette),
    Rgb,
    Cmyk,
    /// The shares of red, green and blue in brightness, and the lowest and highest of each sample.
    YCbCr {
        weights: [f64; 3],
        ranges: [f64; 6],
    },
}

pub(super) struct Colours {
    model: Model,
    sample: Sample,
    /// The samples of a pixel that matter: its colour, and then any opacity.
    pub channels: Vec<usize>,
    has_opacity: bool,
    is_premultiplied: bool,
    /// How many pixels across and down share their stored colour samples.
    pub subsampling: [usize; 2],
}

impl Colours {
    pub fn new(
        reader: &mut Reader<BoxedInput>,
        page: &Directory,
        samples: usize,
        sample: Sample,
        codec: &Codec,
    ) -> Decoded<Self> {
        // The photometric tag says what the samples are. Without it, this is the most likely.
        let guess = match codec {
            Codec::Fax { .. } => 0,
            _ if samples < 3 => 1,
            _ => 2,
        };
        let is_jpeg = matches!(codec, Codec::Jpeg(_));
        let photometric = reader.number(page, tag::PHOTOMETRIC).unwrap_or(guess);
        let mut reals =
            |tag| reader.field(page, tag).map(|field| field.reals()).unwrap_or_default();
        let (model, count) = match photometric {
            0 | 1 => (Model::Grey { is_inverted: photometric == 0 }, 1),
            2 => (Model::Rgb, 3),
            3 => (Model::Indexed(palette(&reals(tag::COLOUR_MAP), sample.bits)?), 1),
            5 => (Model::Cmyk, 4),
            6 if samples == 1 => (Model::Grey { is_inverted: false }, 1),
            6 if sample.bits == 8 => {
                let weights = reals(tag::LUMA_WEIGHTS).try_into().unwrap_or([0.299, 0.587, 0.114]);
                let ranges = match reals(tag::BLACK_AND_WHITE).try_into() {
                    Ok(stated) if !is_jpeg => stated,
                    _ => [0.0, 255.0, 128.0, 255.0, 128.0, 255.0],
                };
                (Model::YCbCr { weights, ranges }, 3)
            }
            8..=10 => return Err(Fault::Unsupported("Lab colour".to_owned())),
            other => return Err(Fault::Unsupported(format!("colour model {other}"))),
        };

        let subsampling = match (&model, &reader.numbers(page, tag::SUBSAMPLING)[..]) {
            // The JPEG decoder fills in the colour samples itself.
            _ if is_jpeg => [1; 2],
            (Model::YCbCr { .. }, &[across @ 1..=4, down @ 1..=4]) => {
                [across as usize, down as usize]
            }
            (Model::YCbCr { .. }, _) => [2; 2],
            _ => [1; 2],
        };

        let extras = samples.checked_sub(count).ok_or(Fault::damaged("it has too few channels"))?;
        // Where the tag is missing, one further sample is taken for opacity, as other readers do.
        let mut kinds = reader.numbers(page, tag::EXTRA_SAMPLES);
        if kinds.is_empty() && extras == 1 {
            kinds.push(2);
        }
        let opacity = kinds.iter().take(extras).position(|kind| matches!(kind, 1 | 2));
        Ok(Self {
            model,
            sample,
            channels: (0..count).chain(opacity.map(|extra| count + extra)).collect(),
            has_opacity: opacity.is_some(),
            is_premultiplied: opacity.is_some_and(|extra| kinds[extra] == 1),
            subsampling,
        })
    }

    /// Whether samples must be kept as the numbers that they are, and not scaled to levels.
    pub fn are_indices(&self) -> bool {
        let is_shallow = self.channels.len() == 1 && matches!(self.sample.bits, 1 | 2 | 4);
        is_shallow || matches!(self.model, Model::Indexed(_))
    }

    /// The picture that has these `levels` in the wanted channels. If they are inks, their profile is
    /// taken out of `notes`.
    pub fn picture(
        self,
        [width, height]: [u32; 2],
        mut levels: Vec<u8>,
        notes: &mut Notes,
    ) -> Decoded<Picture> {
        let size = Size::new(width, height)?;
        let bits = self.sample.bits as u8;
        let is_grey = matches!(self.model, Model::Grey { .. });
        let layout =
            Layout { colour: !is_grey, alpha: self.has_opacity, deep: self.sample.is_deep() };

        let picture = match &self.model {
            Model::Grey { is_inverted } if self.are_indices() => {
                let white = if *is_inverted { u8::MAX >> (8 - bits) } else { 0 };
                for level in levels.iter_mut() {
                    *level ^= white;
                }
                Picture::new(size, Layout::GREY, levels)?.with_palette(Palette::greys(bits, None))
            }
            Model::Indexed(palette) if !self.has_opacity => {
                Picture::new(size, Layout::GREY, levels)?.with_palette(palette.clone())
            }
            Model::Grey { is_inverted: false } | Model::Rgb if !self.is_premultiplied => {
                Picture::new(size, layout, levels)?
            }
            Model::Cmyk => self.cmyk_picture(size, layout, &levels, &Inks::take_from(notes)),
            _ => {
                let mut pixels = levels.chunks_exact(self.stored_pixel_bytes());
                Picture::from_fn(size, layout, |_, _| {
                    pixels.next().map_or(Colour::WHITE, |pixel| self.colour(pixel))
                })
            }
        };
        Ok(picture)
    }

    fn stored_pixel_bytes(&self) -> usize {
        self.channels.len() * self.sample.level_bytes()
    }

    /// The picture whose `levels` are amounts of `inks`.
    fn cmyk_picture(&self, size: Size, layout: Layout, levels: &[u8], inks: &Inks) -> Picture {
        let stored_bytes = self.stored_pixel_bytes();
        let mut picture = Picture::blank(size, layout);
        let row_bytes = picture.row_bytes();
        let stored_rows = levels.chunks_exact(size.width() as usize * stored_bytes);
        threads::for_each(
            stored_rows.zip(picture.bytes_mut().chunks_exact_mut(row_bytes)),
            |(stored, row)| {
                let stored = stored.chunks_exact(stored_bytes);
                let amounts_in =
                    |pixel| [0, 1, 2, 3].map(|ink| level(self.plain_share(pixel, ink)));
                let colours = inks.colours(&stored.clone().map(amounts_in).collect::<Vec<_>>());
                let pixels = row.chunks_exact_mut(layout.bytes_per_pixel());
                for ((pixel, stored), [red, green, blue]) in pixels.zip(stored).zip(colours) {
                    layout.write(Colour([red, green, blue, level(self.opacity(stored))]), pixel);
                }
            },
        );
        picture
    }

    /// One channel of a stored pixel, from 0 to 1.
    fn share(&self, pixel: &[u8], channel: usize) -> f64 {
        match &self.model {
            _ if self.sample.is_deep() => {
                f64::from(u16::from_ne_bytes([pixel[2 * channel], pixel[2 * channel + 1]]))
                    / 65535.0
            }
            Model::Indexed(_) => {
                f64::from(pixel[channel]) / f64::from(u8::MAX >> (8 - self.sample.bits))
            }
            _ => f64::from(pixel[channel]) / 255.0,
        }
    }

    fn opacity(&self, pixel: &[u8]) -> f64 {
        if self.has_opacity { self.share(pixel, self.channels.len() - 1) } else { 1.0 }
    }

    /// The share of a channel, as it was before it was multiplied by the opacity.
    fn plain_share(&self, pixel: &[u8], channel: usize) -> f64 {
        let opacity = self.opacity(pixel);
        let weight = if self.is_premultiplied && opacity > 0.0 { opacity } else { 1.0 };
        self.share(pixel, channel) / weight
    }

    fn colour(&self, pixel: &[u8]) -> Colour {
        let plain = |channel| self.plain_share(pixel, channel);
        let [red, green, blue] = match &self.model {
            Model::Grey { is_inverted } => {
                [if *is_inverted { 1.0 - plain(0) } else { plain(0) }; 3]
            }
            Model::Indexed(palette) => [0, 1, 2].map(|channel| {
                f64::from(palette.colours()[usize::from(pixel[0])].rgba()[channel]) / 255.0
            }),
            Model::Rgb => [0, 1, 2].map(plain),
            Model::Cmyk => unreachable!("inks are converted a row at a time"),
            Model::YCbCr { weights: [in_red, in_green, in_blue], ranges } => {
                let [luma, to_blue, to_red] = [0, 1, 2].map(|at| {
                    (f64::from(pixel[at]) - ranges[2 * at]) / (ranges[2 * at + 1] - ranges[2 * at])
                });
                let spread = |difference: f64, weight: f64| {
                    luma + difference * 127.0 / 255.0 * (2.0 - 2.0 * weight)
                };
                let red = spread(to_red, *in_red);
                let blue = spread(to_blue, *in_blue);
                [red, (luma - in_red * red - in_blue * blue) / in_green, blue]
            }
        };
        Colour([red, green, blue, self.opacity(pixel)].map(level))
    }
}

/// A share from 0 to 1 as a 16-bit level.
fn level(share: f64) -> u16 {
    (share * 65535.0 + 0.5) as u16
}

/// A colour map has all the reds, then all the greens, then all the blues.
fn palette(map: &[f64], bits: usize) -> Decoded<Palette> {
    if !matches!(bits, 1 | 2 | 4 | 8) {
        return Err(Fault::Unsupported(format!("a {bits}-bit palette")));
    }
    if map.len() < 3 << bits {
        return Err(Fault::damaged("its palette is missing"));
    }
    // Levels should have 16 bits, but some programs write 8.
    let scale = if map.iter().all(|&level| level < 256.0) { 1.0 } else { 256.0 };
    let level = |index, channel: usize| (map[channel * (map.len() / 3) + index] / scale) as u8;
    let entry = |index| Colour::from_rgb([0, 1, 2].map(|channel| level(index, channel)));
    Ok(Palette::new((0..1 << bits).map(entry).collect(), bits as u8))
}
