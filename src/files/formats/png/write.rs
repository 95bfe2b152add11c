//! Writes PNG.

use std::io::{self, Write};

use png::chunk::ChunkType;
use png::{BitDepth, ColorType, Encoder, EncodingError, Writer};

use super::{notes, pixels};
use crate::files::formats::deflate::{in_order, stored_bits};
use crate::files::metadata::loss::Losses;
use crate::pixels::{Chunk, Converted, Delay, Layout, Palette, Playback, Rows, plain_layout};
use crate::progress::Progress;
use crate::record::Record;

/// A whole PNG file, in memory.
pub(crate) fn png_bytes(rows: &dyn Rows) -> Vec<u8> {
    let mut bytes = Vec::new();
    write(&mut bytes, &[rows], None, None, &mut Losses::default(), &Progress::default())
        .expect("writing to memory cannot fail");
    bytes
}

/// A PNG of 8-bit pixels and their profile, for a browser to show at once. It is quick, and not small.
pub(crate) fn png_for_screen(picture: &crate::pixels::Picture) -> Vec<u8> {
    let write = || -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        let mut file = PngFile::begin(&mut bytes, picture, false)?;
        file.put_all(notes::colour_chunks(picture, picture.profile.icc_for(picture.layout())))?;
        file.put(b"IDAT", &pixels::compress_hastily(picture))?;
        file.finish()?;
        Ok(bytes)
    };
    write().expect("writing to memory cannot fail")
}

pub(in crate::files) fn write(
    sink: &mut dyn Write,
    frames: &[&dyn Rows],
    playback: Option<&Playback>,
    record: Option<Record>,
    losses: &mut Losses,
    progress: &Progress,
) -> io::Result<()> {
    let first = frames[0];
    let kind = (first.layout(), first.palette());
    if frames.iter().any(|frame| (frame.layout(), frame.palette()) != kind) {
        // All the frames of a PNG have one kind of pixel.
        let layout =
            frames.iter().map(|&frame| plain_layout(frame)).fold(Layout::GREY, Layout::union);
        for &frame in frames.iter() {
            losses.note_layout(frame, layout);
        }
        let alike: Vec<_> = frames.iter().map(|&frame| Converted::new(frame, layout)).collect();
        let alike: Vec<_> = alike.iter().map(|frame| frame as &dyn Rows).collect();
        return write(sink, &alike, playback, record, losses, progress);
    }

    let has_table = first.palette().is_some_and(|palette| !palette.is_plain_grey());
    let icc = losses.icc(first, if has_table { Layout::RGB } else { first.layout() });
    let mut file = PngFile::begin(sink, first, has_table)?;
    file.put_all(notes::colour_chunks(first, icc))?;
    if let Some(palette) = first.palette() {
        file.put_all(palette_chunks(palette))?;
    }
    file.put_all(notes::other_chunks(first, record.map(Record::to_json).as_deref()))?;
    match playback {
        Some(playback) => write_frames(&mut file, frames, playback, progress)?,
        None => pixels::compress(first, progress, |part| file.put(b"IDAT", part))?,
    }
    file.finish()
}

/// A file that the `png` crate writes, from chunks that are made here.
struct PngFile<'a>(Writer<&'a mut dyn Write>);

impl<'a> PngFile<'a> {
    /// Writes the header for `rows`, whose pixels are indices if the file `has_table` of colours.
    fn begin(sink: &'a mut dyn Write, rows: &dyn Rows, has_table: bool) -> io::Result<Self> {
        let mut encoder = Encoder::new(sink, rows.size().width(), rows.size().height());
        let kind = if has_table { ColorType::Indexed } else { pixels::colour_type(rows.layout()) };
        encoder.set_color(kind);
        encoder
            .set_depth(BitDepth::from_u8(stored_bits(rows)).expect("PNG has every depth of ours"));
        encoder.write_header().map(Self).map_err(cause)
    }

    fn put(&mut self, name: &[u8; 4], data: &[u8]) -> io::Result<()> {
        self.0.write_chunk(ChunkType(*name), data).map_err(cause)
    }

    fn put_all(&mut self, chunks: Vec<Chunk>) -> io::Result<()> {
        for Chunk { name, data } in chunks {
            self.put(&name, &data)?;
        }
        Ok(())
    }

    fn finish(self) -> io::Result<()> {
        self.0.finish().map_err(cause)
    }
}

/// A failure of the disk keeps its kind, which decides the advice.
fn cause(error: EncodingError) -> io::Error {
    if let EncodingError::IoError(cause) = error { cause } else { io::Error::other(error) }
}

/// The table of colours, and their opacities. A palette of plain greys needs no table.
fn palette_chunks(palette: &Palette) -> Vec<Chunk> {
    let mut chunks = Vec::new();
    if palette.is_plain_grey() {
        if let Some(level) = palette.clear_entry() {
            chunks.push(Chunk { name: *b"tRNS", data: vec![0, level] });
        }
        return chunks;
    }

    chunks.push(Chunk { name: *b"PLTE", data: palette.rgb() });
    let colours = palette.colours();
    if let Some(last) = colours.iter().rposition(|colour| !colour.is_opaque()) {
        let opacities = colours[..=last].iter().map(|colour| colour.rgba()[3]).collect();
        chunks.push(Chunk { name: *b"tRNS", data: opacities });
    }
    chunks
}

/// Each frame is whole and replaces the one before, so it comes back just as it went in.
fn write_frames(
    file: &mut PngFile,
    frames: &[&dyn Rows],
    Playback { delays, plays }: &Playback,
    progress: &Progress,
) -> io::Result<()> {
    file.put(b"acTL", [delays.len() as u32, *plays].map(u32::to_be_bytes).as_flattened())?;
    let [width, height] = frames[0].size().pair();
    // A poster is a first picture that is no part of the animation.
    let posters = frames.len() - delays.len();

    // The chunks of an animation are numbered in one sequence.
    let mut sequence = 0_u32..;
    let mut numbered =
        |data: &[u8]| [&sequence.next().unwrap_or_default().to_be_bytes(), data].concat();
    let compress = |number: u32| (number as usize, compressed_parts(frames[number as usize]));
    in_order(frames.len() as u32, progress, compress, |(number, parts)| {
        if number >= posters {
            let Delay { count, per_second } = delays[number - posters];
            let area = [width, height, 0, 0].map(u32::to_be_bytes);
            let timing = [count, per_second, 0].map(u16::to_be_bytes);
            file.put(b"fcTL", &numbered(&[area.as_flattened(), timing.as_flattened()].concat()))?;
        }
        for part in parts? {
            if number == 0 {
                file.put(b"IDAT", &part)?;
            } else {
                file.put(b"fdAT", &numbered(&part))?;
            }
        }
        Ok(())
    })
}

/// The zlib stream of one frame, in parts that each fit a chunk.
fn compressed_parts(frame: &dyn Rows) -> io::Result<Vec<Vec<u8>>> {
    let mut parts = Vec::new();
    pixels::compress(frame, &Progress::default(), |part| {
        parts.push(part.to_vec());
        Ok(())
    })?;
    Ok(parts)
}
