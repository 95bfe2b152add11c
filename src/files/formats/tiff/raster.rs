//! Gathers a page's samples from its strips, tiles and planes.

use std::cell::Cell;
use std::io::{Read, SeekFrom};

use super::codecs::{ChunkSize, Codec};
use super::sample::Sample;
use super::tag;
use crate::files::bits::unpack;
use crate::files::fault::{Decoded, Fault};
use crate::files::metadata::ifd::{Directory, Reader};
use crate::files::stream::BoxedInput;

/// Where and how a page's samples are stored. A strip is a tile that is as wide as the page.
pub(super) struct Raster {
    sides: [u32; 2],
    tile: [u32; 2],
    /// The offset and length of each tile, plane by plane.
    extents: Vec<(u64, u64)>,
    planes: usize,
    /// The samples of one pixel in one plane.
    samples: usize,
    pub sample: Sample,
    /// The lowest and highest of the deep values that have been read.
    pub range: Cell<[f64; 2]>,
    codec: Codec,
    predictor: u64,
    has_reversed_bits: bool,
    /// How many pixels across and down share their colour samples.
    subsampling: [usize; 2],
}

impl Raster {
    pub fn new(
        reader: &mut Reader<BoxedInput>,
        page: &Directory,
        sides: [u32; 2],
        samples: usize,
        sample: Sample,
        codec: Codec,
        subsampling: [usize; 2],
    ) -> Decoded<Self> {
        let [tile_width, tile_height] = tag::TILE_SIDES.map(|tag| reader.number(page, tag));
        let strip_rows = reader.number(page, tag::STRIP_ROWS).filter(|&rows| rows > 0);
        let rows = tile_height.or(strip_rows).unwrap_or(u64::MAX).min(sides[1].into());
        let tile = [tile_width.unwrap_or(sides[0].into()), rows];
        if tile.contains(&0) || tile[0] > u64::from(sides[0]) + 4096 {
            return Err(Fault::damaged("its tiles do not fit the page"));
        }
        let tile = tile.map(|side| side as u32);

        let offsets = [tag::TILE_OFFSETS, tag::STRIP_OFFSETS].map(|tag| reader.numbers(page, tag));
        let lengths = [tag::TILE_LENGTHS, tag::STRIP_LENGTHS].map(|tag| reader.numbers(page, tag));
        // A tile whose length is missing may reach to the end of the file.
        let lengths = lengths.concat().into_iter().chain(std::iter::repeat(reader.length));
        let extents: Vec<_> = offsets.concat().into_iter().zip(lengths).collect();
        let planes = if reader.number(page, tag::PLANAR) == Some(2) { samples } else { 1 };
        let tiles = u64::from(sides[0].div_ceil(tile[0])) * u64::from(sides[1].div_ceil(tile[1]));
        if (extents.len() as u64) < tiles * planes as u64 {
            return Err(Fault::cut_short());
        }

        let can_predict = matches!(codec, Codec::Lzw | Codec::Deflate);
        let predictor =
            if can_predict { reader.number(page, tag::PREDICTOR).unwrap_or(1) } else { 1 };
        let is_subsampled = subsampling != [1; 2];
        if predictor > 1 && (!sample.bits.is_multiple_of(8) || is_subsampled) || predictor > 3 {
            return Err(Fault::Unsupported(format!("predictor {predictor} on such samples")));
        }
        if is_subsampled && (planes, samples, sample) != (1, 3, Sample::BYTE) {
            return Err(Fault::Unsupported("subsampled colour in planes".to_owned()));
        }

        let has_reversed_bits = reader.number(page, tag::FILL_ORDER) == Some(2);
        let samples = samples / planes;
        Ok(Self {
            sides,
            tile,
            extents,
            planes,
            samples,
            sample,
            range: Cell::default(),
            codec,
            predictor,
            has_reversed_bits,
            subsampling,
        })
    }

