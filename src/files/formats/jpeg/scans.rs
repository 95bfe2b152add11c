//! What the scans of a JPEG say that they hold.

use libjpeg_turbo_rs::FrameHeader;

use super::{START_OF_SCAN, end_of_pixels, segments};

/// The data of each scan's header: a count, two bytes for each component, the first and the last
/// coefficient, and the bits that were sent before and that are still left out.
fn headers(file: &[u8]) -> impl Iterator<Item = &[u8]> {
    let first = segments(file).last().map_or(0, |scan| scan.at);
    let pixels = &file[first..end_of_pixels(file).unwrap_or(file.len())];
    // Coded pixels never hold a marker.
    memchr::memmem::find_iter(pixels, &[0xff, START_OF_SCAN, 0]).filter_map(|at| {
        let (&length, rest) = pixels[at + 3..].split_first()?;
        rest.get(..usize::from(length).checked_sub(2)?).filter(|data| data.len() >= 6)
    })
}

/// Whether any scan is of two components, as only `cjpeg` writes.
pub(super) fn has_a_pair(file: &[u8]) -> bool {
    headers(file).any(|header| header[0] == 2)
}

/// Whether there is a scan for the last bit of every coefficient of every component.
pub(super) fn are_all_begun(file: &[u8], frame: &FrameHeader) -> bool {
    // For each component, one bit for each coefficient that is complete.
    let mut finished = [0_u64; 256];
    for header in headers(file) {
        let [_, components @ .., first, last, bits] = header else { continue };
        let bits_left_out = bits & 15;
        let band = if !frame.is_progressive {
            u64::MAX
        } else if bits_left_out == 0 {
            (*first..=*last.min(&63)).fold(0, |band, number| band | 1 << number)
        } else {
            0
        };
        for &id in components.iter().step_by(2) {
            finished[usize::from(id)] |= band;
        }
    }
    frame.components.iter().all(|component| finished[usize::from(component.id)] == u64::MAX)
}
