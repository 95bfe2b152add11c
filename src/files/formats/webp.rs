//! Reads WebP, still or animated.

use image_webp::{LoopCount, WebPDecoder};

use super::opened::{Undecoded, blank};
use crate::files::fault::{Decoded, Fault};
use crate::files::metadata::notes::Notes;
use crate::files::stream::BoxedInput;
use crate::limits;
use crate::pixels::{Album, Delay, Layout, Playback};

const MOST_METADATA_BYTES: usize = 64 << 20;

pub(in crate::files) fn open(source: BoxedInput) -> Decoded<Undecoded> {
    let mut decoder = WebPDecoder::new(source).map_err(Fault::damaged)?;
    decoder.set_memory_limit(MOST_METADATA_BYTES);
    let mut notes = Notes::default();
    notes.profile.icc = decoder.icc_profile().ok().flatten().map(Into::into);
    notes.metadata.xmp = decoder.xmp_metadata().ok().flatten();
    notes.add_exif(&decoder.exif_metadata().ok().flatten().unwrap_or_default());

    let stored = decoder.dimensions().into();
    let layout = if decoder.has_alpha() { Layout::RGBA } else { Layout::RGB };
    if !decoder.is_animated() {
        return Ok(Undecoded::still(stored, notes, move || {
            let mut picture = blank(stored, layout)?;
            decoder.read_image(picture.bytes_mut()).map_err(Fault::damaged)?;
            Ok(picture)
        }));
    }

    let sides =
        vec![notes.upright(stored); (decoder.num_frames() as usize).clamp(1, limits::FRAMES + 1)];
    let plays = match decoder.loop_count() {
        LoopCount::Forever => 0,
        LoopCount::Times(times) => times.get().into(),
    };
    let decode = move |count: usize| {
        let mut frames = Vec::new();
        let mut delays = Vec::new();
        for _ in 0..count {
            let mut frame = blank(stored, layout)?;
            let milliseconds = decoder.read_frame(frame.bytes_mut()).map_err(Fault::damaged)?;
            delays.push(match u16::try_from(milliseconds) {
                Ok(count) => Delay { count, per_second: 1000 },
                Err(_) => Delay { count: (milliseconds / 1000) as u16, per_second: 1 },
            });
            frames.push(frame);
        }
        Ok(Album::new(notes.attach_all(frames), Some(Playback { delays, plays })))
    };
    Ok(Undecoded { sides, record: None, decode: Box::new(decode) })
}
