//! The canvas after each step, in a time that grows only with the number of steps.

use std::borrow::Cow;

use super::{Framing, Simulation};
use crate::engine::Rendering;
use crate::error::Error;
use crate::limits;
use crate::pixels::{Colour, Picture, Rows};

/// After this many steps the canvas is held, and later ones start from it. Most recipes are shorter,
/// and so need no memory for it.
const STRIDE: usize = 9;

impl Simulation {
    /// Calls `visit` with the whole canvas after each step in turn.
    ///
    /// This gives what rendering each of the [`stages`](Self::stages) gives, but a long recipe is not
    /// walked from its start every time.
    ///
    /// # Errors
    /// As for [`render`](Self::render), or whatever `visit` fails with.
    pub fn render_stages<E: From<Error>>(
        &self,
        picture: &Picture,
        background: Option<Colour>,
        mut visit: impl FnMut(&Rendering) -> Result<(), E>,
    ) -> Result<(), E> {
        let flattened = self.procedure().flattened(picture);
        let picture = flattened.as_ref().unwrap_or(picture);
        let background = Some(self.procedure().corner_colour(background, picture));
        let framing = Framing { background, ..Framing::default() };
        let last = self.render(picture, framing)?;

        let count = self.procedure().recipe().dialogs();
        let mut held = Cow::Borrowed(picture);
        let mut done = 0;
        for step in 1..count {
            let since = Self::new(&self.procedure().some_steps(done..step), held.size())?;
            let canvas = since.render(&held, framing)?;
            visit(&canvas)?;
            // A soft outline would be rounded twice.
            let can_be_held =
                !since.has_soft_outline() && canvas.size().area() <= limits::PICTURE_PIXELS;
            if step - done >= STRIDE && can_be_held {
                held = Cow::Owned(canvas.to_picture());
                done = step;
            }
        }
        if count > 0 {
            visit(&last)?;
        }
        Ok(())
    }
}
