//! Reads PNG.

use std::io::Cursor;

use png::{
    BitDepth, BlendOp, ColorType, Decoder, DecodingError, DisposeOp, FrameControl, Info, Limits,
    Reader, Transformations,
};

use super::{chunks, notes};
use crate::files::bits::{swap_big_endian, unpack};
use crate::files::fault::{Decoded, Fault};
use crate::files::formats::frames::{Disposal, FrameChange, composite};
use crate::files::formats::opened::{Undecoded, blank};
use crate::files::stream::{BoxedInput, Input, read_all};
use crate::geometry::Size;
use crate::limits;
use crate::pixels::{Album, Colour, Delay, Layout, Palette, Picture, Playback};

pub(in crate::files) fn open(source: BoxedInput) -> Decoded<Undecoded> {
    let mut source = with_end_chunk(source)?;
    let (notes, record) = notes::read(chunks::scan(&mut source, notes::is_wanted));
    source.rewind()?;
    let stored =
        Decoder::new(&mut source).read_header_info().map_err(Fault::damaged)?.size().into();
    source.rewind()?;
    let reader = match reader_of(&mut source) {
        // The limit on pixels should speak first, if it is the one that is broken.
        Err(DecodingError::LimitsExceeded) => {
            return Ok(Undecoded::still(stored, notes, || Err(Fault::NO_MEMORY)));
        }
        other => other.map_err(Fault::damaged)?,
    };

    let animation = reader.info().animation_control;
    // A poster is a still picture that is no part of the animation.
    let posters = usize::from(animation.is_none() || reader.info().frame_control.is_none());
    let frames =
        animation.map_or(0, |animation| (animation.num_frames as usize).min(limits::FRAMES + 1));
    let sides = vec![notes.upright(stored); (posters + frames).max(1)];

    let decode = move |count: usize| {
        source.rewind()?;
        let mut reader = reader_of(&mut source).map_err(Fault::damaged)?;
        let mut pictures = Vec::new();
        let mut changes = Vec::new();
        let mut delays = Vec::new();
        for number in 0..count {
            let picture = next_picture(&mut reader)?;
            match reader.info().frame_control {
                Some(control) if number >= posters => {
                    let per_second = if control.delay_den == 0 { 100 } else { control.delay_den };
                    delays.push(Delay { count: control.delay_num, per_second });
                    changes.push(frame_change(control, picture));
                }
                _ => pictures.push(picture),
            }
        }
        pictures.extend(composite(Size::new(stored[0], stored[1])?, changes)?);
        let playback = animation.map(|animation| Playback { delays, plays: animation.num_plays });
        Ok(Album::new(notes.attach_all(pictures), playback))
    };
    Ok(Undecoded { sides, record, decode: Box::new(decode) })
}

/// The file, with an end chunk if it has lost its own. The decoder reads on past the last pixel.
fn with_end_chunk(mut source: BoxedInput) -> Decoded<BoxedInput> {
    let is_ended = chunks::ends_with(&mut source, chunks::END).unwrap_or(false);
    source.rewind()?;
    if is_ended {
        return Ok(source);
    }
    let mut bytes = read_all(source)?;
    bytes.extend(chunks::END);
    Ok(Box::new(Cursor::new(bytes)))
}

fn reader_of(source: &mut dyn Input) -> Result<Reader<&mut dyn Input>, DecodingError> {
    let mut decoder = Decoder::new_with_limits(source, Limits { bytes: 1 << 30 });
    decoder.set_ignore_text_chunk(true);
    decoder.set_ignore_iccp_chunk(true);
    if !has_indices(decoder.read_header_info()?) {
        // A colour that is marked as transparent becomes an opacity channel.
        decoder.set_transformations(Transformations::EXPAND);
    }
    decoder.read_info()
}

fn has_indices(info: &Info) -> bool {
    info.color_type == ColorType::Indexed || (info.bit_depth as u8) < 8
}

fn frame_change(control: FrameControl, picture: Picture) -> FrameChange {
    let then = match control.dispose_op {
        DisposeOp::None => Disposal::Keep,
        DisposeOp::Background => Disposal::Clear,
        DisposeOp::Previous => Disposal::Undo,
    };
    let at = [control.x_offset, control.y_offset];
    FrameChange { at, picture, replaces: control.blend_op == BlendOp::Source, then }
}

fn next_picture(reader: &mut Reader<&mut dyn Input>) -> Decoded<Picture> {
    let length = reader.output_buffer_size().filter(|&length| limits::has_memory(length as u64));
    let mut bytes = vec![0; length.ok_or(Fault::NO_MEMORY)?];
    let frame = reader.next_frame(&mut bytes).map_err(Fault::damaged)?;

    let info = reader.info();
    let row_bytes = frame.line_size;
    if info.interlaced && frame.width < info.width {
        // The decoder leaves such a frame's rows as far apart as those of the whole canvas.
        let stride = bytes.len() / info.height as usize;
        bytes = bytes.chunks_exact(stride).flat_map(|row| &row[..row_bytes]).copied().collect();
    }
    bytes.truncate(row_bytes * frame.height as usize);
    bytes.shrink_to_fit();

    let size = Size::new(frame.width, frame.height)?;
    let bits = frame.bit_depth as u8;
    if !has_indices(info) {
        let channels = frame.color_type.samples();
        let deep = frame.bit_depth == BitDepth::Sixteen;
        let layout = Layout { colour: channels > 2, alpha: channels % 2 == 0, deep };
        if layout.deep {
            swap_big_endian(&mut bytes);
        }
        return Ok(Picture::new(size, layout, bytes)?);
    }

    let indices = if bits == 8 {
        Picture::new(size, Layout::GREY, bytes)?
    } else {
        let mut indices = blank(size.pair(), Layout::GREY)?;
        let rows = indices.bytes_mut().chunks_exact_mut(frame.width as usize);
        for (row, packed) in rows.zip(bytes.chunks_exact(row_bytes)) {
            unpack(packed, bits, row);
        }
        indices
    };
    Ok(indices.with_palette(palette(info)?))
}

fn palette(info: &Info) -> Decoded<Palette> {
    let bits = info.bit_depth as u8;
    let opacities = info.trns.as_deref().unwrap_or_default();
    if info.color_type != ColorType::Indexed {
        return Ok(Palette::greys(bits, opacities.last().copied()));
    }
    let entries = info.palette.as_deref().unwrap_or_default().as_chunks().0.iter().take(256);
    let opacities = opacities.iter().copied().chain(std::iter::repeat(u8::MAX));
    let colours: Vec<_> =
        entries.zip(opacities).map(|(&[r, g, b], a)| Colour::from_rgba([r, g, b, a])).collect();
    if colours.is_empty() {
        return Err(Fault::damaged("its palette is missing"));
    }
    Ok(Palette::new(colours, bits))
}
