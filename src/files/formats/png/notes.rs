//! A PNG's metadata, from chunks and back.

use std::io::Read;

use encoding_rs::mem::{decode_latin1, encode_latin1_lossy, is_str_latin1};
use flate2::read::ZlibDecoder;

use super::chunks::MOST_BYTES;
use crate::files::bits::array;
use crate::files::formats::deflate::Effort;
use crate::files::formats::jpeg;
use crate::files::metadata::notes::Notes;
use crate::files::metadata::signatures::holds_a_picture;
use crate::files::metadata::{exif, xmp};
use crate::pixels::{Chunk, Loss, Resolution, Rows, Text};

/// The keyword of the text chunk that holds a rotation record.
const RECORD_KEYWORD: &str = "paintrot";
const XMP_KEYWORD: &str = "XML:com.adobe.xmp";
/// How ImageMagick, GIMP and ExifTool begin the keyword of binary data that they store as text.
const RAW_PROFILE: &str = "Raw profile type ";

/// Whether a chunk is metadata that still holds for the turned picture.
pub(super) fn is_wanted(name: &[u8; 4]) -> bool {
    match name {
        b"iCCP" | b"gAMA" | b"cHRM" | b"sRGB" | b"cICP" | b"mDCV" | b"cLLI" | b"tIME" | b"eXIf" => {
            true
        }
        // These are marked as safe to copy, but hold a position or the size of a canvas.
        b"oFFs" | b"vpAg" | b"caNv" | b"orNT" => false,
        [first, .., last] => first.is_ascii_lowercase() && last.is_ascii_lowercase(),
    }
}

/// What the chunks say, and any rotation record among them.
pub(super) fn read(chunks: Vec<Chunk>) -> (Notes, Option<String>) {
    let mut reader = ChunkReader { notes: Notes::default(), record: None, room: MOST_BYTES };
    for chunk in chunks {
        // A chunk that makes no sense is passed over, as viewers do.
        reader.take(chunk);
    }
    (reader.notes, reader.record)
}

struct ChunkReader {
    notes: Notes,
    record: Option<String>,
    /// Bytes that may still be unpacked.
    room: u64,
}

impl ChunkReader {
    fn take(&mut self, chunk: Chunk) -> Option<()> {
        let pair = || Some([array(&chunk.data, 0)?, array(&chunk.data, 4)?]);
        match &chunk.name {
            b"iCCP" => {
                let packed = until_zero(&chunk.data)?.1.get(1..)?;
                self.notes.profile.icc = self.inflate(packed).map(Into::into);
            }
            b"gAMA" | b"cHRM" | b"sRGB" | b"cICP" | b"mDCV" | b"cLLI" => {
                self.notes.profile.chunks.push(chunk)
            }
            b"eXIf" | b"exIf" => self.notes.add_exif(&chunk.data),
            b"grAb" => self.notes.metadata.origin = Some(pair()?.map(i32::from_be_bytes)),
            b"pHYs" => {
                let counts = pair()?.map(u32::from_be_bytes);
                self.notes.add_resolution(match chunk.data.get(8)? {
                    1 => Resolution::from_per_metre(counts),
                    _ => Resolution::new(counts.map(f64::from), false),
                });
            }
            b"tEXt" | b"zTXt" | b"iTXt" => self.take_text(chunk)?,
            _ => self.notes.metadata.chunks.push(chunk),
        }
        Some(())
    }

    fn take_text(&mut self, chunk: Chunk) -> Option<()> {
        let (keyword, rest) = until_zero(&chunk.data)?;
        let words = match &chunk.name {
            b"tEXt" => decode_latin1(rest).into_owned(),
            b"zTXt" => decode_latin1(&self.inflate(rest.get(1..)?)?).into_owned(),
            _ => {
                // A language and a translated keyword come first.
                let body = until_zero(until_zero(rest.get(2..)?)?.1)?.1;
                let body = if rest[0] == 0 { body.to_vec() } else { self.inflate(body)? };
                String::from_utf8_lossy(&body).into_owned()
            }
        };

        let keyword = decode_latin1(keyword).into_owned();
        let metadata = &mut self.notes.metadata;
        let raw =
            keyword.strip_prefix(RAW_PROFILE).map(str::to_ascii_lowercase).zip(from_hex(&words));
        match raw.as_ref().map(|(kind, bytes)| (kind.as_str(), bytes)) {
            _ if keyword == RECORD_KEYWORD => self.record = Some(words),
            _ if keyword == XMP_KEYWORD => metadata.xmp = Some(words.into_bytes()),
            Some(("app1", bytes)) if bytes.starts_with(jpeg::XMP_NAME) => {
                metadata.xmp = Some(bytes[jpeg::XMP_NAME.len()..].to_vec());
            }
            Some(("exif" | "app1", bytes)) => self.notes.add_exif(bytes),
            Some(("xmp", bytes)) => metadata.xmp = Some(bytes.clone()),
            Some(("iptc", bytes)) => {
                metadata.iptc = Some(jpeg::captions_in(bytes).unwrap_or(bytes).to_vec())
            }
            // Photoshop's other resources are thumbnails, guides and the like.
            Some(("8bim", bytes)) => {
                if let Some(captions) = jpeg::captions_in(bytes) {
                    metadata.iptc = Some(captions.to_vec());
                }
            }
            Some((_, bytes)) if holds_a_picture(bytes) => metadata.lost.push(Loss::Preview),
            // ImageMagick repeats the EXIF as text, which would now be out of date.
            _ if is_stale(&keyword) => {}
            _ => metadata.texts.push(Text { keyword, words, chunk: Some(chunk) }),
        }
        Some(())
    }

