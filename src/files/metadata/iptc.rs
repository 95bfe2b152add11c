//! IPTC captions, which are a row of numbered datasets.

/// The number of a dataset's record, and its own number within that.
pub(super) type DatasetId = (u8, u8);

/// The datasets of `iptc` that are `wanted`, and whatever follows the last one that could be read.
///
/// Each dataset is the byte 28, its two numbers, its length in 15 bits, and its data.
pub(super) fn select(mut iptc: &[u8], wanted: impl Fn(DatasetId) -> bool) -> (Vec<u8>, &[u8]) {
    let mut kept = Vec::new();
    while let &[28, record, number, high @ ..128, low, ..] = iptc {
        let length = 5 + usize::from(u16::from_be_bytes([high, low]));
        let Some((dataset, rest)) = iptc.split_at_checked(length) else { break };
        if wanted((record, number)) {
            kept.extend_from_slice(dataset);
        }
        iptc = rest;
    }
    (kept, iptc)
}
