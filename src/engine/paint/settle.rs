//! Settles the resizes that an app does in one way or another, by what is on the canvas.

use std::borrow::Cow;
use std::sync::Arc;

use super::render::Rendering;
use super::source::Background;
use super::view::{HELD_PIXELS, View};
use crate::engine::chain::Chain;
use crate::engine::chain::surface::{Pass, Surface};
use crate::geometry::Rect;
use crate::pixels::{Colour, Picture, Rows};

/// After this many links and resizes a canvas is held, so that a long recipe is not walked from its
/// start at every resize.
const MOST_WALKED: usize = 12;

/// `surface` as it is for `picture` on `background`, with no exception left in it.
pub(crate) fn settled(
    surface: &Arc<Surface>,
    picture: &Picture,
    background: Colour,
) -> Arc<Surface> {
    let has_exception =
        |pass: &Pass| pass.resample.as_ref().is_some_and(|resample| resample.exception.is_some());
    if !surface.passes().iter().any(has_exception) {
        return Arc::clone(surface);
    }

    let mut whole = Surface::from(Chain::new(picture.size()));
    let mut held = Cow::Borrowed(picture);
    let mut since_held = whole.clone();
    for Pass { chain, resample } in surface.passes() {
        for link in chain.links() {
            whole.push(link.clone());
            since_held.push(link.clone());
        }
        let Some(resample) = resample else { break };
        let view = View::new(since_held.clone(), Rect::whole(since_held.size()));
        let canvas = Rendering::new(&held, Arc::new(view), Background::Shown(background));
        let resample = resample.of_canvas(&canvas);

        let walked = since_held.links().count() + since_held.passes().len();
        if walked > MOST_WALKED && canvas.size().area() <= HELD_PIXELS {
            since_held = Surface::from(Chain::new(canvas.size()));
            held = Cow::Owned(canvas.to_picture());
        }
        whole.resize(resample.clone());
        since_held.resize(resample);
    }
    Arc::new(whole)
}
