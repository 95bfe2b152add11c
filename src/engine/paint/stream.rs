//! Paints tiles of what blending passes leave, and holds no more of any canvas than a tile needs.

use super::painter::paint_chain;
use super::relay;
use super::source::Source;
use crate::engine::blend::paint::paint_sweep;
use crate::engine::blend::patch::{Patch, SLACK};
use crate::engine::blend::region::Region;
use crate::engine::blend::sweep::Sweep;
use crate::engine::chain::Chain;
use crate::engine::chain::link::Link;
use crate::engine::chain::surface::Pass;
use crate::engine::trace::tracer::Tracer;
use crate::geometry::{Rect, Size};

/// A tile should need about this many pixels of the largest canvas, which then stay in the second cache.
const USUAL_PATCH: f64 = 160_000.0;
/// A tile that needs more than this of any canvas is cut up.
const LARGEST_PATCH: u64 = 4_000_000;
/// The border of a tile is worked out twice, so none is made narrower than this.
const NARROWEST_TILE: u32 = 32;

/// One thing that is done to a patch.
#[derive(Clone, Copy)]
enum Operation<'a> {
    Link(&'a Link),
    Sweep(&'a Sweep),
}

impl Operation<'_> {
    fn output(self) -> Size {
        match self {
            Self::Link(link) => link.output,
            Self::Sweep(sweep) => sweep.output(),
        }
    }

    fn input_for(self, wanted: &Region) -> Region {
        match self {
            Self::Link(link) => relay::input_for(link, wanted),
            Self::Sweep(sweep) => sweep.input_for(wanted),
        }
    }
}

pub(super) struct Stream<'a> {
    source: &'a Source<'a>,
    /// The first chain, which is traced back to the source.
    first: &'a Chain,
    tracer: Option<&'a Tracer>,
    /// All that comes after the first chain.
    operations: Vec<Operation<'a>>,
    /// The last chain, which knows where the picture lies, and the sweeps that follow it.
    last: &'a Pass,
    /// The input and the output of each operation in turn.
    patches: [Patch; 2],
    /// A row of the background that is long enough for any patch so far.
    background: Vec<u8>,
}

impl<'a> Stream<'a> {
    pub fn new(source: &'a Source, passes: &'a [Pass], tracer: Option<&'a Tracer>) -> Self {
        let mut operations: Vec<_> = passes[0].sweeps().iter().map(Operation::Sweep).collect();
        for pass in &passes[1..] {
            operations.extend(pass.chain.links().iter().map(Operation::Link));
            operations.extend(pass.sweeps().iter().map(Operation::Sweep));
        }
        Self {
            source,
            first: &passes[0].chain,
            tracer,
            operations,
            last: &passes[passes.len() - 1],
            patches: [source.layout.bytes_per_pixel(); 2].map(Patch::new),
            background: Vec::new(),
        }
    }

    /// Fills each of `rows` with a row of `part`.
    pub fn paint(&mut self, part: Rect, rows: &mut [&mut [u8]]) {
        let size = self.source.layout.bytes_per_pixel();
        let mut tiles: Vec<_> = part.tiles([self.tile_width(part), part.size.height()]).collect();
        while let Some(tile) = tiles.pop() {
            let may_show = self.last.may_show(tile);
            if may_show {
                let Some(regions) = self.regions_for(tile) else {
                    tiles.extend(tile.tiles(tile.size.pair().map(|side| side.div_ceil(2))));
                    continue;
                };
                self.paint_regions(regions);
            }
            self.lengthen_background(tile.size.width());
            let length = tile.size.width() as usize * size;
            for y in tile.range(1) {
                let painted = if may_show {
                    self.patches[0].pixels(tile.range(0), y)
                } else {
                    &self.background[..length]
                };
                let row = &mut rows[(y - part.top) as usize];
                row[(tile.left - part.left) as usize * size..][..length].copy_from_slice(painted);
            }
        }
    }

    fn tile_width(&self, part: Rect) -> u32 {
        let areas = self.operations.iter().map(|operation| operation.output().area());
        let largest = areas.fold(self.first.canvas().area(), u64::max);
        let pixels = USUAL_PATCH * self.last.output().area() as f64 / largest as f64;
        (pixels as u32 / part.size.height()).max(NARROWEST_TILE)
    }

    /// What is needed of each canvas, from the last to the first. `None` if that is too much.
    fn regions_for(&self, tile: Rect) -> Option<Vec<Region>> {
        let mut regions = vec![Region::from(tile)];
        for operation in self.operations.iter().rev() {
            let input = operation.input_for(&regions[regions.len() - 1]);
            if input.area() > LARGEST_PATCH && tile.size.area() > 1 {
                return None;
            }
            regions.push(input);
        }
        Some(regions)
    }

    /// Paints the `regions` that [`regions_for`](Self::regions_for) gave, and leaves the result in the first patch.
    fn paint_regions(&mut self, regions: Vec<Region>) {
        let widest = regions.iter().map(|region| region.columns().len()).fold(0, usize::max);
        self.lengthen_background(widest as u32);
        let mut regions = regions.into_iter().rev();
        let [input, output] = &mut self.patches;
        input.reset(regions.next().unwrap_or_default());
        paint_chain(
            self.source,
            self.first,
            self.tracer,
            &mut input.rows_mut().collect::<Vec<_>>(),
        );
        for (operation, region) in self.operations.iter().zip(regions) {
            output.reset(region);
            match operation {
                Operation::Link(link) => relay::paint_link(link, &self.background, input, output),
                Operation::Sweep(sweep) => paint_sweep(sweep, self.source.levels(), input, output),
            }
            std::mem::swap(input, output);
        }
    }

    fn lengthen_background(&mut self, width: u32) {
        let width = width + SLACK as u32;
        if self.background.len() < width as usize * self.source.layout.bytes_per_pixel() {
            self.background = self.source.background_row(width);
        }
    }
}
