//! Follows single pixels forwards, from the source to wherever their copies land.

use super::Chain;
use super::link::{Link, Motion, Sampler, before_turn};
use super::surface::{Pass, Surface, centred};
use crate::geometry::Matrix;

/// Covers a sampler's own rounding, in pixels.
const SAMPLER_SLACK: f64 = 0.1;

/// Where some of a followed pixel has got to. The centre of pixel i is at i.
#[derive(Clone, Copy)]
pub(crate) struct Landed {
    pub at: [f64; 2],
    /// Which of the followed pixels it is.
    pub tag: u32,
}

/// A surface, made ready to be walked forwards.
pub(crate) struct Forward<'a> {
    passes: Vec<(&'a Pass, Walk<'a>)>,
}

impl<'a> Forward<'a> {
    pub fn new(surface: &'a Surface) -> Self {
        let passes = surface.passes().iter().map(|pass| (pass, Walk::new(&pass.chain)));
        Self { passes: passes.collect() }
    }

    /// Roughly how many positions must be looked at, at the worst link, to follow one pixel.
    pub fn effort(&self) -> f64 {
        let mut copies = 1.0;
        let mut worst: f64 = 1.0;
        for (pass, walk) in &self.passes {
            worst = worst.max(copies * walk.effort());
            copies = copies_along(pass.scale()).map(f64::from).iter().product();
            worst = worst.max(copies);
        }
        worst
    }

    /// The copies of `pixels`, in order. A lost pixel has none.
    ///
    /// A blend neither rounds nor loses: its copies lie evenly around the mean position of those before it.
    pub fn follow(&self, mut pixels: Vec<Landed>) -> Vec<Landed> {
        for (pass, walk) in &self.passes {
            pixels = through_chain(&pass.chain, walk, pixels);
            if let Some(resample) = &pass.resample {
                pixels = through_blend(resample.linear(), &pixels);
            }
        }
        pixels
    }
}

/// Takes `pixels` through `chain`. Each goes on as the nearest whole pixel, and the fraction that
/// is left over goes by the chain's matrix.
fn through_chain(chain: &Chain, walk: &Walk, mut pixels: Vec<Landed>) -> Vec<Landed> {
    let last = chain.source().pair().map(|side| side as i32 - 1);
    let linear = chain.linear();
    let mut marks = Vec::with_capacity(pixels.len());
    for (index, pixel) in (0..).zip(&mut pixels) {
        let nearest = [0, 1].map(|axis| ((pixel.at[axis] + 0.5) as i32).clamp(0, last[axis]));
        pixel.at = linear.apply([0, 1].map(|axis| pixel.at[axis] - f64::from(nearest[axis])));
        marks.push(Mark { at: nearest, tag: index });
    }
    walk.follow(&mut marks);

    let mut landed = Vec::with_capacity(marks.len());
    for Mark { at: [x, y], tag: index } in marks {
        let Landed { at: rest, tag } = pixels[index as usize];
        landed.push(Landed { at: [f64::from(x) + rest[0], f64::from(y) + rest[1]], tag });
    }
    landed
}

fn through_blend(scale: Matrix, pixels: &[Landed]) -> Vec<Landed> {
    let offsets = spread(scale);
    let mut blended = Vec::new();
    for copies in pixels.chunk_by(|a, b| a.tag == b.tag) {
        let sums = [0, 1].map(|axis| copies.iter().map(|copy| copy.at[axis]).sum::<f64>());
        let [x, y] = centred(scale, sums.map(|sum| sum / copies.len() as f64));
        blended.extend(offsets.iter().map(|by| Landed { at: [x + by[0], y + by[1]], ..copies[0] }));
    }
    blended
}

/// How many copies of a pixel a blending resize leaves, across and down.
fn copies_along(scale: Matrix) -> [u32; 2] {
    /// More would not move their mean.
    const MOST: u32 = 5;
    [scale.a, scale.d].map(|factor| (factor.round() as u32).clamp(1, MOST))
}

/// Where the copies that a blending resize leaves of a pixel lie, from its centre.
fn spread(scale: Matrix) -> Vec<[f64; 2]> {
    let [across, down] = copies_along(scale).map(|count| {
        (0..count).map(move |index| (f64::from(index) + 0.5) / f64::from(count) - 0.5)
    });
    down.flat_map(|y| across.clone().map(move |x| scale.apply([x, y]))).collect()
}

