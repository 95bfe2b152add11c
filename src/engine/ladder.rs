//! The fast path: a batch of pixels goes down a folded chain together, one tight loop to each rung.
//!
//! It serves only the core of the picture, where no pixel can be background and none need be tested.

use super::chain::Chain;
use super::fold::{Folded, Rung, Table};
use super::numbering::{Lines, Numbering};
use super::runs::Runs;
use super::stairs::Stairs;
use crate::geometry::Axis;

/// Pixels in a batch. Their coordinates stay in the nearest cache from rung to rung.
pub(super) const BATCH: usize = 1024;

/// Source pixels are asked into the cache this many rows of the result before they are needed.
const ROWS_AHEAD: f64 = 8.0;

pub(super) struct Ladder {
    folded: Folded,
    numbering: Numbering,
    pub shortcut: Option<Shortcut>,
    /// What to add to a source pixel's number for one that will soon be needed. It wraps if negative.
    pub ahead: u32,
}

/// A way to take several pixels down as one.
pub(super) enum Shortcut {
    Stairs(Stairs),
    Runs(Runs),
}

/// Room for the coordinates of one batch.
pub(super) struct Batch([[u32; BATCH]; 2]);

impl Default for Batch {
    fn default() -> Self {
        Self([[0; BATCH]; 2])
    }
}

/// A batch, one look-up short of the numbers of its sources. That last one is left to the loop which
/// fetches them, so that it is done while the memory is being waited for.
pub(super) enum Descent<'a> {
    /// Neighbours from `left` on, each on the line `row` less its drop. Three shears need no more.
    Dropped {
        left: u32,
        row: u32,
        drops: &'a [u32],
        starts: &'a [u32],
    },
    Slid {
        places: &'a [u32],
        lines: &'a [u32],
        starts: &'a [u32],
        step: u32,
    },
    Summed {
        places: [&'a [u32]; 2],
        parts: &'a [Table; 2],
    },
}

impl Descent<'_> {
    /// Hands each group of `N` items to `take`, with the numbers of the sources for it.
    #[inline(always)]
    pub fn zip<T, const N: usize>(
        &self,
        groups: &mut [T],
        skip: usize,
        mut take: impl FnMut(&mut T, [u32; N]),
    ) {
        let groups = groups.iter_mut();
        match *self {
            Self::Dropped { left, row, drops, starts } => {
                let mut x = left.wrapping_add(skip as u32);
                for (group, drops) in groups.zip(drops[skip..].as_chunks::<N>().0) {
                    let start = |index: usize| starts[row.wrapping_sub(drops[index]) as usize];
                    take(
                        group,
                        std::array::from_fn(|index| {
                            start(index).wrapping_add(x).wrapping_add(index as u32)
                        }),
                    );
                    x = x.wrapping_add(N as u32);
                }
            }
            Self::Slid { places, lines, starts, step } => {
                let [places, lines] = [places, lines].map(|all| all[skip..].as_chunks::<N>().0);
                for ((group, places), lines) in groups.zip(places).zip(lines) {
                    take(
                        group,
                        std::array::from_fn(|index| {
                            starts[lines[index] as usize]
                                .wrapping_add(places[index].wrapping_mul(step))
                        }),
                    );
                }
            }
            Self::Summed { places, parts: [columns, rows] } => {
                let ([xs, ys], columns, rows) =
                    (places.map(|all| all[skip..].as_chunks::<N>().0), &columns[..], &rows[..]);
                for ((group, xs), ys) in groups.zip(xs).zip(ys) {
                    take(
                        group,
                        std::array::from_fn(|index| {
                            columns[xs[index] as usize] + rows[ys[index] as usize]
                        }),
                    );
                }
            }
        }
    }
}

impl Ladder {
    /// `zoom` rows of the chain's canvas make one of the result.
    pub fn new(chain: &Chain, zoom: u32) -> Option<Self> {
        let (folded, width) = (Folded::new(chain)?, chain.source().width());
        let weights = if folded.is_sideways { [width, 1] } else { [1, width] };
        let parts: [Table; 2] = [0, 1]
            .map(|axis| folded.foot[axis].iter().map(|place| place * weights[axis]).collect());
        let numbering = Numbering::new(folded.rungs.last(), &parts);
        let shortcut =
            (zoom == 1).then(|| Shortcut::new(&folded.rungs, &numbering, parts)).flatten();

        let linear = chain.linear();
        let [right, down] =
            linear.adjugate().apply([0.0, ROWS_AHEAD * f64::from(zoom) / linear.determinant()]);
        let ahead = (down.round() * f64::from(width) + right) as i32 as u32;
        Some(Self { folded, numbering, shortcut, ahead })
    }

    pub fn rungs(&self) -> &[Rung] {
        &self.folded.rungs
    }

