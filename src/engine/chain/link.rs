//! One operation on a canvas, stated as where each of its output pixels comes from.

use std::sync::Arc;

use crate::engine::blend::sweep::Sweep;
use crate::geometry::{Axis, Matrix, QuarterTurns, Size};

/// A pixel on its way back to the source.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Spot {
    pub at: [i32; 2],
    /// How much of it is picture and not background. At 0, `at` means nothing.
    pub cover: u8,
}

impl Spot {
    pub const FULL: u8 = u8::MAX;
    pub const BACKGROUND: Self = Self { at: [0, 0], cover: 0 };

    pub fn solid(at: [i32; 2]) -> Self {
        Self { at, cover: Self::FULL }
    }

    /// Whether it shows both picture and background.
    pub fn is_partial(self) -> bool {
        (1..Self::FULL).contains(&self.cover)
    }

    /// Whether it shows more picture than background.
    pub fn is_picture(self) -> bool {
        self.cover > Self::FULL / 2
    }
}

/// An app's own rule, for a step that is not a plain offset.
pub(crate) trait Sampler: Send + Sync {
    /// The source of an output pixel. Unless it is background, it lies inside the input.
    fn source(&self, at: [i32; 2]) -> Spot;

    /// Replaces pixels that are well inside the picture with their sources, for the price of one dynamic call.
    fn inner_sources(&self, xs: &mut [u32], ys: &mut [u32]) {
        for (x, y) in xs.iter_mut().zip(ys) {
            [*x, *y] = self.source([*x as i32, *y as i32]).at.map(|index| index as u32);
        }
    }

    /// The offset of each line, if well inside the input that is all there is to this rule.
    fn as_slide(&self) -> Option<(Axis, &[i32])> {
        None
    }

    /// Whether a pixel can be partly picture and partly background.
    fn blends(&self) -> bool {
        false
    }
}

/// How a link moves pixels.
#[derive(Clone)]
pub(crate) enum Motion {
    /// Each row moves right, or each column down, by its offset.
    Shift {
        axis: Axis,
        offsets: Vec<i32>,
    },
    Turn(QuarterTurns),
    /// The input column of each output column, and the same for rows.
    Pick([Vec<i32>; 2]),
    Sample {
        /// Where the top left corner of the input lands.
        origin: [f64; 2],
        sampler: Arc<dyn Sampler>,
    },
}

/// One operation on a canvas.
#[derive(Clone)]
pub(crate) struct Link {
    pub(crate) input: Size,
    pub(crate) output: Size,
    /// The linear map, with y down, that the rule follows up to rounding and a shift.
    pub(crate) linear: Matrix,
    pub(crate) motion: Motion,
}

impl Link {
    /// Slides each line along `axis` by `offset(line)`, onto a canvas `length` long on that axis.
    pub fn shift(input: Size, axis: Axis, length: u32, offset: impl Fn(u32) -> i32) -> Self {
        let lines = input.along(axis.other());
        let offsets: Vec<i32> = (0..lines).map(&offset).collect();
        let slope = f64::from(offset(lines - 1) - offset(0)) / f64::from(lines.max(2) - 1);
        let output = Size::of(axis.along_first([length, lines]));
        let linear = Matrix::IDENTITY.then_skew(axis, slope);
        Self { input, output, linear, motion: Motion::Shift { axis, offsets } }
    }

    pub fn turn(input: Size, turns: QuarterTurns) -> Self {
        let output = Size::of(turns.turn_sides(input.pair()));
        let linear = Matrix::quarter_turns(turns).flip_y();
        Self { input, output, linear, motion: Motion::Turn(turns) }
    }