    /// The wanted `channels` of every pixel: as indices, or else as levels of 8 or 16 bits.
    pub fn read(
        &self,
        reader: &mut Reader<BoxedInput>,
        channels: &[usize],
        as_indices: bool,
    ) -> Decoded<Vec<u8>> {
        let [width, height] = self.sides;
        let [tile_width, tile_height] = self.tile;
        let pixel_bytes = channels.len() * self.sample.level_bytes();
        let length = u64::from(width) * u64::from(height) * pixel_bytes as u64;
        let mut levels = vec![0; usize::try_from(length).or(Err(Fault::NO_MEMORY))?];

        let lefts = (0..width).step_by(tile_width as usize);
        let tops = (0..height).step_by(tile_height as usize);
        let corners = tops.flat_map(|top| lefts.clone().map(move |left| [left, top]));
        let tiles =
            (0..self.planes).flat_map(|plane| corners.clone().map(move |corner| (plane, corner)));
        for ((plane, [left, top]), &(offset, length)) in tiles.zip(&self.extents) {
            reader.source.seek(SeekFrom::Start(offset.min(reader.length)))?;
            let rows = tile_height.min(height - top);
            let extent = ChunkSize { width: tile_width, rows, samples: self.samples };
            let packed = reader.source.by_ref().take(length);
            let mut stream = self.codec.unpack(packed, self.has_reversed_bits, extent)?;

            let mut row =
                vec![0; (tile_width as usize * self.samples * self.sample.bits).div_ceil(8)];
            let mut blocks = Vec::new();
            for line in 0..extent.rows as usize {
                if self.subsampling == [1; 2] {
                    stream.read_exact(&mut row)?;
                    self.restore(&mut row, reader.is_big_endian);
                } else {
                    self.read_subsampled(&mut stream, line, &mut blocks, &mut row)?;
                }
                let start = (top as usize + line) * width as usize + left as usize;
                let pixels = &mut levels[start * pixel_bytes..]
                    [..tile_width.min(width - left) as usize * pixel_bytes];
                self.store(&row, plane, channels, as_indices, pixels);
            }
        }
        Ok(levels)
    }

    /// Undoes the predictor, and leaves the samples big-endian.
    fn restore(&self, row: &mut [u8], is_big_endian: bool) {
        let width = if self.sample.bits.is_multiple_of(8) { self.sample.bits / 8 } else { 1 };
        if self.predictor == 3 {
            // A row of floats is stored as all their first bytes, then all their second, and so on.
            add_up(row, self.samples, 1);
            let planes = row.to_vec();
            let count = row.len() / width;
            for at in 0..row.len() {
                row[at] = planes[at % width * count + at / width];
            }
            return;
        }
        if !is_big_endian && width > 1 {
            row.chunks_exact_mut(width).for_each(<[u8]>::reverse);
        }
        if self.predictor == 2 {
            add_up(row, self.samples, width);
        }
    }

    /// A block holds the brightness of each of its pixels, and then the two colour samples they share.
    fn read_subsampled(
        &self,
        stream: &mut dyn Read,
        line: usize,
        blocks: &mut Vec<u8>,
        row: &mut [u8],
    ) -> Decoded<()> {
        let [across, down] = self.subsampling;
        let block_bytes = across * down + 2;
        if line.is_multiple_of(down) {
            blocks.resize((self.tile[0] as usize).div_ceil(across) * block_bytes, 0);
            stream.read_exact(blocks)?;
        }
        for (x, pixel) in row.as_chunks_mut().0.iter_mut().enumerate() {
            let block = &blocks[x / across * block_bytes..][..block_bytes];
            let brightness = block[line % down * across + x % across];
            *pixel = [brightness, block[block_bytes - 2], block[block_bytes - 1]];
        }
        Ok(())
    }

    /// Copies whichever of `channels` this plane has from a stored row into `pixels`.
    fn store(
        &self,
        row: &[u8],
        plane: usize,
        channels: &[usize],
        as_indices: bool,
        pixels: &mut [u8],
    ) {
        let sample = self.sample;
        let is_everything = channels.iter().copied().eq(0..self.samples * self.planes);
        if is_everything && self.planes == 1 && (sample == Sample::BYTE || as_indices) {
            return unpack(row, sample.bits as u8, pixels);
        }

        let level_bytes = sample.level_bytes();
        for (slot, channel) in channels.iter().enumerate() {
            if channel / self.samples != plane {
                continue;
            }
            for (x, pixel) in pixels.chunks_exact_mut(channels.len() * level_bytes).enumerate() {
                let index = x * self.samples + channel % self.samples;
                if sample == Sample::WORD {
                    pixel[2 * slot..][..2]
                        .copy_from_slice(&(sample.raw(row, index) as u16).to_ne_bytes());
                } else if sample.is_deep() {
                    let value = sample.value(row, index);
                    let [lowest, highest] = self.range.get();
                    if value.is_finite() {
                        self.range.set([lowest.min(value), highest.max(value)]);
                    }
                    pixel[2 * slot..][..2].copy_from_slice(&sample.level(value).to_ne_bytes());
                } else if sample == Sample::BYTE || as_indices {
                    pixel[slot] = sample.raw(row, index) as u8;
                } else {
                    pixel[slot] = (sample.level(sample.value(row, index)) >> 8) as u8;
                }
            }
        }
    }
}

/// Adds to each big-endian number of `width` bytes the one that stands `stride` numbers before it.
fn add_up(row: &mut [u8], stride: usize, width: usize) {
    let gap = stride * width;
    if width == 1 {
        for at in gap..row.len() {
            row[at] = row[at].wrapping_add(row[at - gap]);
        }
        return;
    }
    for start in (gap..row.len()).step_by(width) {
        let mut carry = 0;
        for at in (start..start + width).rev() {
            let sum = u16::from(row[at]) + u16::from(row[at - gap]) + carry;
            row[at] = sum as u8;
            carry = sum >> 8;
        }
    }
}
