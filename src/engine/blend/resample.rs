//! A resize, as an app states it.

use super::sweep::Sweep;
use crate::geometry::{Matrix, Size};
use crate::pixels::Rows;

/// Looks at a canvas that is to be resized to a size, and gives the way to do it unless that is the usual one.
pub(crate) type Exception = fn(&dyn Rows, Size) -> Option<Resample>;

/// One or more sweeps, each of which takes what the one before leaves.
#[derive(Clone)]
pub(crate) struct Resample {
    sweeps: Vec<Sweep>,
    /// Frames and figures go by the usual sweeps, so an exception must spread a pixel no further.
    pub(crate) exception: Option<Exception>,
}

impl From<Sweep> for Resample {
    fn from(sweep: Sweep) -> Self {
        Self { sweeps: vec![sweep], exception: None }
    }
}

impl Resample {
    pub fn then(mut self, next: impl Into<Self>) -> Self {
        let next = next.into();
        assert_eq!(next.input(), self.output());
        self.sweeps.extend(next.sweeps);
        self
    }

    pub fn unless(self, exception: Exception) -> Self {
        Self { exception: Some(exception), ..self }
    }

    /// The way to resize one particular `canvas`. It has no exception.
    pub fn of_canvas(&self, canvas: &dyn Rows) -> Self {
        let unusual = self.exception.and_then(|exception| exception(canvas, self.output()));
        Self { exception: None, ..unusual.unwrap_or_else(|| self.clone()) }
    }

    pub fn sweeps(&self) -> &[Sweep] {
        &self.sweeps
    }

    pub fn input(&self) -> Size {
        self.sweeps[0].input()
    }

    pub fn output(&self) -> Size {
        self.sweeps[self.sweeps.len() - 1].output()
    }

    /// How far right and down of [`linear`](Self::linear) it leaves the picture, on average. That is not
    /// always zero: at 250%, Windows settles every tie the same way.
    pub fn bias(&self) -> [f64; 2] {
        [0, 1].map(|axis| {
            let [inputs, outputs] = [self.input(), self.output()].map(|size| size.pair()[axis]);
            let sources = (0..outputs).map(|output| mean_source(&self.sweeps, axis, output));
            let middle = f64::from(inputs - 1) / 2.0;
            (middle * f64::from(outputs) - sources.sum::<f64>()) / f64::from(inputs)
        })
    }

    /// The scaling that it follows, up to rounding.
    pub fn linear(&self) -> Matrix {
        Matrix::scale([0, 1].map(|axis| self.output().sides()[axis] / self.input().sides()[axis]))
    }
}

/// The mean position, in the input of the first of `sweeps`, of what makes one output of the last.
fn mean_source(sweeps: &[Sweep], axis: usize, output: u32) -> f64 {
    let Some((last, earlier)) = sweeps.split_last() else { return output.into() };
    let taps = &last.taps[axis];
    let sources = taps.sources_of(output).zip(taps.weights_of(output));
    sources.map(|(source, &weight)| f64::from(weight) * mean_source(earlier, axis, source)).sum()
}
