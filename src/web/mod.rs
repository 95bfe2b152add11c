//! What the page's workers call. Jobs and answers are JSON, with any pixels or files beside it.
//!
//! The page's own markup, style and scripts are in `page`, and `assemble.rs` makes one file of it all.

mod choices;
mod export;
mod opened;
mod planning;
mod scene;
mod shown;
mod view;
mod worker;

use serde::Deserialize;
use serde_json::Value;

use crate::error::Result;
use crate::geometry::Angle;
use choices::{Controls, Parsed, sentence};
use opened::Opened;

#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
enum WorkerJob {
    Describe,
    Straighten,
    Plan { angle: Parsed<Angle>, choices: Controls },
    Compare { angle: Parsed<Angle>, choices: Controls },
    Check { choices: Controls, text: String },
    View(view::ViewJob),
    Thumbnails { scene: scene::Scene },
    Shapes { scene: scene::Scene },
    Export(export::ExportJob),
}

/// The result of one job.
#[cfg_attr(feature = "web", wasm_bindgen::prelude::wasm_bindgen)]
pub struct Answer {
    json: Value,
    bytes: Vec<u8>,
}

#[cfg_attr(feature = "web", wasm_bindgen::prelude::wasm_bindgen)]
impl Answer {
    pub fn json(&self) -> String {
        self.json.to_string()
    }

    /// Gives up the pixels or the file, and with them the whole answer.
    pub fn into_bytes(self) -> Vec<u8> {
        self.bytes
    }
}

/// Does jobs on one picture.
#[cfg_attr(feature = "web", wasm_bindgen::prelude::wasm_bindgen)]
pub struct Engine {
    opened: Opened,
    held: shown::Held,
}

#[cfg_attr(feature = "web", wasm_bindgen::prelude::wasm_bindgen)]
impl Engine {
    pub fn with_test_card() -> Self {
        worker::report_panics();
        Self { opened: Opened::with_test_card(), held: shown::Held::default() }
    }

    pub fn with_file(name: &str, bytes: Vec<u8>) -> Result<Engine, String> {
        worker::report_panics();
        let opened = Opened::with_file(name, bytes).map_err(sentence)?;
        Ok(Self { opened, held: shown::Held::default() })
    }

    pub fn run(&mut self, job: &str) -> Result<Answer, String> {
        let job = serde_json::from_str(job).map_err(|error| error.to_string())?;
        self.answer(job).map(|(json, bytes)| Answer { json, bytes }).map_err(sentence)
    }

    fn answer(&mut self, job: WorkerJob) -> Result<(Value, Vec<u8>)> {
        let json = match job {
            WorkerJob::View(request) => return view::look(&self.opened, &mut self.held, &request),
            WorkerJob::Export(request) => return export::file(&self.opened, request),
            WorkerJob::Thumbnails { scene } => scene.thumbnails(&self.opened)?.into(),
            WorkerJob::Shapes { scene } => scene.advice_on_shapes(&self.opened)?.into(),
            WorkerJob::Describe => self.opened.describe(),
            WorkerJob::Straighten => self.opened.straightening(),
            WorkerJob::Plan { angle, choices } => planning::plan(angle.0, &choices)?,
            WorkerJob::Compare { angle, choices } => planning::compare(angle.0, &choices)?,
            WorkerJob::Check { choices, text } => planning::check(&choices, &text)?,
        };
        Ok((json, Vec::new()))
    }
}

#[cfg(test)]
mod tests;