/// One copy of a pixel on its way through a chain.
#[derive(Clone, Copy)]
struct Mark {
    at: [i32; 2],
    tag: u32,
}

/// A chain, made ready to be walked forwards.
struct Walk<'a> {
    /// Each link, and if it resizes, the first output column and row of each input one.
    links: Vec<(&'a Link, [Vec<i32>; 2])>,
}

impl<'a> Walk<'a> {
    fn new(chain: &'a Chain) -> Self {
        let links = chain.links().iter().map(|link| match &link.motion {
            Motion::Pick(tables) => {
                (link, [0, 1].map(|axis| first_copies(&tables[axis], link.input.pair()[axis])))
            }
            _ => (link, Default::default()),
        });
        Self { links: links.collect() }
    }

    fn effort(&self) -> f64 {
        let mut copies = 1.0;
        let mut worst = 1.0;
        for (link, _) in &self.links {
            if matches!(link.motion, Motion::Pick(_) | Motion::Sample { .. }) {
                let [width, height] = link.linear.bound([1.0; 2]);
                worst = f64::max(worst, copies * width * height);
                copies = f64::max(1.0, copies * link.linear.determinant().abs());
            }
        }
        worst
    }

    /// Replaces marks on the source with their copies on the canvas. A lost pixel has none.
    fn follow(&self, marks: &mut Vec<Mark>) {
        let mut copies = Vec::new();
        for &(link, ref firsts) in &self.links {
            match &link.motion {
                Motion::Shift { axis, offsets } => {
                    marks.retain_mut(|mark| {
                        let [along, across] = axis.along_first(mark.at);
                        mark.at = axis.along_first([along + offsets[across as usize], across]);
                        link.output.contains(mark.at)
                    });
                    continue;
                }
                Motion::Turn(turns) => {
                    for mark in marks.iter_mut() {
                        mark.at = before_turn(link.output, turns.inverse(), mark.at);
                    }
                    continue;
                }
                Motion::Pick(_) => {
                    for &mark in marks.iter() {
                        add_picked_copies(firsts, mark, &mut copies);
                    }
                }
                Motion::Sample { origin, sampler } => {
                    for &mark in marks.iter() {
                        add_sampled_copies(link, *origin, &**sampler, mark, &mut copies);
                    }
                }
            }
            std::mem::swap(marks, &mut copies);
            copies.clear();
        }
    }
}

/// For each of `count` inputs and one more, the first index in a rising `table` that has reached it.
fn first_copies(table: &[i32], count: u32) -> Vec<i32> {
    let mut firsts = Vec::with_capacity(count as usize + 1);
    for (index, &source) in (0..).zip(table) {
        firsts.resize(firsts.len().max(source as usize + 1), index);
    }
    firsts.resize(count as usize + 1, table.len() as i32);
    firsts
}

fn add_picked_copies(firsts: &[Vec<i32>; 2], Mark { at, tag }: Mark, copies: &mut Vec<Mark>) {
    let [columns, rows] =
        [0, 1].map(|axis| firsts[axis][at[axis] as usize]..firsts[axis][at[axis] as usize + 1]);
    for y in rows {
        copies.extend(columns.clone().map(|x| Mark { at: [x, y], tag }));
    }
}

/// Adds the copies that `sampler` makes of `mark`. A sampler only answers backwards, so every pixel
/// near the expected position is asked.
fn add_sampled_copies(
    link: &Link,
    origin: [f64; 2],
    sampler: &dyn Sampler,
    mark: Mark,
    copies: &mut Vec<Mark>,
) {
    let centre = link.linear.apply(mark.at.map(|index| f64::from(index) + 0.5));
    let reach = link.linear.bound([0.5; 2]);
    let [columns, rows] = [0, 1].map(|axis| {
        let middle = centre[axis] + origin[axis] - 0.5;
        let reach = reach[axis] + SAMPLER_SLACK;
        let end = (middle + reach + 1.0) as i32;
        ((middle - reach + 1.0) as i32).max(0)..end.min(link.output.pair()[axis] as i32)
    });
    for at in rows.flat_map(|y| columns.clone().map(move |x| [x, y])) {
        let source = sampler.source(at);
        if source.is_picture() && source.at == mark.at {
            copies.push(Mark { at, ..mark });
        }
    }
}
