//! An ICC profile for Adobe RGB (1998), for the photographs of cameras that only name that space.
//!
//! It is put together here because libpng rejects the profiles that `moxcms` writes.

use crate::pixels::ColourProfile;

const HEADER_BYTES: usize = 128;
/// The white of every profile's connection space, and the three primaries as adapted to it, in XYZ.
const D50: [f64; 3] = [0.9642, 1.0, 0.8249];
const RED: [f64; 3] = [0.60974, 0.31111, 0.01947];
const GREEN: [f64; 3] = [0.20528, 0.62567, 0.06087];
const BLUE: [f64; 3] = [0.14919, 0.06322, 0.74457];
/// The exponent of the tone curve, in 256ths.
const GAMMA: u16 = 563;

pub(super) fn profile() -> ColourProfile {
    let curve = element(b"curv", &[&1_u32.to_be_bytes()[..], &GAMMA.to_be_bytes()].concat());
    let tags = [
        (b"desc", description(b"Compatible with Adobe RGB (1998)\0")),
        (b"cprt", element(b"text", b"No copyright\0")),
        (b"wtpt", element(b"XYZ ", &fixed_point(D50))),
        (b"rXYZ", element(b"XYZ ", &fixed_point(RED))),
        (b"gXYZ", element(b"XYZ ", &fixed_point(GREEN))),
        (b"bXYZ", element(b"XYZ ", &fixed_point(BLUE))),
        (b"rTRC", curve.clone()),
        (b"gTRC", curve.clone()),
        (b"bTRC", curve),
    ];
    let elements_at = HEADER_BYTES + 4 + 12 * tags.len();
    let mut table = (tags.len() as u32).to_be_bytes().to_vec();
    let mut elements = Vec::new();
    for (name, element) in tags {
        table.extend(name);
        table.extend(((elements_at + elements.len()) as u32).to_be_bytes());
        table.extend((element.len() as u32).to_be_bytes());
        elements.extend(element);
        elements.resize(elements.len().next_multiple_of(4), 0);
    }
    let icc = [header(elements_at + elements.len()), table, elements].concat();
    ColourProfile { icc: Some(icc.into()), chunks: Vec::new() }
}

/// The header of a version 2 profile for a display, which is `length` bytes long in all.
fn header(length: usize) -> Vec<u8> {
    let date = [2026_u16, 1, 1, 0, 0, 0].map(u16::to_be_bytes);
    let mut header = vec![0; HEADER_BYTES];
    for (at, field) in [
        (0, &(length as u32).to_be_bytes()[..]),
        (8, &[2, 0x10]),
        (12, b"mntrRGB XYZ "),
        (24, date.as_flattened()),
        (36, b"acsp"),
        (68, &fixed_point(D50)),
    ] {
        header[at..][..field.len()].copy_from_slice(field);
    }
    header
}

fn element(kind: &[u8; 4], data: &[u8]) -> Vec<u8> {
    [kind, &[0; 4], data].concat()
}

/// A name in ASCII, followed by empty ones in Unicode and in a Macintosh script.
fn description(name: &[u8]) -> Vec<u8> {
    const EMPTY_NAMES: [u8; 78] = [0; 78];
    element(b"desc", &[&(name.len() as u32).to_be_bytes(), name, &EMPTY_NAMES].concat())
}

fn fixed_point(numbers: [f64; 3]) -> Vec<u8> {
    numbers.map(|number| ((number * 65536.0).round() as i32).to_be_bytes()).concat()
}
