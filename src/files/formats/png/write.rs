//! Writes PNG.

use std::io::{self, Write};

use png::ColorType;

use super::chunks::{END, SIGNATURE, put};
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
    let mut chunks = vec![Chunk { name: *b"IHDR", data: header(picture, false) }];
    chunks.extend(notes::colour_chunks(picture, picture.profile.icc_for(picture.layout())));
    chunks.push(Chunk { name: *b"IDAT", data: pixels::compress_hastily(picture) });
    let mut file = SIGNATURE.to_vec();
    for Chunk { name, data } in chunks {
        put(&mut file, &name, &data).expect("writing to memory cannot fail");
    }
    file.extend(END);
    file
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
            losses.of_layout(frame, layout);
        }
        let alike: Vec<_> = frames.iter().map(|&frame| Converted::new(frame, layout)).collect();
        let alike: Vec<_> = alike.iter().map(|frame| frame as &dyn Rows).collect();
        return write(sink, &alike, playback, record, losses, progress);
    }

    let table = first.palette().filter(|palette| !palette.is_plain_grey());
    let icc = losses.icc(first, if table.is_some() { Layout::RGB } else { first.layout() });
    sink.write_all(SIGNATURE)?;
    put(sink, b"IHDR", &header(first, table.is_some()))?;
    let record = record.map(Record::to_json);
    let palette = first.palette().map(palette_chunks).unwrap_or_default();
    let others = notes::other_chunks(first, record.as_deref());
    for Chunk { name, data } in [notes::colour_chunks(first, icc), palette, others].concat() {
        put(sink, &name, &data)?;
    }
    match playback {
        Some(playback) => write_frames(sink, frames, playback, progress)?,
        None => pixels::compress(first, progress, |part| put(sink, b"IDAT", part))?,
    }
    sink.write_all(END)
}

fn header(rows: &dyn Rows, has_table: bool) -> Vec<u8> {
    let bits = stored_bits(rows);
    let kind = if has_table { ColorType::Indexed } else { pixels::colour_type(rows.layout()) };
    [rows.size().pair().map(u32::to_be_bytes).as_flattened(), &[bits, kind as u8, 0, 0, 0]].concat()
}

fn palette_chunks(palette: &Palette) -> Vec<Chunk> {
    let transparency = |data| Chunk { name: *b"tRNS", data };
    if palette.is_plain_grey() {
        return palette
            .clear_entry()
            .map(|level| transparency(vec![0, level]))
            .into_iter()
            .collect::<Vec<_>>();
    }
    let colours = palette.colours();
    let last = colours.iter().rposition(|colour| !colour.is_opaque());
    let opacities =
        last.map(|last| colours[..=last].iter().map(|colour| colour.rgba()[3]).collect());
    let table = Chunk { name: *b"PLTE", data: palette.rgb() };
    [table].into_iter().chain(opacities.map(transparency)).collect()
}

/// Each frame is whole and replaces the one before, so it comes back just as it went in.
fn write_frames(
    sink: &mut dyn Write,
    frames: &[&dyn Rows],
    Playback { delays, plays }: &Playback,
    progress: &Progress,
) -> io::Result<()> {
    put(sink, b"acTL", [delays.len() as u32, *plays].map(u32::to_be_bytes).as_flattened())?;
    let [width, height] = frames[0].size().pair();
    let posters = frames.len() - delays.len();
    let compressed = |number: u32| {
        let mut parts = Vec::new();
        let gather = |part: &[u8]| {
            parts.push(part.to_vec());
            Ok(())
        };
        pixels::compress(frames[number as usize], &Progress::default(), gather)
            .map(|()| (number as usize, parts))
    };
    let mut sequence = 0_u32..;
    let mut numbered =
        |data: &[u8]| [&sequence.next().unwrap_or_default().to_be_bytes(), data].concat();
    in_order(frames.len() as u32, progress, compressed, |frame| {
        let (number, parts) = frame?;
        if number >= posters {
            let Delay { count, per_second } = delays[number - posters];
            let area = [width, height, 0, 0].map(u32::to_be_bytes);
            let timing = [count, per_second, 0].map(u16::to_be_bytes);
            put(sink, b"fcTL", &numbered(&[area.as_flattened(), timing.as_flattened()].concat()))?;
        }
        parts.iter().try_for_each(|part| match number {
            0 => put(sink, b"IDAT", part),
            _ => put(sink, b"fdAT", &numbered(part)),
        })
    })
}