    /// A sweep that only drops and repeats pixels, as a link.
    pub(super) fn pick(sweep: &Sweep) -> Self {
        let tables = sweep.taps.each_ref().map(|taps| {
            (0..taps.outputs()).map(|output| taps.sources_of(output).start as i32).collect()
        });
        let [input, output] = [sweep.input(), sweep.output()];
        let factors = [0, 1].map(|axis| output.sides()[axis] / input.sides()[axis]);
        Self { input, output, linear: Matrix::scale(factors), motion: Motion::Pick(tables) }
    }

    /// A step that follows `linear`, with y down, and then a move by `origin`, by a rule of its own.
    pub fn sample(
        input: Size,
        output: Size,
        linear: Matrix,
        origin: [f64; 2],
        sampler: impl Sampler + 'static,
    ) -> Self {
        let motion = Motion::Sample { origin, sampler: Arc::new(sampler) };
        Self { input, output, linear, motion }
    }

    /// Whether every input pixel is certain to reach the output exactly once.
    pub(crate) fn is_lossless(&self) -> bool {
        match &self.motion {
            Motion::Shift { axis, offsets } => {
                let room = 0..=self.output.along(*axis) as i32 - self.input.along(*axis) as i32;
                offsets.iter().all(|offset| room.contains(offset))
            }
            Motion::Turn(_) => true,
            Motion::Pick(_) | Motion::Sample { .. } => false,
        }
    }

    pub(crate) fn blends(&self) -> bool {
        matches!(&self.motion, Motion::Sample { sampler, .. } if sampler.blends())
    }

    pub(crate) fn is_sideways(&self) -> bool {
        matches!(self.motion, Motion::Turn(turns) if turns.count() % 2 == 1)
    }

    /// The link that undoes this one, if it only moves pixels.
    pub(crate) fn inverse(&self) -> Option<Self> {
        let motion = match &self.motion {
            Motion::Shift { axis, offsets } => Motion::Shift {
                axis: *axis,
                offsets: offsets.iter().map(|offset| -offset).collect(),
            },
            Motion::Turn(turns) => Motion::Turn(turns.inverse()),
            Motion::Pick(_) | Motion::Sample { .. } => return None,
        };
        let linear = self.linear.adjugate();
        Some(Self { input: self.output, output: self.input, linear, motion })
    }

    /// Moves each spot from the output canvas back to the input canvas.
    pub(crate) fn pull_back(&self, spots: &mut [Spot]) {
        let live = spots.iter_mut().filter(|spot| spot.cover > 0);
        match &self.motion {
            Motion::Shift { axis: Axis::Horizontal, offsets } => {
                for spot in live {
                    spot.at[0] -= offsets[spot.at[1] as usize];
                    spot.cover *= u8::from(self.input.contains(spot.at));
                }
            }
            Motion::Shift { axis: Axis::Vertical, offsets } => {
                for spot in live {
                    spot.at[1] -= offsets[spot.at[0] as usize];
                    spot.cover *= u8::from(self.input.contains(spot.at));
                }
            }
            Motion::Turn(turns) => {
                for spot in live {
                    spot.at = before_turn(self.input, *turns, spot.at);
                }
            }
            Motion::Pick([columns, rows]) => {
                for spot in live {
                    spot.at = [columns[spot.at[0] as usize], rows[spot.at[1] as usize]];
                }
            }
            Motion::Sample { sampler, .. } => {
                for spot in live {
                    let source = sampler.source(spot.at);
                    let cover =
                        u16::from(spot.cover) * u16::from(source.cover) / u16::from(Spot::FULL);
                    *spot = Spot { at: source.at, cover: cover as u8 };
                }
            }
        }
    }
}

/// Where a pixel was before a canvas of size `input` was turned clockwise.
pub(crate) fn before_turn(input: Size, turns: QuarterTurns, [x, y]: [i32; 2]) -> [i32; 2] {
    let [right, bottom] = input.pair().map(|side| side as i32 - 1);
    match turns.count() {
        0 => [x, y],
        1 => [y, bottom - x],
        2 => [right - x, bottom - y],
        _ => [right - y, x],
    }
}
