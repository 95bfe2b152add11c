//! Vertical slides that go by a table in all but a few columns. There, the app's own rule decides.

use std::sync::Arc;

use crate::engine::chain::link::{IN_DOUBT, Sampler};

/// One or more such slides in a row, added up.
pub(crate) struct NearSlide {
    /// How far each column has dropped, or [`IN_DOUBT`].
    drops: Vec<i32>,
    /// The doubtful columns, in order.
    doubtful: Vec<u32>,
    /// The offsets and the rule of each, in the order of walking back.
    slides: Vec<(Vec<i32>, Arc<dyn Sampler>)>,
}

impl NearSlide {
    /// One that moves none of `width` columns.
    pub fn new(width: usize) -> Self {
        Self { drops: vec![0; width], doubtful: Vec::new(), slides: Vec::new() }
    }

    pub fn add(&mut self, sampler: &Arc<dyn Sampler>, offsets: &[i32]) {
        for (drop, &offset) in self.drops.iter_mut().zip(offsets) {
            *drop = if [*drop, offset].contains(&IN_DOUBT) { IN_DOUBT } else { *drop + offset };
        }
        let columns = (0..).zip(&self.drops);
        self.doubtful = columns.filter(|&(_, &drop)| drop == IN_DOUBT).map(|(x, _)| x).collect();
        self.slides.push((offsets.to_vec(), Arc::clone(sampler)));
    }

    /// Gives the row that a pixel was in before, from its row and its column.
    pub fn row_before(&self) -> impl Fn(u32, usize) -> u32 {
        let drops = &self.drops[..];
        move |y, x| match drops[x] {
            IN_DOUBT => self.ask([x as u32, y]),
            drop => y.wrapping_sub(drop as u32),
        }
    }

    /// Fills `drops` with those of the pixels from `at` on.
    pub fn drops_from(&self, [left, row]: [u32; 2], drops: &mut [u32]) {
        let tabled = &self.drops[left as usize..];
        drops.iter_mut().zip(tabled).for_each(|(drop, &own)| *drop = own as u32);
        let first = self.doubtful.partition_point(|&x| x < left);
        let end = left + drops.len() as u32;
        for &x in self.doubtful[first..].iter().take_while(|&&x| x < end) {
            drops[(x - left) as usize] = row.wrapping_sub(self.ask([x, row]));
        }
    }

    #[cold]
    fn ask(&self, [x, y]: [u32; 2]) -> u32 {
        self.slides.iter().fold(y, |y, (offsets, sampler)| match offsets[x as usize] {
            IN_DOUBT => sampler.inner_source([x as i32, y as i32])[1] as u32,
            offset => y.wrapping_sub(offset as u32),
        })
    }
}
