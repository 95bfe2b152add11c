//! The files that a visitor downloads or copies.

use serde::Deserialize;
use serde_json::{Value, json};

use super::opened::Opened;
use super::scene::Scene;
use super::worker::report_progress;
use crate::error::Result;
use crate::files::{self, Keeping, Saving};
use crate::progress::Progress;
use crate::report;
use crate::straighten::Straightening;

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
    let name = scene.name(opened)?;
    let mut all = None;
    if scene.is_direct() && !is_copy {
        opened.check_room_in(scene.format(opened), &name)?;
        all = opened.all()?;
    }
    let album = all.as_ref().unwrap_or(opened.on_paper());
    let mut warnings = Vec::new();
    let mut angles = vec![scene.angle()?];
    let pages = if each_page { Straightening::of_pages(album) } else { Vec::new() };
    // The visitor has seen the first page, and may have corrected its angle.
    for (number, found) in (1..).zip(&pages).skip(1) {
        let (turn, words) = report::page_turn(number, found);
        warnings.extend(found.as_ref().map_or(true, |found| found.is_guess).then_some(words));
        angles.push(turn);
    }
    let (album, record) = scene.render(opened, album, &angles)?;
    let record = record.filter(|_| scene.format(opened).holds_a_record());
    let keeping = if keeps_only_safe { Keeping::Safe } else { Keeping::Everything };
    let saving = Saving { strip: is_copy, keeping, ..Saving::default() };
    let progress = Progress::reporting_to(report_progress);
    let (bytes, losses) = files::encode_as(saving, &name, &album, record, &progress)?;
    warnings.extend(files::loss_warning(&name, &losses));
    Ok((json!({ "warnings": warnings, "name": name }), bytes))
}
