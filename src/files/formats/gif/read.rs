//! Reads GIF.

use gif::{ColorOutput, DecodeOptions, DisposalMethod, MemoryLimit};

use super::{APPLICATION, COMMENT, EXTENSION, XMP_NAME, xmp_trailer};
use crate::files::bits::array;
use crate::files::fault::{Decoded, Fault};
use crate::files::formats::frames::{Disposal, FrameChange, composite};
use crate::files::formats::opened::{Undecoded, blank};
use crate::files::metadata::notes::Notes;
use crate::files::stream::{BoxedInput, read_all};
use crate::geometry::Size;
use crate::limits;
use crate::pixels::{Album, Colour, Delay, Layout, Palette, Playback, Resolution, Text};

const IMAGE: u8 = 0x2c;
const TRAILER: u8 = 0x3b;
/// The label of the extension that gives the next frame's delay.
const GRAPHIC_CONTROL: u8 = 0xf9;

pub(in crate::files) fn open(source: BoxedInput) -> Decoded<Undecoded> {
    let bytes = read_all(source)?;
    let mut outline = Blocks { plays: 1, ..Blocks::default() };
    // Many files lack their last byte. If pixels are missing too, decoding them will say so.
    outline.scan(&bytes);
    let Blocks { sides, frames, plays, notes, awaits_a_frame } = outline;
    if frames == 0 {
        return Err(Fault::damaged("it has no picture"));
    }
    // A frame that was announced counts, so that a file cut off before it is not taken for whole.
    let frames = frames + usize::from(awaits_a_frame);
    let decode = move |count| {
        let size = Size::new(sides[0], sides[1])?;
        let (changes, delays) = changes(&bytes, count)?.into_iter().unzip();
        let frames = notes.attach_all(composite(size, changes)?);
        Ok(Album::new(frames, Some(Playback { delays, plays })))
    };
    Ok(Undecoded { sides: vec![sides; frames], record: None, decode: Box::new(decode) })
}

/// What the blocks of a file say, short of its pixels. The `gif` crate hides its comments.
#[derive(Default)]
struct Blocks {
    /// The declared screen, enlarged to hold every frame.
    sides: [u32; 2],
    frames: usize,
    /// Whether the blocks so far have begun a frame that is not among `frames`.
    awaits_a_frame: bool,
    plays: u32,
    notes: Notes,
}

impl Blocks {
    /// Notes what `bytes` say. It gives `None` where they are cut short.
    fn scan(&mut self, bytes: &[u8]) -> Option<()> {
        self.sides = two_numbers(bytes, 6)?;
        let [flags, _, aspect] = array(bytes, 10)?;
        if aspect != 0 {
            self.notes.add_resolution(Resolution::new([64.0, f64::from(aspect) + 15.0], false));
        }

        let mut rest = bytes.get(13 + table_bytes(flags)..)?;
        while self.frames <= limits::FRAMES {
            rest = match rest {
                [IMAGE, image @ ..] => {
                    let [left, top] = two_numbers(image, 0)?;
                    let [width, height] = two_numbers(image, 4)?;
                    self.sides = [self.sides[0].max(left + width), self.sides[1].max(top + height)];
                    self.frames += 1;
                    self.awaits_a_frame = false;
                    after_blocks(image.get(10 + table_bytes(*image.get(8)?)..)?, |_| {})?
                }
                [EXTENSION, label, blocks @ ..] => {
                    self.awaits_a_frame |= *label == GRAPHIC_CONTROL;
                    let mut data = Vec::new();
                    let after = after_blocks(blocks, |block| data.extend_from_slice(block))?;
                    self.extension(*label, &blocks[..blocks.len() - after.len()], &data);
                    after
                }
                [TRAILER, ..] => {
                    self.awaits_a_frame = false;
                    break;
                }
                _ => break,
            };
        }
        Some(())
    }

