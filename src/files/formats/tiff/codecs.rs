//! Unpacks one strip or tile, by whichever crate knows its compression.

use std::io::{self, BufRead, BufReader, Cursor, Read};

use flate2::bufread::ZlibDecoder;
use hayro_ccitt::{DecodeSettings, EncodingMode};
use weezl::decode::Configuration;
use weezl::{BitOrder, LzwStatus};

use super::tag;
use crate::files::fault::{Decoded, Fault};
use crate::files::formats::jpeg;
use crate::files::metadata::ifd::{Directory, Reader};
use crate::files::stream::{BoxedInput, read_all};

pub(super) enum Codec {
    None,
    PackBits,
    Lzw,
    Deflate,
    Fax {
        mode: EncodingMode,
        has_aligned_rows: bool,
    },
    /// JPEG, with the tables that its strips share.
    Jpeg(Vec<u8>),
}

/// The pixels in a strip or tile, and the samples in each.
#[derive(Clone, Copy)]
pub(super) struct ChunkSize {
    pub width: u32,
    /// The rows that lie within the picture.
    pub rows: u32,
    pub samples: usize,
}

impl Codec {
    pub fn new(reader: &mut Reader<BoxedInput>, page: &Directory) -> Decoded<Self> {
        let fax = |mode, has_aligned_rows| Self::Fax { mode, has_aligned_rows };
        let name = match reader.number(page, tag::COMPRESSION).unwrap_or(1) {
            1 => return Ok(Self::None),
            2 => return Ok(fax(EncodingMode::Group3_1D, true)),
            3 if reader.number(page, tag::GROUP_3_OPTIONS).unwrap_or(0) & 1 == 0 => {
                return Ok(fax(EncodingMode::Group3_1D, false));
            }
            3 => return Ok(fax(EncodingMode::Group3_2D, false)),
            4 => return Ok(fax(EncodingMode::Group4, false)),
            5 => return Ok(Self::Lzw),
            7 => {
                let tables = reader.field(page, tag::JPEG_TABLES).map(|tables| tables.bytes);
                return Ok(Self::Jpeg(tables.unwrap_or_default()));
            }
            8 | 32946 => return Ok(Self::Deflate),
            32773 => return Ok(Self::PackBits),
            6 => "old-style JPEG".to_owned(),
            34661 => "JBIG".to_owned(),
            34712 => "JPEG 2000".to_owned(),
            34925 => "LZMA".to_owned(),
            50000 => "Zstandard".to_owned(),
            50001 => "WebP".to_owned(),
            other => format!("type {other}"),
        };
        Err(Fault::Unsupported(format!("{name} compression")))
    }

    /// The rows in `packed`, one after another. Its bytes may have their bits in reverse order.
    pub fn unpack<'a>(
        &self,
        packed: impl BufRead + 'a,
        is_reversed: bool,
        extent: ChunkSize,
    ) -> Decoded<Box<dyn Read + 'a>> {
        let packed: Box<dyn BufRead> = match self {
            Self::Jpeg(_) => Box::new(packed),
            _ if is_reversed => Box::new(BufReader::new(Reversed(packed))),
            _ => Box::new(packed),
        };
        Ok(match self {
            Self::None => Box::new(packed),
            Self::PackBits => Box::new(PackBits { packed, run: Cursor::default() }),
            Self::Deflate => Box::new(ZlibDecoder::new(packed)),
            Self::Lzw => Box::new(Lzw::new(packed)?),
            Self::Fax { mode, has_aligned_rows } => {
                Box::new(Cursor::new(fax(&read_all(packed)?, *mode, *has_aligned_rows, extent)?))
            }
            Self::Jpeg(tables) => {
                Box::new(Cursor::new(jpeg_samples(tables, &read_all(packed)?, extent)?))
            }
        })
    }
}

struct Reversed<R>(R);

impl<R: Read> Read for Reversed<R> {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        let count = self.0.read(bytes)?;
        for byte in bytes[..count].iter_mut() {
            *byte = byte.reverse_bits();
        }
        Ok(count)
    }
}

