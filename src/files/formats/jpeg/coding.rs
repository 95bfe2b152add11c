//! Finds how a JPEG was coded, so that the next one can be coded alike.

use libjpeg_turbo_rs::Decoder;
use libjpeg_turbo_rs::common::quant_table::ZIGZAG_ORDER;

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
    let is_halved = [
        luma.horizontal_sampling > chroma.horizontal_sampling,
        luma.vertical_sampling > chroma.vertical_sampling,
    ];
    let brightness = brightness?;
    Some(JpegCoding {
        fineness: Fineness::Tables([brightness, colour.unwrap_or(brightness)]),
        is_halved,
    })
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
            for (bytes, place) in steps.chunks(width).zip(ZIGZAG_ORDER) {
                let step = bytes.iter().fold(0, |step, &byte| step << 8 | u16::from(byte));
                // A baseline JPEG has one byte for each.
                table[place] = step.clamp(1, 255) as u8;
            }
            tables[usize::from(name & 3)] = Some(table);
            rest = later;
        }
    }
    tables
}
