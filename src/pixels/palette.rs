//! The colours of an indexed picture.

use std::collections::HashMap;

use serde::{Deserialize, Serialize};

use super::{Colour, Layout, Loss, Picture};

pub(super) const CAPACITY: usize = 256;

/// The colours that an indexed picture's bytes stand for, in the order of its file.
///
/// Grey of 1, 2 or 4 bits is held this way too, with one entry for each level.
#[derive(Debug, Clone)]
pub struct Palette {
    colours: Vec<Colour>,
    /// What one index takes in a file: 1, 2, 4 or 8.
    bits: u8,
    /// Whether it stands for grey levels, and not for a table in the file.
    is_grey: bool,
    /// An entry that no pixel uses, noted once the palette has no room for another.
    spare: Option<u8>,
}

/// What must be known to take a background out of a palette again.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) struct Shape {
    entries: u16,
    bits: u8,
    grey: bool,
    /// The unused entry that may have been made transparent.
    spare: Option<u8>,
}

/// The entries of a full palette, for a record to hold when the turned picture cannot.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct FullPalette(pub [[u8; 4]; CAPACITY]);

impl Palette {
    /// The colours, by index.
    pub fn colours(&self) -> &[Colour] {
        &self.colours
    }

    /// A palette of 1 to 256 colours. `bits` is raised if they need more.
    pub(crate) fn new(colours: Vec<Colour>, bits: u8) -> Self {
        assert!((1..=CAPACITY).contains(&colours.len()));
        let fits = |&depth: &u8| depth >= bits && colours.len() <= 1 << depth;
        let bits = [1, 2, 4].into_iter().find(fits).unwrap_or(8);
        Self { colours, bits, is_grey: false, spare: None }
    }

    /// Even steps from black to white, of which one may be transparent.
    pub(crate) fn greys(bits: u8, clear: Option<u8>) -> Self {
        let white = u8::MAX >> (8 - bits);
        let colours = (0..=white).map(|index| {
            let level = index * (u8::MAX / white);
            Colour::from_rgba([level, level, level, if clear == Some(index) { 0 } else { 255 }])
        });
        Self { is_grey: true, ..Self::new(colours.collect(), bits) }
    }

    pub(crate) fn bits(&self) -> u8 {
        self.bits
    }

    /// Whether a file can hold this as grey levels, with no table.
    pub(crate) fn is_plain_grey(&self) -> bool {
        self.is_grey && self.colours == Self::greys(self.bits, self.clear_entry()).colours
    }

    pub(crate) fn is_opaque(&self) -> bool {
        self.colours.iter().all(|colour| colour.is_opaque())
    }

    pub(crate) fn clear_entry(&self) -> Option<u8> {
        self.colours.iter().position(|colour| colour.is_clear()).map(|index| index as u8)
    }

    /// Has `change` alter the colours, and rounds them to the 8 bits that a file gives an entry.
    pub(super) fn recolour(&mut self, change: impl FnOnce(&mut [Colour])) {
        change(&mut self.colours);
        for colour in &mut self.colours {
            *colour = Colour::from_rgba(colour.rgba());
        }
    }

    /// Gives every fully transparent entry the same colour.
    pub(crate) fn erase_hidden_colours(&mut self) {
        for colour in self.colours.iter_mut().filter(|colour| colour.is_clear()) {
            *colour = Colour::TRANSPARENT;
        }
    }

    /// The least layout that holds these colours without a palette.
    pub(crate) fn layout(&self) -> Layout {
        let least = if self.is_grey { Layout::GREY } else { Layout::RGB };
        self.colours.iter().fold(least, |layout, &colour| layout.holding(colour))
    }

    /// Red, green and blue of each entry in turn.
    pub(crate) fn rgb(&self) -> Vec<u8> {
        self.colours.iter().flat_map(|colour| colour.rgba().into_iter().take(3)).collect()
    }

    /// A pixel of `layout` for each of the 256 indices.
    pub(crate) fn table(&self, layout: Layout) -> Vec<u8> {
        let mut table = vec![0; CAPACITY * layout.bytes_per_pixel()];
        for (pixel, &colour) in table.chunks_mut(layout.bytes_per_pixel()).zip(&self.colours) {
            layout.write(colour, pixel);
        }
        table
    }