/// Each run is a count and then that many bytes, or a negative count and one byte to repeat.
struct PackBits<R> {
    packed: R,
    run: Cursor<Vec<u8>>,
}

impl<R: Read> Read for PackBits<R> {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        while self.run.fill_buf()?.is_empty() {
            let mut head = [0];
            self.packed.read_exact(&mut head)?;
            let run = self.run.get_mut();
            run.clear();
            match head[0] as i8 {
                i8::MIN => {}
                count @ 0.. => {
                    run.resize(count as usize + 1, 0);
                    self.packed.read_exact(run)?;
                }
                count => {
                    let mut repeated = [0];
                    self.packed.read_exact(&mut repeated)?;
                    run.resize(usize::from(count.unsigned_abs()) + 1, repeated[0]);
                }
            }
            self.run.set_position(0);
        }
        self.run.read(bytes)
    }
}

struct Lzw<R> {
    packed: R,
    decoder: weezl::decode::Decoder,
}

impl<R: BufRead> Lzw<R> {
    fn new(mut packed: R) -> io::Result<Self> {
        // Early programs wrote the bits the other way round, which shows in the first code.
        let configuration = match packed.fill_buf()? {
            [0, second, ..] if second & 1 == 1 => Configuration::new(BitOrder::Lsb, 8),
            _ => Configuration::with_tiff_size_switch(BitOrder::Msb, 8),
        };
        Ok(Self { packed, decoder: configuration.build() })
    }
}

impl<R: BufRead> Read for Lzw<R> {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        loop {
            let step = self.decoder.decode_bytes(self.packed.fill_buf()?, bytes);
            self.packed.consume(step.consumed_in);
            // Many strips lack their end code, so a fault counts only once bytes are missing.
            if step.consumed_out > 0
                || !matches!(step.status.map_err(io::Error::other)?, LzwStatus::Ok)
            {
                return Ok(step.consumed_out);
            }
        }
    }
}

/// Rows of bits, set where a fax has black.
struct FaxRows {
    bytes: Vec<u8>,
    width: u32,
}

impl hayro_ccitt::Decoder for FaxRows {
    fn push_row(&mut self, changes: &[u32]) {
        let start = self.bytes.len();
        self.bytes.resize(start + self.width.div_ceil(8) as usize, 0);
        for black in changes.chunks(2) {
            for x in black[0]..black.get(1).map_or(self.width, |&end| end.min(self.width)) {
                self.bytes[start + x as usize / 8] |= 0x80 >> (x % 8);
            }
        }
    }
}

fn fax(
    packed: &[u8],
    encoding: EncodingMode,
    rows_are_byte_aligned: bool,
    extent: ChunkSize,
) -> Decoded<Vec<u8>> {
    let settings = DecodeSettings {
        columns: extent.width,
        rows: extent.rows,
        end_of_block: true,
        end_of_line: false,
        rows_are_byte_aligned,
        encoding,
        // A fax machine passes on the lines that the telephone garbled, and viewers show the rest.
        strict: false,
        cancel: None,
    };
    let mut rows = FaxRows { bytes: Vec::new(), width: extent.width };
    hayro_ccitt::decode(packed, &mut rows, &settings).map_err(Fault::damaged)?;
    Ok(rows.bytes)
}

/// The samples as they were given to the encoder. The TIFF's own tags say what they mean.
fn jpeg_samples(
    tables: &[u8],
    packed: &[u8],
    ChunkSize { width, rows, samples }: ChunkSize,
) -> Decoded<Vec<u8>> {
    // The tables are a JPEG without pixels, so its end and the strip's start are left out.
    let file = match tables.len().checked_sub(2).zip(packed.get(2..)) {
        Some((end, strip)) if end > 0 => [&tables[..end], strip].concat(),
        _ => packed.to_vec(),
    };
    let decoder = jpeg::header(&file)?;
    let frame = decoder.header();
    let is_plausible = u32::from(frame.height) <= rows.max((1 << 24) / width);
    if u32::from(frame.width) != width || frame.components.len() != samples || !is_plausible {
        return Err(Fault::damaged("a JPEG strip does not match its page"));
    }
    jpeg::stored_samples(decoder)
}