    fn extension(&mut self, label: u8, stored: &[u8], data: &[u8]) {
        let metadata = &mut self.notes.metadata;
        match (label, data.split_first_chunk()) {
            (COMMENT, _) => metadata.texts.push(Text::comment(data)),
            (APPLICATION, Some((b"NETSCAPE2.0" | b"ANIMEXTS1.0", &[1, low, high, ..]))) => {
                // The number counts repeats, and 0 is for ever.
                let repeats = u32::from(u16::from_le_bytes([low, high]));
                self.plays = repeats + u32::from(repeats > 0);
            }
            (APPLICATION, Some((b"ICCRGBG1012", icc))) => self.notes.profile.icc = Some(icc.into()),
            (APPLICATION, _) if stored.starts_with(XMP_NAME) => {
                let xmp = stored[XMP_NAME.len()..].strip_suffix(&xmp_trailer()[..]);
                metadata.xmp = xmp.or(data.get(XMP_NAME.len() - 1..)).map(<[u8]>::to_vec);
            }
            _ => {}
        }
    }
}

/// The two 16-bit numbers from `at` on.
fn two_numbers(bytes: &[u8], at: usize) -> Option<[u32; 2]> {
    let both = [array(bytes, at)?, array(bytes, at + 2)?];
    Some(both.map(u16::from_le_bytes).map(u32::from))
}

/// The length of the colour table that follows a screen or a picture with these `flags`.
fn table_bytes(flags: u8) -> usize {
    if flags & 0x80 == 0 { 0 } else { 6 << (flags & 7) }
}

/// Visits blocks that each begin with their length, and returns what follows the empty one.
fn after_blocks(mut bytes: &[u8], mut visit: impl FnMut(&[u8])) -> Option<&[u8]> {
    loop {
        let (&length, rest) = bytes.split_first()?;
        let (block, rest) = rest.split_at_checked(length.into())?;
        if block.is_empty() {
            return Some(rest);
        }
        visit(block);
        bytes = rest;
    }
}

fn changes(bytes: &[u8], count: usize) -> Decoded<Vec<(FrameChange, Delay)>> {
    let mut options = DecodeOptions::new();
    options.set_color_output(ColorOutput::Indexed);
    options.set_memory_limit(MemoryLimit::Unlimited);
    let mut decoder = options.read_info(bytes).map_err(Fault::damaged)?;

    let mut changes = Vec::new();
    for _ in 0..count {
        let frame = decoder.next_frame_info().map_err(Fault::damaged)?;
        let frame = frame.ok_or_else(Fault::cut_short)?.clone();
        let palette = palette(decoder.palette().map_err(Fault::damaged)?, frame.transparent);
        let mut indices = blank([frame.width, frame.height].map(u32::from), Layout::GREY)?;
        decoder.read_into_buffer(indices.bytes_mut()).map_err(Fault::damaged)?;

        let change = FrameChange {
            at: [frame.left, frame.top].map(u32::from),
            picture: indices.with_palette(palette),
            replaces: false,
            then: match frame.dispose {
                DisposalMethod::Any | DisposalMethod::Keep => Disposal::Keep,
                DisposalMethod::Background => Disposal::Clear,
                DisposalMethod::Previous => Disposal::Undo,
            },
        };
        changes.push((change, Delay { count: frame.delay, per_second: 100 }));
    }
    Ok(changes)
}

/// The palette of a frame with this colour `table`.
fn palette(table: &[u8], transparent: Option<u8>) -> Palette {
    let mut entries: Vec<[u8; 3]> = table.as_chunks().0.to_vec();
    // The transparent index may lie beyond the table.
    entries.resize(entries.len().max(usize::from(transparent.unwrap_or(0)) + 1), [0; 3]);

    let mut colours = Vec::new();
    for (index, [red, green, blue]) in (0..=u8::MAX).zip(entries) {
        let opacity = if transparent == Some(index) { 0 } else { u8::MAX };
        colours.push(Colour::from_rgba([red, green, blue, opacity]));
    }
    Palette::new(colours, 1)
}