    /// What a file of another format would lose if it could not hold this.
    pub(crate) fn loss(&self) -> Loss {
        match (self.is_grey, self.bits) {
            (true, 1) => Loss::OneBit,
            (true, _) => Loss::FewBits,
            (false, _) => Loss::Palette,
        }
    }

    /// What a file of any format loses if the pixels are blended.
    pub(crate) fn loss_by_blending(&self) -> Loss {
        match (self.is_grey, self.bits) {
            (true, 1) => Loss::OneBitByBlending,
            (true, _) => Loss::FewBitsByBlending,
            (false, _) => Loss::PaletteByBlending,
        }
    }

    /// Adds black entries until there is one for `index`. That is how viewers show a missing one.
    pub(super) fn reaching(mut self, index: u8) -> Self {
        if usize::from(index) < self.colours.len() {
            return self;
        }
        self.colours.resize(usize::from(index) + 1, Colour::from_rgb([0; 3]));
        Self::new(self.colours, self.bits)
    }

    pub(crate) fn is_full(&self) -> bool {
        self.colours.len() == CAPACITY
    }

    /// Notes the last opaque entry that is not `used`, for a transparent background to take.
    pub(crate) fn note_spare(&mut self, used: &[bool; CAPACITY]) {
        let is_spare = |&index: &usize| !used[index] && self.colours[index].is_opaque();
        self.spare = (0..self.colours.len()).rfind(is_spare).map(|index| index as u8);
    }

    /// This palette with an entry for `colour`, and that entry. No pixel's colour changes.
    pub(crate) fn holding(&self, colour: Colour) -> Option<(Self, u8)> {
        let matches = |&entry: &Colour| entry == colour || entry.is_clear() && colour.is_clear();
        if let Some(index) = self.colours.iter().position(matches) {
            return Some((self.clone(), index as u8));
        }
        let mut colours = self.colours.clone();
        let index = if self.is_full() {
            // Only a transparent background may take the spare entry.
            if !colour.is_clear() {
                return None;
            }
            let spare = self.spare?;
            colours[usize::from(spare)].0[3] = 0;
            spare
        } else {
            colours.push(colour);
            (colours.len() - 1) as u8
        };
        Some((Self::new(colours, self.bits), index))
    }

    /// The colours, if there is no room for more.
    pub(crate) fn if_full(&self) -> Option<FullPalette> {
        let colours: [Colour; CAPACITY] = self.colours.as_slice().try_into().ok()?;
        Some(FullPalette(colours.map(Colour::rgba)))
    }

    pub(crate) fn shape(&self) -> Shape {
        let entries = self.colours.len() as u16;
        Shape { entries, bits: self.bits, grey: self.is_grey, spare: self.spare }
    }

    /// Undoes [`holding`](Self::holding), unless that would change one of the `used` entries.
    pub(crate) fn restored(&self, shape: Shape, used: &[bool; CAPACITY]) -> Option<Self> {
        let entries = usize::from(shape.entries);
        if entries == 0 || entries > self.colours.len() || used[entries..].contains(&true) {
            return None;
        }
        let mut colours = self.colours[..entries].to_vec();
        if let Some(spare) = shape.spare
            && !used[usize::from(spare)]
        {
            colours.get_mut(usize::from(spare))?.0[3] = u16::MAX;
        }
        Some(Self { is_grey: shape.grey, ..Self::new(colours, shape.bits) })
    }
}

impl FullPalette {
    /// `picture` as indices into these entries, unless it has other colours. Of equal entries, it takes the first.
    pub fn index(&self, picture: &Picture) -> Option<Picture> {
        let colours = self.0.map(Colour::from_rgba);
        let index_of: HashMap<Colour, u8> = colours.into_iter().zip(0..=u8::MAX).rev().collect();
        let indices = picture.pixels().map(|colour| index_of.get(&colour).copied());
        let mut indexed = Picture::blank(picture.size, Layout::GREY);
        indexed.bytes = indices.collect::<Option<_>>()?;
        indexed.profile = picture.profile.clone();
        indexed.metadata = picture.metadata.clone();
        Some(indexed.with_palette(Palette::new(colours.to_vec(), 8)))
    }
}

impl PartialEq for Palette {
    fn eq(&self, other: &Self) -> bool {
        (&self.colours, self.bits) == (&other.colours, other.bits)
    }
}
