//! Which input pixels make each output pixel along one axis, and by how much.

use std::ops::Range;

/// One run of weights for each output. All runs are padded with zeros to one length.
#[derive(Clone)]
pub(crate) struct Taps {
    inputs: u32,
    /// The inputs that count for each output.
    sources: Vec<Range<u32>>,
    weights: Vec<f32>,
    longest: usize,
}

impl Taps {
    /// Shrinks: output i is the mean over its share of the inputs, which begins at `start(i)`.
    pub fn area(inputs: u32, outputs: u32, start: impl Fn(u32) -> f64) -> Self {
        /// An overlap this small is an error of rounding.
        const NOTHING: f64 = 1e-8;
        let share = f64::from(inputs) / f64::from(outputs);
        let runs = (0..outputs).map(|index| {
            let (from, to) = (start(index), start(index) + share);
            let touched = (from + NOTHING) as u32..inputs.min((to - NOTHING) as u32 + 1);
            let overlap = |input: u32| to.min(f64::from(input + 1)) - from.max(f64::from(input));
            (touched.start, touched.map(|input| (overlap(input) / share) as f32).collect())
        });
        Self::new(inputs, runs)
    }

    /// Enlarges: output i lies on the line between the two inputs around `place(i)`.
    pub fn linear(inputs: u32, outputs: u32, place: impl Fn(u32) -> f64) -> Self {
        let runs = (0..outputs).map(|index| {
            let place = place(index).clamp(0.0, f64::from(inputs - 1));
            let beyond = place.fract() as f32;
            (place as u32, if beyond == 0.0 { vec![1.0] } else { vec![1.0 - beyond, beyond] })
        });
        Self::new(inputs, runs)
    }

    fn new(inputs: u32, runs: impl Iterator<Item = (u32, Vec<f32>)>) -> Self {
        let runs: Vec<_> = runs.collect();
        let longest = runs.iter().map(|(_, weights)| weights.len()).fold(1, usize::max);
        let (mut sources, mut weights) = (Vec::new(), Vec::new());
        for (first, run) in runs {
            sources.push(first..first + run.len() as u32);
            weights.extend(run);
            weights.resize(sources.len() * longest, 0.0);
        }
        Self { inputs, sources, weights, longest }
    }

    pub fn inputs(&self) -> u32 {
        self.inputs
    }

    pub fn outputs(&self) -> u32 {
        self.sources.len() as u32
    }

    /// The length of every run of weights.
    pub fn longest(&self) -> usize {
        self.longest
    }

    /// The inputs that count for one output, and their padded weights.
    #[inline(always)]
    pub fn of(&self, output: u32) -> (Range<u32>, &[f32]) {
        let weights = &self.weights[output as usize * self.longest..][..self.longest];
        (self.sources[output as usize].clone(), weights)
    }

    /// The inputs that count for any of `outputs`, of which there is at least one.
    pub fn sources(&self, outputs: Range<u32>) -> Range<u32> {
        self.of(outputs.start).0.start..self.of(outputs.end - 1).0.end
    }

    /// The outputs that take something from `inputs`.
    pub fn touched_by(&self, inputs: Range<u32>) -> Range<u32> {
        if inputs.is_empty() {
            return 0..0;
        }
        self.first_where(|run| run.end > inputs.start)
            ..self.first_where(|run| run.start >= inputs.end)
    }

    /// The outputs that take everything from `inputs`.
    pub fn filled_by(&self, inputs: Range<u32>) -> Range<u32> {
        self.first_where(|run| run.start >= inputs.start)
            ..self.first_where(|run| run.end > inputs.end)
    }

    fn first_where(&self, is_past: impl Fn(&Range<u32>) -> bool) -> u32 {
        self.sources.partition_point(|run| !is_past(run)) as u32
    }
}
