//! Samples of less than a byte, packed from the high bit down as PNG, BMP and TIFF all do.

/// Spreads `packed` over `samples`, one to a byte. `bits` is 1, 2, 4 or 8.
pub(super) fn unpack(packed: &[u8], bits: u8, samples: &mut [u8]) {
    if bits == 8 {
        return samples.copy_from_slice(&packed[..samples.len()]);
    }
    for (group, &byte) in samples.chunks_mut(usize::from(8 / bits)).zip(packed) {
        for (sample, index) in group.iter_mut().zip(0..) {
            *sample = byte << (index * bits) >> (8 - bits);
        }
    }
}

/// Packs rows of `width` samples. Each row begins on a new byte. Whole bytes stay as they are.
pub(super) fn pack(samples: Vec<u8>, width: u32, bits: u8) -> Vec<u8> {
    if bits >= 8 {
        return samples;
    }
    let mut packed = Vec::new();
    for row in samples.chunks(width as usize) {
        packed.extend(row.chunks(usize::from(8 / bits)).map(|group| pack_byte(group, bits)));
    }
    packed
}

/// Packs samples of `bits` each into one byte, with the first in the highest bits.
fn pack_byte(samples: &[u8], bits: u8) -> u8 {
    let mut byte = 0;
    for (sample, position) in samples.iter().zip(1..) {
        byte |= sample << (8 - position * bits);
    }
    byte
}

/// Turns 16-bit levels from the machine's byte order to big-endian, or back.
pub(super) fn swap_big_endian(bytes: &mut [u8]) {
    for level in bytes.as_chunks_mut().0 {
        *level = u16::from_ne_bytes(*level).to_be_bytes();
    }
}

/// The `N` bytes from `start` on, if they are there.
pub(super) fn array<const N: usize>(bytes: &[u8], start: usize) -> Option<[u8; N]> {
    bytes.get(start..)?.first_chunk().copied()
}
