//! Follows single pixels forwards, from the source to wherever their copies land.

use super::Chain;
use super::link::{Link, Rule, Sampler, before_turn};

/// Covers a sampler's own rounding, in pixels.
const SAMPLER_SLACK: f64 = 0.1;

/// One copy of a pixel that is being followed.
#[derive(Clone, Copy)]
pub(crate) struct Mark {
    pub at: [i32; 2],
    /// Which pixel it is a copy of, as the caller numbers them.
    pub tag: u32,
}

/// A chain, made ready to be walked forwards.
pub(crate) struct Forward<'a> {
    /// Each link, and if it resizes, the first output column and row of each input one.
    links: Vec<(&'a Link, [Vec<i32>; 2])>,
}

impl<'a> Forward<'a> {
    pub fn new(chain: &'a Chain) -> Self {
        let links = chain.links().iter().map(|link| match &link.rule {
            Rule::Pick(tables) => {
                (link, [0, 1].map(|axis| first_copies(&tables[axis], link.input.pair()[axis])))
            }
            _ => (link, Default::default()),
        });
        Self { links: links.collect() }
    }

    /// Roughly how many places must be looked at, at the worst link, to follow one pixel.
    pub fn effort(&self) -> f64 {
        let (mut copies, mut worst) = (1.0, 1.0);
        for (link, _) in &self.links {
            if matches!(link.rule, Rule::Pick(_) | Rule::Sample { .. }) {
                let [width, height] = link.linear.bound([1.0; 2]);
                worst = f64::max(worst, copies * width * height);
                copies = f64::max(1.0, copies * link.linear.determinant().abs());
            }
        }
        worst
    }

    /// Replaces marks on the source with their copies on the canvas. A lost pixel has none.
    pub fn follow(&self, marks: &mut Vec<Mark>) {
        let mut copies = Vec::new();
        for &(link, ref firsts) in &self.links {
            match &link.rule {
                Rule::Shift { axis, offsets } => {
                    let (along, across) = (*axis as usize, axis.other() as usize);
                    for mark in marks.iter_mut() {
                        mark.at[along] += offsets[mark.at[across] as usize];
                    }
                    if marks.iter().any(|mark| !link.output.contains(mark.at)) {
                        marks.retain(|mark| link.output.contains(mark.at));
                    }
                    continue;
                }
                Rule::Turn(turns) => {
                    for mark in marks.iter_mut() {
                        mark.at = before_turn(link.output, turns.inverse(), mark.at);
                    }
                    continue;
                }
                Rule::Pick(_) => marks.iter().for_each(|&mark| picked(firsts, mark, &mut copies)),
                Rule::Sample { origin, sampler } => marks
                    .iter()
                    .for_each(|&mark| sampled(link, *origin, &**sampler, mark, &mut copies)),
            }
            std::mem::swap(marks, &mut copies);
            copies.clear();
        }
    }
}

/// For each of `count` inputs and one more, the first place in a rising `table` that has reached it.
fn first_copies(table: &[i32], count: u32) -> Vec<i32> {
    let mut firsts = Vec::with_capacity(count as usize + 1);
    for (place, &source) in (0..).zip(table) {
        firsts.resize(firsts.len().max(source as usize + 1), place);
    }
    firsts.resize(count as usize + 1, table.len() as i32);
    firsts
}

fn picked(firsts: &[Vec<i32>; 2], Mark { at, tag }: Mark, copies: &mut Vec<Mark>) {
    let [columns, rows] =
        [0, 1].map(|axis| firsts[axis][at[axis] as usize]..firsts[axis][at[axis] as usize + 1]);
    for y in rows {
        copies.extend(columns.clone().map(|x| Mark { at: [x, y], tag }));
    }
}

/// A sampler only answers backwards, so every pixel near the expected place is asked.
fn sampled(
    link: &Link,
    origin: [f64; 2],
    sampler: &dyn Sampler,
    mark: Mark,
    copies: &mut Vec<Mark>,
) {
    let centre = link.linear.apply(mark.at.map(|index| f64::from(index) + 0.5));
    let reach = link.linear.bound([0.5; 2]);
    let [columns, rows] = [0, 1].map(|axis| {
        let (middle, reach) = (centre[axis] + origin[axis] - 0.5, reach[axis] + SAMPLER_SLACK);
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
