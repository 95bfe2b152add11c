//! Which input pixels make each output pixel along one axis, and by how much.

use std::ops::Range;

/// Sums of 8-bit levels are exact in a 32-bit float if every weight is a whole number of these.
pub(crate) const SHARES: u32 = 8192;

/// One run of weights for each output.
#[derive(Clone)]
pub(crate) struct Taps {
    inputs: u32,
    /// The inputs that count for each output. There are none if the axis is left unchanged.
    sources: Vec<Range<u32>>,
    /// Each run is padded with zeros to the length of the `longest`.
    weights: Vec<f32>,
    longest: usize,
    is_exact: bool,
}

impl Taps {
    pub fn unchanged(count: u32) -> Self {
        Self { inputs: count, sources: Vec::new(), weights: vec![1.0], longest: 1, is_exact: true }
    }

    /// Drops and repeats: output i is a copy of input `source(i)`.
    pub fn picking(inputs: u32, outputs: u32, source: impl Fn(u32) -> i64) -> Self {
        let pick = |output| source(output).clamp(0, i64::from(inputs) - 1) as u32;
        let sources = (0..outputs).map(pick).map(|input| input..input + 1).collect();
        Self { inputs, sources, weights: vec![1.0; outputs as usize], longest: 1, is_exact: true }
    }

    /// Shrinks: output i is the mean over its share of the inputs, which begins at `start(i)`.
    pub fn area(inputs: u32, outputs: u32, start: impl Fn(u32) -> f64) -> Self {
        /// An overlap this small is an error of rounding.
        const NOTHING: f64 = 1e-8;
        let share = f64::from(inputs) / f64::from(outputs);
        Self::weighted(inputs, outputs, |output| {
            let from = start(output);
            let to = from + share;
            let touched = (from + NOTHING) as u32..inputs.min((to - NOTHING) as u32 + 1);
            touched.map(move |input| {
                let overlap = to.min(f64::from(input + 1)) - from.max(f64::from(input));
                (input.into(), (overlap / share) as f32)
            })
        })
    }

    /// Enlarges: output i lies on the line between the two inputs around `coordinate(i)`.
    pub fn linear(inputs: u32, outputs: u32, coordinate: impl Fn(u32) -> f64) -> Self {
        Self::weighted(inputs, outputs, |output| {
            let coordinate = coordinate(output).clamp(0.0, f64::from(inputs - 1));
            let beyond = coordinate.fract() as f32;
            (coordinate as i64..).zip([1.0 - beyond, beyond])
        })
    }

    /// Output i is made of the neighbouring inputs in `run(i)`, each with its weight. Those past an
    /// edge stand for the outermost.
    pub fn weighted<Run>(inputs: u32, outputs: u32, run: impl Fn(u32) -> Run) -> Self
    where
        Run: Iterator<Item = (i64, f32)>,
    {
        let runs = (0..outputs).map(|output| {
            let mut first = None;
            let mut weights = Vec::new();
            for (input, weight) in run(output).filter(|&(_, weight)| weight != 0.0) {
                let input = input.clamp(0, i64::from(inputs) - 1) as u32;
                let index = (input - *first.get_or_insert(input)) as usize;
                weights.resize(index + 1, 0.0);
                weights[index] += weight;
            }
            (first.expect("the weights of an output add up to 1"), weights)
        });
        Self::of_runs(inputs, runs)
    }

    /// Each output has a first input, and weights from there on. No run begins or ends before the
    /// one before it.
    pub fn of_runs(inputs: u32, runs: impl Iterator<Item = (u32, Vec<f32>)>) -> Self {
        let mut sources = Vec::new();
        let mut unpadded: Vec<f32> = Vec::new();
        for (first, weights) in runs {
            sources.push(first..first + weights.len() as u32);
            unpadded.extend(weights);
        }

        let is_in_shares = |weight: &f32| {
            let shares = weight * SHARES as f32;
            shares == shares as i32 as f32
        };
        let is_exact = unpadded.iter().all(is_in_shares);
        let longest = sources.iter().map(Range::len).fold(1, usize::max);
        let mut weights = vec![0.0; sources.len() * longest];
        let mut rest = unpadded.into_iter();
        for (padded, run) in weights.chunks_exact_mut(longest).zip(&sources) {
            for (to, weight) in padded[..run.len()].iter_mut().zip(&mut rest) {
                *to = weight;
            }
        }
        Self { inputs, sources, weights, longest, is_exact }
    }

    pub fn inputs(&self) -> u32 {
        self.inputs
    }

    pub fn outputs(&self) -> u32 {
        if self.is_unchanged() { self.inputs } else { self.sources.len() as u32 }
    }

    pub fn is_unchanged(&self) -> bool {
        self.sources.is_empty()
    }

    /// Whether every weight is a whole number of [`SHARES`].
    pub fn is_exact(&self) -> bool {
        self.is_exact
    }

    /// The length of every run of weights.
    pub fn longest(&self) -> usize {
        self.longest
    }

    /// The inputs that count for one output.
    #[inline(always)]
    pub fn sources_of(&self, output: u32) -> Range<u32> {
        self.sources.get(output as usize).cloned().unwrap_or(output..output + 1)
    }

    /// The weights of the inputs of one output, padded with zeros.
    #[inline(always)]
    pub fn weights_of(&self, output: u32) -> &[f32] {
        let run = if self.is_unchanged() { 0 } else { output as usize };
        &self.weights[run * self.longest..][..self.longest]
    }

    /// The inputs that count for any of `outputs`, of which there is at least one.
    pub fn sources(&self, outputs: Range<u32>) -> Range<u32> {
        self.sources_of(outputs.start).start..self.sources_of(outputs.end - 1).end
    }

    /// The outputs that take something from `inputs`.
    pub fn touched_by(&self, inputs: Range<u32>) -> Range<u32> {
        if inputs.is_empty() || self.is_unchanged() {
            return inputs;
        }
        self.first_where(|run| run.end > inputs.start)
            ..self.first_where(|run| run.start >= inputs.end)
    }

    /// The outputs that take everything from `inputs`.
    pub fn filled_by(&self, inputs: Range<u32>) -> Range<u32> {
        if self.is_unchanged() {
            return inputs;
        }
        self.first_where(|run| run.start >= inputs.start)
            ..self.first_where(|run| run.end > inputs.end)
    }

    fn first_where(&self, is_past: impl Fn(&Range<u32>) -> bool) -> u32 {
        self.sources.partition_point(|run| !is_past(run)) as u32
    }
}
