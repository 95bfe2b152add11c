//! What Windows looks for in a canvas before it stretches it.

use std::collections::HashSet;

use crate::engine::have_a_checker;
use crate::geometry::Size;
use crate::pixels::{Colour, Rows};

const SMALL_PIXELS: u64 = 2304;
const MIDDLING_PIXELS: u64 = 16_384;
/// A large canvas has many colours if every sixth row holds this many in all.
const MANY: usize = 20;
const ROW_STEP: usize = 6;
/// A middling canvas has many colours if it holds this many anywhere.
const PLENTY: usize = 145;

/// How large a canvas is, which decides how it is looked at.
pub(super) enum SizeClass {
    Small,
    Middling,
    Large,
}

impl SizeClass {
    pub fn of(size: Size) -> Self {
        match size.area() {
            pixels if pixels <= SMALL_PIXELS => Self::Small,
            pixels if pixels <= MIDDLING_PIXELS => Self::Middling,
            _ => Self::Large,
        }
    }
}

/// Whether Windows takes `canvas` for one of many colours, such as a photograph.
pub(super) fn are_many(canvas: &dyn Rows) -> bool {
    let [width, height] = canvas.size().pair();
    let mut census = ColourCount { canvas, row: vec![0; canvas.row_bytes()], seen: HashSet::new() };
    match SizeClass::of(canvas.size()) {
        SizeClass::Small => false,
        // This is only roughly known.
        SizeClass::Middling => {
            let rows_with_news = (0..height).filter(|&y| census.add_row(y)).count() as u64;
            let colours = census.seen.len();
            colours >= PLENTY || colours >= MANY && rows_with_news * u64::from(width) > SMALL_PIXELS
        }
        SizeClass::Large => {
            // The order does not matter, and a picture is more often in the middle than at the top.
            let mut rows: Vec<_> = (0..height).step_by(ROW_STEP).collect();
            let middle = rows.len() / 2;
            rows.rotate_left(middle);
            for y in rows {
                census.add_row(y);
                if census.seen.len() >= MANY {
                    return true;
                }
            }
            false
        }
    }
}

struct ColourCount<'a> {
    canvas: &'a dyn Rows,
    row: Vec<u8>,
    seen: HashSet<[u8; 3]>,
}

impl ColourCount<'_> {
    /// Counts the colours of a row, and says whether it brought a new one.
    fn add_row(&mut self, y: u32) -> bool {
        let layout = self.canvas.layout();
        let before = self.seen.len();
        self.canvas.fill(y, &mut self.row);
        let mut previous: &[u8] = &[];
        for pixel in self.row.chunks_exact(layout.bytes_per_pixel()) {
            // Hashing is slow, and a canvas of few colours is mostly runs of one.
            if !pixel.iter().eq(previous) && self.seen.len() < PLENTY {
                self.seen.insert(as_counted(layout.read_with(self.canvas.palette(), pixel)));
            }
            previous = pixel;
        }
        self.seen.len() > before
    }
}

/// Colours whose red equals their blue count as one if they agree in the top six bits.
fn as_counted(colour: Colour) -> [u8; 3] {
    let [red, green, blue, _] = colour.over(Colour::WHITE).rgba();
    [red, green, blue].map(|level| if red == blue { level & !3 } else { level })
}

pub(super) fn has_a_checker(canvas: &dyn Rows) -> bool {
    const BAND_BYTES: usize = 1 << 20;
    let height = canvas.size().height();
    let row_bytes = canvas.row_bytes();
    let step = (BAND_BYTES / row_bytes).max(1);
    let mut band = Vec::new();
    // Each band shares its last row with the next.
    (0..height - 1).step_by(step).any(|top| {
        band.resize((step + 1).min((height - top) as usize) * row_bytes, 0);
        canvas.fill(top, &mut band);
        let rows = band.chunks_exact(row_bytes);
        let mut pairs = rows.clone().zip(rows.skip(1));
        pairs.any(|(upper, lower)| have_a_checker(upper, lower, canvas.layout().bytes_per_pixel()))
    })
}
