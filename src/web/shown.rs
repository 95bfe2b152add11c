//! The pixels behind a viewer.

use std::rc::Rc;

use super::opened::Opened;
use super::scene::Scene;
use crate::engine::Rendering;
use crate::error::Result;
use crate::files::Saving;
use crate::geometry::Size;
use crate::pixels::{Mix, Picture, Rows};

/// The most pixels of blended scenes that are kept.
const HELD_PIXELS: u64 = 40_000_000;

/// The latest blended scenes, oldest first. They take too long to draw again at each move of the lens.
#[derive(Default)]
pub(super) struct Held(Vec<(Scene, Rc<Picture>)>);

impl Held {
    pub fn show<'a>(&mut self, opened: &'a Opened, scene: &Scene) -> Result<Shown<'a>> {
        if let Some((_, picture)) = self.0.iter().find(|(held, _)| held == scene) {
            return Ok(Shown::Held(Rc::clone(picture)));
        }
        let destination = scene.destination(opened, Saving::default())?;
        let rendering = scene.render(&opened.first, &destination, false)?.made.album.into_first();
        if !rendering.blends() || rendering.size().area() > HELD_PIXELS {
            return Ok(Shown::Drawn(Box::new(rendering)));
        }

        let room = HELD_PIXELS - rendering.size().area();
        while self.0.iter().map(|(_, picture)| picture.size().area()).sum::<u64>() > room {
            self.0.remove(0);
        }
        let picture = Rc::new(rendering.to_picture());
        self.0.push((scene.clone(), Rc::clone(&picture)));
        Ok(Shown::Held(picture))
    }
}

pub(super) enum Shown<'a> {
    Original(&'a Picture),
    Held(Rc<Picture>),
    Drawn(Box<Rendering<'a>>),
}

impl Shown<'_> {
    pub fn rows(&self) -> &dyn Rows {
        match self {
            Self::Original(picture) => *picture,
            Self::Held(picture) => picture.as_ref(),
            Self::Drawn(rendering) => rendering.as_ref(),
        }
    }

    pub fn size(&self) -> Size {
        self.rows().size()
    }

    /// Appends the mean of each square of `spread` by `spread` of the pixels at which `xs` and `ys` cross.
    pub fn average(&self, xs: &[u32], ys: &[u32], spread: usize, rgba: &mut Vec<u8>) {
        let picture: &Picture = match self {
            Self::Original(picture) => picture,
            Self::Held(picture) => picture,
            Self::Drawn(rendering) => {
                let [columns, rows] =
                    [xs, ys].map(|coordinates| (0..coordinates.len() as u32).collect::<Vec<_>>());
                return Shown::Original(&rendering.grid(xs, ys))
                    .average(&columns, &rows, spread, rgba);
            }
        };
        for ys in ys.chunks(spread) {
            for xs in xs.chunks(spread) {
                let mut mix = Mix::default();
                for &y in ys {
                    for &x in xs {
                        mix.add(picture.pixel(x, y), 1);
                    }
                }
                rgba.extend(mix.mean().rgba());
            }
        }
    }
}
