//! Finds how a JPEG was coded, so that the next one can be coded alike.

use libjpeg_turbo_rs::Decoder;

use super::segments;
use crate::pixels::{Fineness, JpegCoding};

const TABLES: u8 = 0xdb;

pub(super) fn of(file: &[u8], header: &Decoder) -> Option<JpegCoding> {
    let components = &header.header().components;
    let luma = components.first()?;
    let chroma = components.get(1).unwrap_or(luma);
    let tables = tables(file);
    let [brightness, colour] =
        [luma, chroma].map(|own| *tables.get(usize::from(own.quant_table_index))?);
    // The encoder has no thirds, so they become halves.
    let across = luma.horizontal_sampling.div_ceil(chroma.horizontal_sampling.max(1));
    let down = luma.vertical_sampling.div_ceil(chroma.vertical_sampling.max(1));
    let sampling = [across, down].map(|ratio| 1 << ratio.clamp(1, 4).ilog2());
    let brightness = brightness?;
    let fineness = Fineness::Tables([brightness, colour.unwrap_or(brightness)]);
    Some(JpegCoding { fineness, sampling })
}

/// The quantisation tables before the first scan, by their numbers, row by row.
pub(super) fn tables(file: &[u8]) -> [Option<[u8; 64]>; 4] {
    let mut tables = [None; 4];
    for segment in segments(file).iter().filter(|segment| segment.marker == TABLES) {
        let mut rest = segment.data;
        while let Some((&name, steps)) = rest.split_first() {
            let width = if name >> 4 == 0 { 1 } else { 2 };
            let Some((steps, later)) = steps.split_at_checked(64 * width) else { break };
            let mut table = [0; 64];
            for (bytes, index) in steps.chunks(width).zip(zigzag()) {
                let step = bytes.iter().fold(0, |step, &byte| step << 8 | u16::from(byte));
                // A baseline JPEG has one byte for each.
                table[index] = step.clamp(1, 255) as u8;
            }
            tables[usize::from(name & 3)] = Some(table);
            rest = later;
        }
    }
    tables
}

/// The indices of a block in the order of a file: diagonal by diagonal, down one and up the next.
fn zigzag() -> [usize; 64] {
    let mut indices = std::array::from_fn(|index| index);
    indices.sort_by_key(|index| {
        let [row, column] = [index / 8, index % 8];
        (row + column, if (row + column) % 2 == 1 { row } else { column })
    });
    indices
}
