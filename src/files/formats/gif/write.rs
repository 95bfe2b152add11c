//! Writes GIF. Its sides must fit in 16 bits.

use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use gif::{AnyExtension, DisposalMethod, Encoder, EncodingError, Frame, Repeat};

use super::{APPLICATION, COMMENT, EXTENSION, XMP_NAME, xmp_trailer};
use crate::files::formats::deflate::in_order;
use crate::files::metadata::loss::Losses;
use crate::files::metadata::xmp;
use crate::pixels::{Animation, Colour, Delay, Loss, Palette, Picture, Playback, Reduction, Rows};
use crate::progress::Progress;

pub(in crate::files) fn write(
    sink: &mut dyn Write,
    pictures: &[&dyn Rows],
    playback: Option<&Playback>,
    losses: &mut Losses,
    progress: &Progress,
) -> io::Result<()> {
    let first = pictures[0];
    let still = [Delay { count: 0, per_second: 100 }];
    let delays = playback.map_or(&still[..], |playback| &playback.delays);
    let frames = &pictures[pictures.len() - delays.len()..];
    if frames.len() < pictures.len() {
        losses.note(Loss::StillPicture);
    }
    if first.layout().deep {
        losses.note(Loss::Depth);
    }
    losses.note_metadata(first, &[Loss::Resolution, Loss::Exif, Loss::Iptc]);

    let is_rounded = |&delay: &Delay| centiseconds(delay) != f64::from(stored_delay(delay));
    if delays.iter().any(is_rounded) {
        losses.note(Loss::ExactTiming);
    }

    let was_converted = AtomicBool::new(false);
    let frame = |number: u32| {
        let mut picture = frames[number as usize].to_picture();
        // Hardly any program would read a profile in a GIF.
        if let Some(converted) = picture.in_srgb() {
            picture = converted;
            was_converted.store(true, Relaxed);
        }
        let (picture, is_exact) = indexed(picture);
        let (frame, has_kept_indices) = frame(picture, stored_delay(delays[number as usize]));
        (frame, is_exact && has_kept_indices)
    };
    let plays = playback.map_or(1, |playback| playback.plays);
    let is_exact = write_frames(sink, frames.len() as u32, plays, Some(first), progress, frame)?;
    if was_converted.into_inner() {
        losses.note(Loss::Profile);
    }
    if !is_exact {
        losses.note(Loss::SomeColours);
    }
    Ok(())
}

fn centiseconds(delay: Delay) -> f64 {
    100.0 * f64::from(delay.count) / f64::from(delay.per_second)
}

/// The nearest that a GIF has to `delay`, in hundredths of a second.
fn stored_delay(delay: Delay) -> u16 {
    centiseconds(delay).round() as u16
}

pub(in crate::files) fn write_animation(
    sink: &mut dyn Write,
    animation: &Animation,
    progress: &Progress,
) -> io::Result<()> {
    let draw = |number| frame((animation.draw)(number), animation.centiseconds_per_frame);
    // An animation plays for ever, which is written as 0.
    let plays = if animation.frames == 1 { 1 } else { 0 };
    write_frames(sink, animation.frames, plays, None, progress, draw)?;
    Ok(())
}

/// `picture` with a palette, and whether that holds its colours exactly.
fn indexed(picture: Picture) -> (Picture, bool) {
    if picture.palette().is_some() {
        return (picture, true);
    }
    // The first pixel is most likely a corner, whose colour should stay as it is.
    let reduction = Reduction::new(&picture, picture.pixel(0, 0));
    (reduction.index(&picture), reduction.is_exact)
}

/// An indexed picture, compressed, and whether it looks the same with one transparent entry.
fn frame(mut picture: Picture, centiseconds: u16) -> (Frame<'static>, bool) {
    let palette = picture.palette().cloned().unwrap_or_else(|| Palette::greys(8, None));
    let colours = palette.colours();
    let is_faint = |colour: &Colour| colour.rgba()[3] < 128;
    let transparent =
        palette.clear_entry().or(colours.iter().position(is_faint).map(|index| index as u8));

    let mut is_exact = true;
    let see_through = colours.iter().filter(|colour| !colour.is_opaque()).count();
    if see_through > usize::from(palette.clear_entry().is_some()) {
        for index in picture.bytes_mut() {
            let colour = colours[usize::from(*index)];
            is_exact &= colour.is_opaque() || Some(*index) == palette.clear_entry();
            if is_faint(&colour)
                && let Some(transparent) = transparent
            {
                *index = transparent;
            }
        }
    }

    let [width, height] = picture.size().pair().map(|side| side as u16);
    let mut frame =
        Frame::from_palette_pixels(width, height, picture.bytes(), palette.rgb(), transparent);
    frame.delay = centiseconds;
    frame.dispose = DisposalMethod::Background;
    frame.make_lzw_pre_encoded();
    (frame, is_exact)
}

/// Writes what `make` gives for each number, and says whether it called all of them exact.
fn write_frames(
    sink: &mut dyn Write,
    count: u32,
    plays: u32,
    described: Option<&dyn Rows>,
    progress: &Progress,
    make: impl Fn(u32) -> (Frame<'static>, bool) + Sync,
) -> io::Result<bool> {
    // The first frame's palette is the file's, and other frames bring their own only if it differs.
    let (mut first, mut is_exact) = make(0);
    let shared = first.palette.take().unwrap_or_default();
    let mut encoder = Encoder::new(sink, first.width, first.height, &shared).map_err(cause)?;
    let repeat = match plays {
        0 => Repeat::Infinite,
        _ => Repeat::Finite((plays - 1).try_into().unwrap_or(u16::MAX)),
    };
    encoder.set_repeat(repeat).map_err(cause)?;

    for text in described.and_then(Rows::metadata).iter().flat_map(|metadata| &metadata.texts) {
        let comment = text.as_comment().into_bytes();
        encoder.write_raw_extension(AnyExtension(COMMENT), &[&comment]).map_err(cause)?;
    }
    if let Some(mut xmp) = described.and_then(xmp::corrected) {
        // A zero would end the extension early.
        xmp.retain(|&byte| byte != 0);
        let extension = [&[EXTENSION, APPLICATION], XMP_NAME, &xmp, &xmp_trailer()].concat();
        encoder.get_mut().write_all(&extension)?;
    }

    encoder.write_lzw_pre_encoded_frame(&first).map_err(cause)?;
    let later = |number| make(number + 1);
    in_order(count - 1, progress, later, |(mut frame, is_faithful)| {
        is_exact &= is_faithful;
        frame.palette.take_if(|own| *own == shared);
        encoder.write_lzw_pre_encoded_frame(&frame).map_err(cause)
    })?;
    encoder.into_inner().map_err(cause)?;
    Ok(is_exact)
}

/// A failure of the disk keeps its kind, which decides the advice.
fn cause(error: EncodingError) -> io::Error {
    if let EncodingError::Io(cause) = error { cause } else { io::Error::other(error) }
}
