//! Finds how a JPEG was coded, so that the next one can be coded alike.

use libjpeg_turbo_rs::Decoder;
use libjpeg_turbo_rs::common::quant_table::ZIGZAG_ORDER;

use super::segments;
use crate::pixels::{Fineness, JpegCoding};

const TABLES: u8 = 0xdb;

/// The quantisation tables and the sampling of `file`, whose `header` has been read.
pub(super) fn of(file: &[u8], header: &Decoder) -> Option<JpegCoding> {
    let components = &header.header().components;
    let luma = components.first()?;
    let chroma = components.get(1).unwrap_or(luma);

    let tables = tables(file);
    let table_of = |index: u8| tables.get(usize::from(index)).copied().flatten();
    let brightness = table_of(luma.quant_table_index)?;
    let colour = table_of(chroma.quant_table_index).unwrap_or(brightness);
    let fineness = Fineness::Tables([brightness, colour]);

    // The encoder has no thirds, so they become halves.
    let across = luma.horizontal_sampling.div_ceil(chroma.horizontal_sampling.max(1));
    let down = luma.vertical_sampling.div_ceil(chroma.vertical_sampling.max(1));
    let sampling = [across, down].map(|ratio| 1 << ratio.clamp(1, 4).ilog2());
    Some(JpegCoding { fineness, sampling })
}

/// The quantisation tables before the first scan, by their numbers, row by row.
fn tables(file: &[u8]) -> [Option<[u8; 64]>; 4] {
    let mut tables = [None; 4];
    for segment in segments(file).iter().filter(|segment| segment.marker == TABLES) {
        let mut rest = segment.data;
        while let Some((&name, steps)) = rest.split_first() {
            let width = if name >> 4 == 0 { 1 } else { 2 };
            let Some((steps, later)) = steps.split_at_checked(64 * width) else { break };
            let mut table = [0; 64];
            for (bytes, index) in steps.chunks(width).zip(ZIGZAG_ORDER) {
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
