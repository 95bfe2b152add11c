//! A picture seen through a chain.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use super::chain::Chain;
use super::ladder::Ladder;
use super::link::Spot;
use super::painter::fill_band;
use crate::geometry::{Axis, Rect, Size};
use crate::pixels::{Colour, ColourProfile, Layout, Mix, Picture, Rows};

/// The side of the blocks that [`Finish::Average`] shrinks to one pixel.
pub(crate) const BLOCK: u32 = 4;

/// What becomes of the chain's canvas.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Finish {
    /// It is the result.
    Keep,
    /// Each block of it becomes one pixel.
    Average,
}

impl Finish {
    /// How many of the chain's pixels lie along one finished pixel.
    pub fn zoom(self) -> u32 {
        match self {
            Self::Keep => 1,
            Self::Average => BLOCK,
        }
    }
}

/// A transformed picture whose rows are computed on demand; see [`Rows`].
pub struct Rendering<'a> {
    pub(super) picture: Cow<'a, Picture>,
    pub(super) chain: Arc<Chain>,
    pub(super) ladder: Option<Ladder>,
    pub(super) finish: Finish,
    /// The part of the finished canvas that is shown.
    pub(super) view: Rect,
    pub(super) background: Colour,
    pub(super) layout: Layout,
}

impl<'a> Rendering<'a> {
    pub(crate) fn new(
        picture: &'a Picture,
        chain: Arc<Chain>,
        finish: Finish,
        view: Rect,
        background: Colour,
    ) -> Self {
        assert_eq!(picture.size(), chain.source());
        let layout = picture.layout().holding(background);
        // Opacity is added while pixels are copied. Colour is rarely needed, so it is added first.
        let picture = if layout.colour == picture.layout().colour {
            Cow::Borrowed(picture)
        } else {
            Cow::Owned(picture.convert(layout, |colour| colour))
        };
        let ladder = if finish == Finish::Keep { Ladder::new(&chain) } else { None };
        Self { picture, chain, ladder, finish, view, background, layout }
    }

    /// One pixel of the view, or the background if `at` is outside it.
    pub(crate) fn pixel(&self, at: [i32; 2]) -> Colour {
        if !self.view.size.contains(at) {
            return self.background;
        }
        let [x, y] = [at[0] + self.view.left as i32, at[1] + self.view.top as i32];
        let side = self.finish.zoom() as i32;
        let mut mix = Mix::default();
        for index in 0..side * side {
            self.add(
                &mut mix,
                self.chain.source_of([x * side + index % side, y * side + index / side]),
            );
        }
        mix.mean()
    }

    /// The part of a finished row, within the view, outside which there is only background.
    pub(super) fn span(&self, row: u32) -> Range<u32> {
        let zoom = self.finish.zoom();
        let spans =
            (row * zoom..(row + 1) * zoom).map(|line| self.chain.span(Axis::Horizontal, line));
        let hull = spans
            .filter(|span| !span.is_empty())
            .reduce(|a, b| a.start.min(b.start)..a.end.max(b.end));
        let Range { start, end } = hull.unwrap_or_default();
        let into_view = |column: u32| column.clamp(self.view.left, self.view.last()[0] + 1);
        into_view(start / zoom)..into_view(end.div_ceil(zoom))
    }

    /// Adds a spot's share of picture and of background to `mix`.
    pub(super) fn add(&self, mix: &mut Mix, spot: Spot) {
        if spot.cover > 0 {
            mix.add(self.picture.pixel(spot.at[0] as u32, spot.at[1] as u32), spot.cover.into());
        }
        if spot.cover < Spot::FULL {
            mix.add(self.background, (Spot::FULL - spot.cover).into());
        }
    }
}

impl Rows for Rendering<'_> {
    fn size(&self) -> Size {
        self.view.size
    }

    fn layout(&self) -> Layout {
        self.layout
    }

    fn fill(&self, first_row: u32, band: &mut [u8]) {
        match [self.picture.layout(), self.layout].map(Layout::bytes_per_pixel) {
            [1, 1] => fill_band::<1, 1>(self, first_row, band),
            [1, 2] => fill_band::<1, 2>(self, first_row, band),
            [2, 2] => fill_band::<2, 2>(self, first_row, band),
            [2, 4] => fill_band::<2, 4>(self, first_row, band),
            [3, 3] => fill_band::<3, 3>(self, first_row, band),
            [3, 4] => fill_band::<3, 4>(self, first_row, band),
            [4, 4] => fill_band::<4, 4>(self, first_row, band),
            [6, 6] => fill_band::<6, 6>(self, first_row, band),
            [6, 8] => fill_band::<6, 8>(self, first_row, band),
            [8, 8] => fill_band::<8, 8>(self, first_row, band),
            sizes => unreachable!("the layouts differ by more than opacity: {sizes:?}"),
        }
    }

    fn profile(&self) -> Option<&ColourProfile> {
        self.picture.profile()
    }
}
