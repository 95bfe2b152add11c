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
        let (patches, delays) = patches(&bytes, count)?.into_iter().unzip();
        let frames = notes.attach_all(composite(size, patches)?);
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
    fn scan(&mut self, bytes: &[u8]) -> Option<()> {
        let word = |bytes: &[u8], at| array(bytes, at).map(u16::from_le_bytes).map(u32::from);
        let pair = |bytes: &[u8], at| Some([word(bytes, at)?, word(bytes, at + 2)?]);
        let table_bytes = |flags: u8| if flags & 0x80 == 0 { 0 } else { 6 << (flags & 7) };
        self.sides = pair(bytes, 6)?;
        let [flags, _, aspect] = array(bytes, 10)?;
        let wide = Resolution::new([64.0, f64::from(aspect) + 15.0], false);
        self.notes.add_resolution(wide.filter(|_| aspect != 0));

        let mut rest = bytes.get(13 + table_bytes(flags)..)?;
        while self.frames <= limits::FRAMES {
            rest = match rest {
                [IMAGE, image @ ..] => {
                    let [left, top] = pair(image, 0)?;
                    let [width, height] = pair(image, 4)?;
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

fn patches(bytes: &[u8], count: usize) -> Decoded<Vec<(FrameChange, Delay)>> {
    let mut options = DecodeOptions::new();
    options.set_color_output(ColorOutput::Indexed);
    options.set_memory_limit(MemoryLimit::Unlimited);
    let mut decoder = options.read_info(bytes).map_err(Fault::damaged)?;
    let next = |_| {
        let frame = decoder.next_frame_info().map_err(Fault::damaged)?;
        let frame = frame.ok_or_else(Fault::cut_short)?.clone();
        let entries = decoder.palette().map_err(Fault::damaged)?.as_chunks().0.iter();
        let opacity = |index| if frame.transparent == Some(index) { 0 } else { u8::MAX };
        let colour =
            |(index, &[r, g, b]): (u8, &[u8; 3])| Colour::from_rgba([r, g, b, opacity(index)]);
        let mut colours: Vec<_> = (0..=u8::MAX).zip(entries).map(colour).collect();
        // The transparent index may lie beyond the table.
        let missing = (0..=frame.transparent.unwrap_or(0)).skip(colours.len());
        colours.extend(missing.map(|index| Colour::from_rgba([0, 0, 0, opacity(index)])));

        let mut indices = blank([frame.width, frame.height].map(u32::from), Layout::GREY)?;
        decoder.read_into_buffer(indices.bytes_mut()).map_err(Fault::damaged)?;
        let then = match frame.dispose {
            DisposalMethod::Any | DisposalMethod::Keep => Disposal::Keep,
            DisposalMethod::Background => Disposal::Clear,
            DisposalMethod::Previous => Disposal::Undo,
        };
        let picture = indices.with_palette(Palette::new(colours, 1));
        let at = [frame.left, frame.top].map(u32::from);
        let patch = FrameChange { at, picture, replaces: false, then };
        Ok((patch, Delay { count: frame.delay, per_second: 100 }))
    };
    (0..count).map(next).collect()
}
