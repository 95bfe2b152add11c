//! A picture seen through a chain.

use std::sync::Arc;

use super::painter::paint;
use super::source::{Background, Source};
use super::view::View;
use crate::geometry::Size;
use crate::pixels::{
    Colour, ColourProfile, Layout, Metadata, Mix, Palette, Picture, Resolution, Rows,
};

/// A transformed picture whose rows are computed on demand; see [`Rows`].
pub struct Rendering<'a> {
    source: Source<'a>,
    view: Arc<View>,
    metadata: Metadata,
}

impl<'a> Rendering<'a> {
    pub(crate) fn new(picture: &'a Picture, view: Arc<View>, background: Background) -> Self {
        assert_eq!(picture.size(), view.surface.chain.source());
        let source = Source::new(picture, background, view.blends());
        let mut metadata = picture.metadata.clone();
        if view.is_sideways() {
            metadata.resolution = metadata.resolution.map(Resolution::sideways);
        }
        if let Some(origin) = metadata.origin {
            metadata.origin = view.place_of(origin);
            metadata.lost.extend(metadata.origin.is_none().then_some(Metadata::ORIGIN));
        }
        metadata.lost.extend(source.dropped_palette().map(|palette| match view.blends() {
            true => palette.description(),
            false => "the palette (it has no room for the background; choose one of its colours)",
        }));
        Self { source, view, metadata }
    }

    /// Whether any pixel is a mixture of others, or of picture and background.
    pub(crate) fn blends(&self) -> bool {
        self.view.blends()
    }

    /// One pixel of the view, or the background if `at` is outside it.
    pub(crate) fn pixel(&self, at: [i32; 2]) -> Colour {
        let View { surface, window, .. } = &*self.view;
        if !window.size.contains(at) {
            return self.source.background;
        }
        let [x, y] = [0, 1].map(|axis| at[axis] + window.origin[axis]);
        let side = surface.finish.zoom() as i32;
        let mut mix = Mix::default();
        for index in 0..side * side {
            let spot = surface.chain.source_of([x * side + index % side, y * side + index / side]);
            self.source.add(&mut mix, spot);
        }
        mix.mean()
    }
}

impl Rows for Rendering<'_> {
    fn size(&self) -> Size {
        self.view.size()
    }

    fn layout(&self) -> Layout {
        self.source.layout
    }

    fn fill(&self, first_row: u32, band: &mut [u8]) {
        paint(&self.source, &self.view, first_row, band);
    }

    fn profile(&self) -> Option<&ColourProfile> {
        self.source.picture.profile()
    }

    fn palette(&self) -> Option<&Palette> {
        self.source.palette()
    }

    fn metadata(&self) -> Option<&Metadata> {
        Some(&self.metadata)
    }
}
