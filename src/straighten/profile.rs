//! How strong an edge there is along each of some parallel lines.

/// A profile has this many bins to a pixel, and is smoothed over about one, so that no angle is
/// favoured by falling in step with the grid.
const BINS: f32 = 3.0;
const SMOOTHING: [f32; 9] = [1.0, 3.0, 6.0, 9.0, 10.0, 9.0, 6.0, 3.0, 1.0];

/// A position, from the picture's centre, and the change across and down that it stands for.
#[derive(Clone, Copy)]
pub(super) struct Contrast {
    pub at: [f32; 2],
    pub gradient: [f32; 2],
}

/// The edges that grow lighter, and after them those that grow darker.
///
/// Kept apart, the tops and the bottoms of letters do not blur each other, and the squares of a
/// chequerboard do not cancel.
pub(super) struct Profile(Vec<f32>);

impl Profile {
    /// Sums the changes along lines with this normal. None is further than `reach` from the centre.
    pub fn of(changes: &[Contrast], [right, down]: [f32; 2], reach: f32) -> Self {
        const AT_ONCE: usize = 64;
        // From here up a float is a whole number, to be read from its bits: much faster than a cast.
        const WHOLE: f32 = (1 << 23) as f32;
        let half = 2 * ((BINS * reach) as u32 + SMOOTHING.len() as u32);
        let middle = WHOLE + (half / 2) as f32;
        let mut bins = vec![0.0; 2 * half as usize];
        let across = |[x, y]: [f32; 2]| x * right + y * down;
        let mut numbers = [0; AT_ONCE];
        let mut amounts = [0.0; AT_ONCE];
        for changes in changes.chunks(AT_ONCE) {
            for ((change, number), amount) in changes.iter().zip(&mut numbers).zip(&mut amounts) {
                let bin = (middle + BINS * across(change.at)).to_bits() - WHOLE.to_bits();
                *amount = across(change.gradient);
                *number = bin + half * u32::from(*amount < 0.0);
            }
            for (&number, amount) in numbers[..changes.len()].iter().zip(amounts) {
                bins[number as usize] += amount.abs();
            }
        }
        let smoothed = |near: &[f32; 9]| (0..9).map(|at| SMOOTHING[at] * near[at]).sum();
        Self(bins.array_windows().map(smoothed).collect())
    }

    /// The height that only its few strongest edges pass.
    pub fn common_height(&self) -> f32 {
        let heights = self.0.iter().copied().step_by(BINS as usize);
        let mut heights: Vec<_> = heights.filter(|&height| height > 0.0).chain([0.0]).collect();
        let index = heights.len() * 97 / 100;
        *heights.select_nth_unstable_by(index, f32::total_cmp).1
    }

    /// The sum of the squares, but going on in a straight line from `cap`, so that a few strong
    /// edges count for less and yet a sharper one is never worse.
    pub fn energy(&self, cap: f32) -> f64 {
        let eased = |height: f32| {
            let capped = if height < cap { height } else { cap };
            capped * (2.0 * height - capped)
        };
        // Eight sums at once are several times as fast as one.
        let (runs, rest) = self.0.as_chunks::<8>();
        let mut sums = [0.0; 8];
        for run in runs {
            for (sum, &height) in sums.iter_mut().zip(run) {
                *sum += eased(height);
            }
        }
        sums.into_iter().chain(rest.iter().copied().map(eased)).map(f64::from).sum()
    }

    /// How many edges rise a third as far above the mean as the strongest does.
    pub fn edges(&self) -> usize {
        let mean = self.0.iter().sum::<f32>() / self.0.len() as f32;
        let level = mean + (self.0.iter().copied().fold(0.0, f32::max) - mean) / 3.0;
        self.0.windows(2).filter(|pair| pair[0] <= level && level < pair[1]).count()
    }
}
