//! Finds which pixels of a mask hang together.

use std::ops::Range;

use crate::geometry::Size;

/// One truth value for each pixel of a picture.
pub(super) struct Mask {
    size: Size,
    values: Vec<bool>,
}

impl Mask {
    pub fn from_fn(size: Size, is_set: impl Fn(u32, u32) -> bool) -> Self {
        let mut values = Vec::with_capacity(size.area() as usize);
        for y in 0..size.height() {
            values.extend((0..size.width()).map(|x| is_set(x, y)));
        }
        Self { size, values }
    }

    pub fn size(&self) -> Size {
        self.size
    }

    pub fn at(&self, x: u32, y: u32) -> bool {
        self.values[y as usize * self.size.width() as usize + x as usize]
    }

    /// The value at an offset from a pixel. Beyond the picture it is false.
    pub fn beside(&self, x: u32, y: u32, [right, down]: [i32; 2]) -> bool {
        let x = x.wrapping_add_signed(right);
        let y = y.wrapping_add_signed(down);
        x < self.size.width() && y < self.size.height() && self.at(x, y)
    }

    pub fn count(&self) -> usize {
        self.values.iter().filter(|&&is_set| is_set).count()
    }

    fn rows(&self) -> impl Iterator<Item = &[bool]> {
        self.values.chunks(self.size.width() as usize)
    }
}

/// Which neighbours of a pixel it hangs together with.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Touching {
    Sides,
    SidesAndCorners,
}

/// Set pixels that lie side by side in one row.
pub(crate) struct Run {
    pub row: u32,
    pub columns: Range<u32>,
    /// The index of the region that it is a part of.
    pub region: usize,
}

/// The columns and rows that a region spans.
#[derive(Clone)]
pub(crate) struct Extent {
    columns: Range<u32>,
    rows: Range<u32>,
}

impl Extent {
    pub(super) fn longer_side(&self) -> u32 {
        self.columns.len().max(self.rows.len()) as u32
    }

    pub fn reaches_the_edge_of(&self, size: Size) -> bool {
        let Self { columns, rows } = self;
        columns.start == 0
            || rows.start == 0
            || columns.end == size.width()
            || rows.end == size.height()
    }
}

/// The connected regions of a mask, as runs in reading order.
pub(crate) struct Regions {
    runs: Vec<Run>,
    extents: Vec<Extent>,
}

impl Regions {
    pub(super) fn of(mask: &Mask, touching: Touching) -> Self {
        let mut runs = runs_of(mask);
        let mut forest = Forest::new(runs.len());
        let reach = u32::from(touching == Touching::SidesAndCorners);

        // `above` trails one row behind, at the first run that may still touch the one at hand.
        let mut above = 0;
        for (index, run) in runs.iter().enumerate() {
            while (runs[above].row + 1, runs[above].columns.end + reach)
                <= (run.row, run.columns.start)
            {
                above += 1;
            }
            let touches = |other: &Run| {
                other.row + 1 == run.row && other.columns.start < run.columns.end + reach
            };
            for other in (above..index).take_while(|&other| touches(&runs[other])) {
                forest.join(other, index);
            }
        }

        // A region's root is its first run, so it has its number before the others ask for it.
        let mut extents: Vec<Extent> = Vec::new();
        for index in 0..runs.len() {
            let root = forest.root(index);
            let Run { row, columns, .. } = &runs[index];
            if root == index {
                extents.push(Extent { columns: columns.clone(), rows: *row..row + 1 });
                runs[index].region = extents.len() - 1;
            } else {
                let extent = &mut extents[runs[root].region];
                extent.columns.start = extent.columns.start.min(columns.start);
                extent.columns.end = extent.columns.end.max(columns.end);
                extent.rows.end = row + 1;
                runs[index].region = runs[root].region;
            }
        }
        Self { runs, extents }
    }

    pub fn runs(&self) -> &[Run] {
        &self.runs
    }

    /// The extent of each region, by its index.
    pub fn extents(&self) -> &[Extent] {
        &self.extents
    }

    /// The index of the region that holds a pixel, if any does.
    pub fn at(&self, x: u32, y: u32) -> Option<usize> {
        let index = self.runs.partition_point(|run| (run.row, run.columns.end) <= (y, x));
        let run = self.runs.get(index)?;
        (run.row == y && run.columns.contains(&x)).then_some(run.region)
    }
}

fn runs_of(mask: &Mask) -> Vec<Run> {
    let mut runs = Vec::new();
    for (row, values) in (0..).zip(mask.rows()) {
        let mut start = 0;
        for alike in values.chunk_by(|left, right| left == right) {
            let end = start + alike.len() as u32;
            if alike[0] {
                runs.push(Run { row, columns: start..end, region: 0 });
            }
            start = end;
        }
    }
    runs
}

/// Disjoint sets of indices, each of which has its least index for its root.
struct Forest {
    parents: Vec<usize>,
}

impl Forest {
    fn new(count: usize) -> Self {
        Self { parents: (0..count).collect() }
    }

    fn root(&mut self, mut index: usize) -> usize {
        while self.parents[index] != index {
            // Skipping a generation keeps later walks short.
            self.parents[index] = self.parents[self.parents[index]];
            index = self.parents[index];
        }
        index
    }

    fn join(&mut self, one: usize, other: usize) {
        let one = self.root(one);
        let other = self.root(other);
        self.parents[one.max(other)] = one.min(other);
    }
}
