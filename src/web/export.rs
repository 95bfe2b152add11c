//! The files that a visitor downloads or copies.

use serde::Deserialize;
use serde_json::{Value, json};

use super::opened::Opened;
use super::scene::Scene;
use super::worker::report_progress;
use crate::error::Result;
use crate::files::{self, Keeping, Saving};
use crate::job::Outcome;
use crate::progress::Progress;
use crate::report::{Audience, Note};

#[derive(Deserialize)]
pub(super) struct ExportJob {
    scene: Scene,
    is_copy: bool,
    /// Leave out whatever is not on the list of safe things.
    keeps_only_safe: bool,
    /// Straighten each page after the first by its own angle.
    each_page: bool,
}

/// What `simulate` or `rotate` would write: its name and any warnings, and its bytes.
pub(super) fn file(opened: &Opened, job: ExportJob) -> Result<(Value, Vec<u8>)> {
    let ExportJob { scene, is_copy, keeps_only_safe, each_page } = job;
    let scene = if is_copy { scene.for_pasting(opened) } else { scene };
    let keeping = if keeps_only_safe { Keeping::Safe } else { Keeping::Everything };
    let saving = Saving { strip: is_copy, keeping, ..Saving::default() };
    let destination = scene.destination(opened, saving)?;
    let mut all = None;
    if scene.is_direct() && !is_copy {
        opened.check_room_in(&destination)?;
        all = opened.all()?;
    }

    let subject = all.as_ref().unwrap_or(&opened.first);
    let Outcome { made, mut notes } = scene.render(subject, &destination, each_page)?;
    let name = destination.name;
    let progress = Progress::reporting_to(report_progress);
    let (bytes, losses) = files::encode_as(saving, &name, &made.album, made.record, &progress)?;
    notes.push(Note::Loses { file: name.clone(), losses });
    let warnings: Vec<String> =
        notes.iter().filter_map(|note| note.words(Audience::Page)).collect();
    Ok((json!({ "warnings": warnings, "name": name }), bytes))
}
