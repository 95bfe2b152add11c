//! Inflates a PNG on a thread of its own.
//!
//! The `png` crate inflates and unfilters on one thread. So it runs twice: the first run hands the
//! second a copy of the file whose pixels are stored without compression.

use std::io::{self, BufRead, Cursor, Read, Seek, SeekFrom};
use std::sync::mpsc::{self, Receiver};

use png::{Decoded, StreamingDecoder, UnfilterRegion, chunk};

use super::chunks::{END, put};
use crate::files::stream::BoxedInput;

/// The 32 KB that inflating looks back over, and what one stored block can hold besides.
const WINDOW_BYTES: usize = u16::MAX as usize;
const PARTS_AHEAD: usize = 32;

/// The still picture of `source`, with up to `most_bytes` of its pixels inflated.
pub(super) fn aside(source: BoxedInput, most_bytes: usize) -> BoxedInput {
    let (sender, parts) = mpsc::sync_channel(PARTS_AHEAD);
    std::thread::spawn(move || {
        let send = |part| sender.send(Ok(part)).map_err(io::Error::other);
        copy(source, most_bytes, send).or_else(|error| sender.send(Err(error))).ok();
    });
    Box::new(Received { parts, part: Cursor::default() })
}

fn copy(
    mut source: BoxedInput,
    mut room: usize,
    send: impl Fn(Vec<u8>) -> io::Result<()>,
) -> io::Result<()> {
    const ZLIB_HEADER: &[u8] = &[0x78, 0x01];
    let mut decoder = StreamingDecoder::new();
    let (mut window, mut region) = (vec![0; WINDOW_BYTES], UnfilterRegion::default());
    let mut head = Some(Vec::new());
    loop {
        let input = source.fill_buf()?;
        if input.is_empty() {
            return Ok(());
        }
        let old = region.filled;
        let (used, event) = decoder.update(input, Some(&mut region.as_buf(&mut window)))?;
        head.iter_mut().for_each(|head| head.extend(&input[..used]));
        source.consume(used);
        let mut part = Vec::new();
        if let Some(head) = head.take_if(|_| matches!(event, Decoded::ChunkBegin(_, chunk::IDAT))) {
            // It ends with the length and the name of the chunk that is replaced.
            part.extend(&head[..head.len() - 8]);
            put(&mut part, b"IDAT", ZLIB_HEADER)?;
        }
        let new = &window[old..region.filled];
        room = room.saturating_sub(new.len());
        let is_last = room == 0 || matches!(event, Decoded::ImageDataFlushed);
        if head.is_none() {
            let lengths = [new.len() as u16, !(new.len() as u16)].map(u16::to_le_bytes);
            part.reserve(new.len() + 64);
            put(&mut part, b"IDAT", &[&[is_last.into()], lengths.as_flattened()].concat())?;
            put(&mut part, b"IDAT", new)?;
        }
        if is_last {
            // The decoder wants a checksum of the stream, and does not look at it.
            put(&mut part, b"IDAT", &[0; 4])?;
            return send([&part, END].concat());
        }
        send(part)?;
        window.copy_within(region.available..region.filled, 0);
        region = UnfilterRegion { available: 0, filled: region.filled - region.available };
    }
}

struct Received {
    parts: Receiver<io::Result<Vec<u8>>>,
    part: Cursor<Vec<u8>>,
}

impl BufRead for Received {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        while self.part.fill_buf()?.is_empty() {
            let Ok(next) = self.parts.recv() else { break };
            self.part = Cursor::new(next?);
        }
        self.part.fill_buf()
    }

    fn consume(&mut self, bytes: usize) {
        self.part.consume(bytes);
    }
}

impl Read for Received {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        self.fill_buf()?;
        self.part.read(bytes)
    }
}

impl Seek for Received {
    fn seek(&mut self, _: SeekFrom) -> io::Result<u64> {
        Err(io::ErrorKind::Unsupported.into())
    }
}