    fn inflate(&mut self, packed: &[u8]) -> Option<Vec<u8>> {
        let mut bytes = Vec::new();
        let outcome = ZlibDecoder::new(packed).take(self.room).read_to_end(&mut bytes);
        self.room -= bytes.len() as u64;
        if self.room == 0 {
            self.notes.metadata.lost.push(Loss::OversizedMetadata);
            return None;
        }
        outcome.ok()?;
        Some(bytes)
    }
}

fn is_stale(keyword: &str) -> bool {
    let stale = ["Orientation", "PixelXDimension", "PixelYDimension", "thumbnail:"];
    let name = keyword.strip_prefix("exif:").unwrap_or_default();
    stale.iter().any(|start| name.starts_with(start))
}

fn until_zero(bytes: &[u8]) -> Option<(&[u8], &[u8])> {
    bytes.iter().position(|&byte| byte == 0).map(|end| (&bytes[..end], &bytes[end + 1..]))
}

/// The bytes of a raw profile, which is its name, its length, and lines of hex digits.
fn from_hex(text: &str) -> Option<Vec<u8>> {
    let digits = text.strip_prefix('\n')?.lines().skip(2).flat_map(|line| line.trim().chars());
    let digits: Vec<u32> = digits.map(|digit| digit.to_digit(16)).collect::<Option<_>>()?;
    Some(digits.as_chunks().0.iter().map(|[high, low]| (high << 4 | low) as u8).collect())
}

fn to_hex(kind: &str, bytes: &[u8]) -> String {
    let line = |bytes: &[u8]| String::from_iter(bytes.iter().map(|byte| format!("{byte:02x}")));
    let lines: Vec<_> = bytes.chunks(36).map(line).collect();
    format!("\n{kind}\n{:8}\n{}\n", bytes.len(), lines.join("\n"))
}

/// The chunks that say what colours mean. They stand before the palette.
pub(super) fn colour_chunks(rows: &dyn Rows, icc: Option<&[u8]>) -> Vec<Chunk> {
    let mut chunks = rows.profile().map(|profile| profile.chunks.clone()).unwrap_or_default();
    if let Some(icc) = icc {
        // The profile's name, its ending, and the method of compression come first.
        let data = [b"_\0\0", &Effort::Thorough.zlib(icc)[..]].concat();
        chunks.push(Chunk { name: *b"iCCP", data });
    }
    chunks
}

/// The chunks of all the metadata that is not about colour.
pub(super) fn other_chunks(rows: &dyn Rows, record: Option<&str>) -> Vec<Chunk> {
    let mut chunks = Vec::new();
    if let Some(json) = record {
        chunks.push(text(RECORD_KEYWORD, json));
    }
    let Some(metadata) = rows.metadata() else { return chunks };

    if let Some(resolution) = metadata.resolution {
        let mut data = resolution.per_metre().map(u32::to_be_bytes).concat();
        data.push(resolution.is_absolute.into());
        chunks.push(Chunk { name: *b"pHYs", data });
    }
    if let Some(origin) = metadata.origin {
        chunks.push(Chunk { name: *b"grAb", data: origin.map(i32::to_be_bytes).concat() });
    }
    if let Some(exif) = exif::corrected(rows) {
        chunks.push(Chunk { name: *b"eXIf", data: exif });
    }
    if let Some(xmp) = xmp::corrected(rows) {
        chunks.push(unicode_text(XMP_KEYWORD, &xmp));
    }
    if let Some(iptc) = &metadata.iptc {
        chunks.push(text(&format!("{RAW_PROFILE}iptc"), &to_hex("iptc", iptc)));
    }
    for Text { keyword, words, chunk } in &metadata.texts {
        chunks.push(chunk.clone().unwrap_or_else(|| text(keyword, words)));
    }
    chunks.extend(metadata.chunks.iter().cloned());
    chunks
}

fn text(keyword: &str, words: &str) -> Chunk {
    let words = words.replace('\0', " ");
    if !is_str_latin1(&words) {
        return unicode_text(keyword, words.as_bytes());
    }
    let data = [keyword.as_bytes(), &[0], &encode_latin1_lossy(&words)].concat();
    Chunk { name: *b"tEXt", data }
}

fn unicode_text(keyword: &str, words: &[u8]) -> Chunk {
    Chunk { name: *b"iTXt", data: [keyword.as_bytes(), &[0; 5], words].concat() }
}