    /// Takes `count` pixels of a row, from `at` on, nearly to their sources.
    pub fn descend<'a>(
        &'a self,
        at: [u32; 2],
        count: usize,
        Batch([xs, ys]): &'a mut Batch,
    ) -> Descent<'a> {
        let (rungs, xs, ys) = (self.rungs(), &mut xs[..count], &mut ys[..count]);
        let (along, starts, step) = match &self.numbering {
            Numbering::Lines(Lines { along, starts, step }) => (*along, &starts[..], *step),
            Numbering::Sum(parts) => {
                scatter(rungs, at, xs, ys);
                return Descent::Summed { places: [xs, ys], parts };
            }
        };
        match together(&rungs[..rungs.len() - 1], at) {
            ([Rung::Slide(Axis::Vertical, offsets)], [left, row])
                if (along, step) == (Axis::Horizontal, 1) =>
            {
                Descent::Dropped { left, row, drops: &offsets[left as usize..][..count], starts }
            }
            ([Rung::NearSlide(slide)], [left, row]) if (along, step) == (Axis::Horizontal, 1) => {
                slide.drops_from([left, row], ys);
                Descent::Dropped { left, row, drops: ys, starts }
            }
            (lower, at) => {
                scatter(lower, at, xs, ys);
                let [places, lines] = along.along_first([&*xs, &*ys]);
                Descent::Slid { places, lines, starts, step }
            }
        }
    }

    /// The columns and the rows of the sources of such pixels.
    pub fn places<'a>(
        &self,
        at: [u32; 2],
        count: usize,
        Batch([xs, ys]): &'a mut Batch,
    ) -> [&'a [u32]; 2] {
        let (xs, ys, [columns, rows]) = (&mut xs[..count], &mut ys[..count], &self.folded.foot);
        scatter(self.rungs(), at, xs, ys);
        look_up(xs, columns);
        look_up(ys, rows);
        if self.folded.is_sideways { [ys, xs] } else { [xs, ys] }
    }
}

impl Shortcut {
    fn new(rungs: &[Rung], numbering: &Numbering, parts: [Table; 2]) -> Option<Self> {
        let parting = rungs.iter().take_while(|rung| rung.keeps_rows_whole()).count();
        let stairs = Stairs::new(&rungs[parting..], numbering).map(Self::Stairs);
        stairs.or_else(|| Runs::new(rungs, parts).map(Self::Runs))
    }
}

/// Takes a row's pixels down the rungs that keep them side by side. Returns the rest, and the first pixel.
pub(super) fn together(mut rungs: &[Rung], [mut left, mut row]: [u32; 2]) -> (&[Rung], [u32; 2]) {
    loop {
        match rungs.first() {
            Some(Rung::Slide(Axis::Horizontal, offsets)) => {
                left = left.wrapping_sub(offsets[row as usize])
            }
            Some(Rung::Pick(Axis::Vertical, rows)) => row = rows[row as usize],
            _ => return (rungs, [left, row]),
        }
        rungs = &rungs[1..];
    }
}

/// Fills `xs` and `ys` with where the pixels from `at` on are below the last of `rungs`.
fn scatter(rungs: &[Rung], at: [u32; 2], xs: &mut [u32], ys: &mut [u32]) {
    let (mut rungs, [left, row]) = together(rungs, at);
    xs.iter_mut().enumerate().for_each(|(place, x)| *x = left.wrapping_add(place as u32));
    match rungs {
        [Rung::Slide(Axis::Vertical, offsets), lower @ ..] => {
            let drops = &offsets[left as usize..][..ys.len()];
            ys.iter_mut().zip(drops).for_each(|(y, drop)| *y = row.wrapping_sub(*drop));
            rungs = lower;
        }
        [Rung::NearSlide(slide), lower @ ..] => {
            slide.drops_from([left, row], ys);
            ys.iter_mut().for_each(|y| *y = row.wrapping_sub(*y));
            rungs = lower;
        }
        _ => ys.fill(row),
    }
    for rung in rungs {
        match rung {
            Rung::Pick(Axis::Horizontal, table) => look_up(xs, table),
            Rung::Pick(Axis::Vertical, table) => look_up(ys, table),
            Rung::Slide(Axis::Horizontal, offsets) => {
                update(xs, ys, |x, y| x.wrapping_sub(offsets[y]))
            }
            Rung::Slide(Axis::Vertical, offsets) => {
                update(ys, xs, |y, x| y.wrapping_sub(offsets[x]))
            }
            Rung::Gear(axis, gear) => {
                let [places, lines] = axis.along_first([&mut *xs, &mut *ys]);
                update(places, lines, |place, line| {
                    place.wrapping_sub(gear.offsets[gear.entry(place, line as u32)])
                })
            }
            Rung::NearSlide(slide) => update(ys, xs, slide.row_before()),
            Rung::Sample(sampler) => sampler.inner_sources(xs, ys),
        }
    }
}

fn look_up(places: &mut [u32], table: &[u32]) {
    places.iter_mut().for_each(|place| *place = table[*place as usize]);
}

/// Gives each of `own` a new value, from its old one and its partner in `others`.
#[inline(never)]
fn update(own: &mut [u32], others: &[u32], new: impl Fn(u32, usize) -> u32) {
    // The compiler does not unroll a loop that checks bounds.
    let ((eights, rest), (other_eights, other_rest)) =
        (own.as_chunks_mut::<8>(), others.as_chunks::<8>());
    for (eight, others) in eights.iter_mut().zip(other_eights) {
        for place in 0..8 {
            eight[place] = new(eight[place], others[place] as usize);
        }
    }
    rest.iter_mut().zip(other_rest).for_each(|(own, &other)| *own = new(*own, other as usize));
}
