//! The files that a visitor downloads or copies.

use std::path::Path;

use serde_json::json;
use wasm_bindgen::prelude::wasm_bindgen;

use super::choices::Choices;
use super::scene::Scene;
use super::{Answer, Desk};
use crate::error::Result;
use crate::files::{self, PictureFile};
use crate::lattice::{Record, Rotation};
use crate::pixels::{Album, Colour, Rows};
use crate::progress::Progress;

#[wasm_bindgen]
extern "C" {
    /// The worker's script has this.
    #[wasm_bindgen(js_name = reportProgress)]
    fn report_progress(percent: u32);
}

/// The pixels of `simulate --crop`.
pub(super) fn preview(desk: &Desk, scene: &Scene) -> Result<Answer> {
    file(desk, "preview.png", &scene.render(desk)?.into(), None)
}

/// What `rotate` writes. For pasting, it has the corners that Paint would give it.
pub(super) fn rotation(desk: &Desk, choices: &Choices, for_paint: bool) -> Result<Answer> {
    let album = match &desk.file {
        Some((name, Some(whole))) if !for_paint => {
            PictureFile::from_bytes(name, whole.clone())?.decode_all()?
        }
        _ => desk.picture.clone().into(),
    };
    let has_pages = album.pictures().len() > 1 && album.playback().is_none();
    let background =
        if has_pages { Some(Colour::WHITE) } else { for_paint.then_some(desk.background) };
    let turned = Rotation { background, ..Rotation::new(choices.angle()?) }.apply(&album)?;
    file(
        desk,
        if has_pages { "turned.tif" } else { "turned.png" },
        &turned.album,
        turned.record.filter(|_| !has_pages),
    )
}

fn file(
    desk: &Desk,
    ending: &str,
    album: &Album<impl Rows>,
    record: Option<Record>,
) -> Result<Answer> {
    let stem = desk.file.as_ref().and_then(|(name, _)| Path::new(name).file_stem()?.to_str());
    let name = format!("{}-{ending}", stem.unwrap_or("test-card"));
    let (bytes, losses) =
        files::encode(&name, album, record, &Progress::reporting_to(report_progress))?;
    Ok(Answer {
        json: json!({ "warning": files::loss_warning(&name, &losses), "name": name }),
        bytes,
    })
}
