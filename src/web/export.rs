//! The files that a visitor downloads or copies.

use serde_json::{Value, json};

use super::opened::Opened;
use super::scene::Scene;
use crate::error::Result;
use crate::files;
use crate::progress::Progress;

#[cfg(target_family = "wasm")]
#[wasm_bindgen::prelude::wasm_bindgen]
extern "C" {
    /// The worker's script has this.
    #[wasm_bindgen(js_name = reportProgress)]
    fn report_progress(percent: u32);
}

/// Outside a browser there is nobody to tell.
#[cfg(not(target_family = "wasm"))]
fn report_progress(_: u32) {}

/// What `simulate` or `rotate` would write: its name and any warning, and its bytes.
pub(super) fn file(opened: &Opened, scene: Scene, is_copy: bool) -> Result<(Value, Vec<u8>)> {
    let scene = if is_copy { scene.for_pasting(opened) } else { scene };
    let all = if scene.is_direct() && !is_copy { opened.all()? } else { None };
    let (album, record) = scene.render(opened, all.as_ref().unwrap_or(opened.on_paper()))?;
    let name = scene.name(opened)?;
    let record = record.filter(|_| scene.format(opened).holds_a_record());
    let (bytes, losses) =
        files::encode(&name, &album, record, &Progress::reporting_to(report_progress))?;
    Ok((json!({ "warning": files::loss_warning(&name, &losses), "name": name }), bytes))
}
