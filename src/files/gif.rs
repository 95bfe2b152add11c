//! Writes GIF, still or animated.

use std::io::{self, Write};

use gif::{DisposalMethod, Encoder, Frame, Repeat};
use rayon::prelude::*;

use crate::pixels::Animation;
use crate::progress::Progress;

/// Writes an animation whose sides fit in 16 bits.
pub(super) fn write(
    sink: impl Write,
    animation: &Animation,
    progress: &Progress,
) -> io::Result<()> {
    let [width, height] = animation.size.pair().map(|side| side as u16);
    let colours = &animation.palette.colours;
    let levels: Vec<u8> =
        colours.iter().flat_map(|colour| colour.rgba().into_iter().take(3)).collect();
    let transparent =
        colours.iter().position(|colour| !colour.is_opaque()).map(|index| index as u8);

    let mut encoder = Encoder::new(sink, width, height, &levels).map_err(io::Error::other)?;
    if animation.frames > 1 {
        encoder.set_repeat(Repeat::Infinite).map_err(io::Error::other)?;
    }
    let compressed = |number: &u32| {
        let mut frame = Frame::from_indexed_pixels(
            width,
            height,
            (animation.draw)(*number).bytes(),
            transparent,
        );
        frame.delay = animation.centiseconds_per_frame;
        frame.dispose = DisposalMethod::Background;
        frame.make_lzw_pre_encoded();
        frame
    };
    let numbers: Vec<u32> = (0..animation.frames).collect();
    for batch in numbers.chunks(rayon::current_num_threads().min(8)) {
        progress.set(batch[0], animation.frames);
        for frame in batch.par_iter().map(compressed).collect::<Vec<_>>() {
            encoder.write_lzw_pre_encoded_frame(&frame).map_err(io::Error::other)?;
        }
    }
    encoder.into_inner().map(drop).map_err(io::Error::other)
}
