//! Places that can be read in two ways.

use crate::recipe::refusal::{Refusal, Span};

/// Text with a doubt in it is read twice, once each way, and then refused with both recipes.
pub(super) struct Doubts {
    takes_the_second: bool,
    /// The first place that could be read in two ways.
    pub first: Option<Refusal>,
}

impl Doubts {
    pub fn first_way() -> Self {
        Self { takes_the_second: false, first: None }
    }

    pub fn second_way() -> Self {
        Self { takes_the_second: true, first: None }
    }

    /// One of the two `readings` of the text at `span`. `advice` says how to settle it.
    pub fn either<T>(&mut self, span: &Span, advice: &str, readings: [T; 2]) -> T {
        if self.first.is_none() {
            self.first = Some(Refusal::new(span, advice));
        }
        let [first, second] = readings;
        if self.takes_the_second { second } else { first }
    }
}
