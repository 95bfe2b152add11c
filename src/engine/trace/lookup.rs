//! What a tracer hands to the loops that fetch colours.

use super::fold::IndexTable;

/// A batch, one look-up short of the numbers of its sources. That last one is left to the loop which
/// fetches them, so that it is done while the memory is being waited for.
pub(crate) enum Lookup<'a> {
    Slid { coordinates: &'a [u32], lines: &'a [u32], starts: &'a [u32], step: u32 },
    Summed { coordinates: [&'a [u32]; 2], parts: &'a [IndexTable; 2] },
}

impl Lookup<'_> {
    /// Hands each group of `N` items to `take`, with the numbers of the sources for it.
    #[inline(always)]
    pub fn zip<T, const N: usize>(
        &self,
        groups: &mut [T],
        skip: usize,
        mut take: impl FnMut(&mut T, [u32; N]),
    ) {
        let groups = groups.iter_mut();
        match *self {
            Self::Slid { coordinates, lines, starts, step } => {
                let [coordinates, lines] =
                    [coordinates, lines].map(|all| all[skip..].as_chunks::<N>().0);
                for ((group, coordinates), lines) in groups.zip(coordinates).zip(lines) {
                    let number = |at: usize| {
                        starts[lines[at] as usize].wrapping_add(coordinates[at].wrapping_mul(step))
                    };
                    take(group, std::array::from_fn(number));
                }
            }
            Self::Summed { coordinates, parts: [columns, rows] } => {
                let [xs, ys] = coordinates.map(|all| all[skip..].as_chunks::<N>().0);
                let columns = &columns[..];
                let rows = &rows[..];
                for ((group, xs), ys) in groups.zip(xs).zip(ys) {
                    let number = |at: usize| columns[xs[at] as usize] + rows[ys[at] as usize];
                    take(group, std::array::from_fn(number));
                }
            }
        }
    }
}
