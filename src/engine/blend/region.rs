//! A part of a canvas with one span of columns in each row. A skewed tile is such a part, and the
//! rectangle around it may be several times as large.

use std::ops::Range;

use crate::geometry::{Rect, Size};

#[derive(Clone, Default)]
pub(crate) struct Region {
    top: u32,
    spans: Vec<Range<u32>>,
}

/// A span of no columns. Its ends are crossed, so that any others replace it when they are included.
const NO_SPAN: Range<u32> = Range { start: u32::MAX, end: 0 };

impl From<Rect> for Region {
    fn from(rect: Rect) -> Self {
        Self { top: rect.top, spans: vec![rect.range(0); rect.size.height() as usize] }
    }
}

impl Region {
    /// These rows, with no columns yet.
    pub fn empty(rows: Range<u32>) -> Self {
        Self { top: rows.start, spans: vec![NO_SPAN; rows.len()] }
    }

    /// Lengthens the span of each of `rows` until it holds `columns`.
    #[inline]
    pub fn include(&mut self, rows: Range<u32>, columns: Range<u32>) {
        for span in &mut self.spans[(rows.start - self.top) as usize..][..rows.len()] {
            *span = span.start.min(columns.start)..span.end.max(columns.end);
        }
    }

    pub fn rows(&self) -> Range<u32> {
        self.top..self.top + self.spans.len() as u32
    }

    /// The columns of all rows together.
    pub fn columns(&self) -> Range<u32> {
        let spans = self.spans.iter();
        spans.fold(NO_SPAN, |all, span| all.start.min(span.start)..all.end.max(span.end))
    }

    #[inline(always)]
    pub fn span(&self, row: u32) -> Range<u32> {
        self.spans[(row - self.top) as usize].clone()
    }

    /// Each row that has any columns, with its span.
    pub fn spans(&self) -> impl Iterator<Item = (u32, Range<u32>)> + Clone {
        self.rows().zip(self.spans.iter().cloned()).filter(|(_, span)| !span.is_empty())
    }

    pub fn area(&self) -> u64 {
        self.spans.iter().map(|span| span.len() as u64).sum()
    }

    /// This region with a `border` all round, as far as the `canvas` has room.
    pub fn widened(&self, border: [u32; 2], canvas: Size) -> Self {
        let widen = |range: Range<u32>, axis: usize| {
            let end = canvas.pair()[axis].min(range.end + border[axis]);
            range.start.saturating_sub(border[axis])..end
        };
        let mut wider = Self::empty(widen(self.rows(), 1));
        for (row, span) in self.spans() {
            wider.include(widen(row..row + 1, 1), widen(span, 0));
        }
        wider
    }
}
