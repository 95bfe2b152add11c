//! A whole transformation: chains, with a blending resize between each and the next.

use super::Chain;
use super::link::{Link, Motion, Spot};
use crate::engine::blend::resample::Resample;
use crate::engine::blend::sweep::Sweep;
use crate::geometry::{Matrix, Rect, Size};

/// A chain, and the blending resize that ends it.
#[derive(Clone)]
pub(crate) struct Pass {
    pub chain: Chain,
    /// Only the last pass can be without one.
    pub resample: Option<Resample>,
}

impl Pass {
    pub fn output(&self) -> Size {
        self.resample.as_ref().map_or(self.chain.canvas(), Resample::output)
    }

    pub fn sweeps(&self) -> &[Sweep] {
        self.resample.as_ref().map_or(&[], Resample::sweeps)
    }

    /// Whether any pixel in `part` of its output may show the picture.
    pub fn may_show(&self, part: Rect) -> bool {
        let sweeps = self.sweeps().iter().rev();
        self.chain.may_show(sweeps.fold(part, |part, sweep| sweep.rectangle_for(part)))
    }

    /// The resample's linear map, if there is one.
    pub fn scale(&self) -> Matrix {
        self.resample.as_ref().map_or(Matrix::IDENTITY, Resample::linear)
    }
}

/// Passes in the order they are applied, and the canvas that they leave. There is at least one.
#[derive(Clone)]
pub(crate) struct Surface {
    passes: Vec<Pass>,
}

impl From<Chain> for Surface {
    fn from(chain: Chain) -> Self {
        Self { passes: vec![Pass { chain, resample: None }] }
    }
}

impl Surface {
    pub fn push(&mut self, link: Link) {
        self.open_pass().chain.push(link);
    }

    /// A resize that blends ends the pass, and one that only picks pixels is a link like any other.
    pub fn resize(&mut self, resample: impl Into<Resample>) {
        let resample = resample.into();
        assert_eq!(resample.input(), self.size());
        match resample.sweeps() {
            [sweep] if sweep.only_picks() && resample.exception.is_none() => {
                self.push(Link::pick(sweep));
            }
            _ => self.open_pass().resample = Some(resample),
        }
    }

    /// The pass to which a link can be added: the last, or a new one if a resize has ended that.
    fn open_pass(&mut self) -> &mut Pass {
        if let Pass { chain, resample: Some(resample) } = self.last() {
            self.passes.push(Pass { chain: chain.after(resample), resample: None });
        }
        let last = self.passes.len() - 1;
        &mut self.passes[last]
    }

    pub fn passes(&self) -> &[Pass] {
        &self.passes
    }

    pub fn last(&self) -> &Pass {
        &self.passes[self.passes.len() - 1]
    }

    pub fn source(&self) -> Size {
        self.passes[0].chain.source()
    }

    pub fn size(&self) -> Size {
        self.last().output()
    }

    /// The surface's one chain, if it has no resize that blends.
    pub fn only_chain(&self) -> Option<&Chain> {
        let first = &self.passes[0];
        if first.resample.is_some() {
            return None;
        }
        Some(&first.chain)
    }

    pub(crate) fn links(&self) -> impl Iterator<Item = &Link> {
        self.passes.iter().flat_map(|pass| pass.chain.links())
    }

    /// The linear map, with y down, that it follows up to rounding and a shift.
    pub(crate) fn linear(&self) -> Matrix {
        let each = self.passes.iter().map(|pass| pass.chain.linear().then(pass.scale()));
        each.fold(Matrix::IDENTITY, Matrix::then)
    }

    /// The [`bias`](Resample::bias) of all its blends, on the last canvas.
    pub(crate) fn bias(&self) -> [f64; 2] {
        let mut bias = [0.0; 2];
        for pass in &self.passes {
            let [x, y] = pass.chain.linear().then(pass.scale()).apply(bias);
            let [right, down] = pass.resample.as_ref().map_or([0.0; 2], Resample::bias);
            bias = [x + right, y + down];
        }
        bias
    }

    /// The point of the source that the centre of a pixel shows; `None` for background.
    ///
    /// The centre of source pixel i is at i. Where pixels are blended, the point may lie between them.
    pub fn point_under(&self, at: [i32; 2]) -> Option<[f64; 2]> {
        let mut point = at.map(f64::from);
        let blends = self.only_chain().is_none();
        for pass in self.passes.iter().rev() {
            point = centred(pass.scale().inverse(), point);
            let mut spots = [Spot::solid(point.map(|coordinate| coordinate.round() as i32))];
            let mut rest = [0, 1].map(|axis| point[axis] - f64::from(spots[0].at[axis]));
            if !pass.chain.canvas().contains(spots[0].at) {
                return None;
            }
            for link in pass.chain.links().iter().rev() {
                let after = spots[0].at;
                link.pull_back(&mut spots);
                if !spots[0].is_picture() {
                    return None;
                }
                if blends {
                    rest = rest_before(link, [spots[0].at, after], rest);
                }
            }
            point = [0, 1].map(|axis| f64::from(spots[0].at[axis]) + rest[axis]);
        }
        Some(point)
    }
}

/// Where a point that lies `rest` from a pixel's centre was, from the centre of that pixel's source.
fn rest_before(link: &Link, [before, after]: [[i32; 2]; 2], rest: [f64; 2]) -> [f64; 2] {
    if !matches!(link.motion, Motion::Pick(_)) {
        return link.linear.inverse().apply(rest);
    }
    // The copies of one pixel stand for its parts.
    let exact =
        centred(link.linear.inverse(), [0, 1].map(|axis| f64::from(after[axis]) + rest[axis]));
    [0, 1].map(|axis| exact[axis] - f64::from(before[axis]))
}

/// Applies a resize, which keeps the top left corner in place, to the centre of a pixel.
pub(crate) fn centred(scale: Matrix, point: [f64; 2]) -> [f64; 2] {
    scale.apply(point.map(|coordinate| coordinate + 0.5)).map(|coordinate| coordinate - 0.5)
}
