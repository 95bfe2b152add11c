//! What the page's workers call. Jobs and answers are JSON, with any pixels or files beside it.
//!
//! The page's own markup, style and scripts are in `page`, and `assemble.rs` makes one file of it all.

mod choices;
mod export;
mod planning;
mod scene;
mod view;

use serde::Deserialize;
use serde_json::{Value, json};
use wasm_bindgen::prelude::wasm_bindgen;

use crate::error::{Error, Result};
use crate::files::PictureFile;
use crate::pixels::{Colour, Picture, Rows};
use crate::report::{self, page};
use crate::simulation::usual_background;

#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
enum Job {
    Describe,
    Plan { choices: choices::Choices },
    Compare { choices: choices::Choices },
    Check { choices: choices::Choices, text: String },
    View(view::Request),
    Preview { scene: scene::Scene },
    Rotation { choices: choices::Choices, for_paint: bool },
}

/// The result of one job.
#[wasm_bindgen]
pub struct Answer {
    json: Value,
    bytes: Vec<u8>,
}

#[wasm_bindgen]
impl Answer {
    pub fn json(&self) -> String {
        self.json.to_string()
    }

    /// Gives up the pixels or the file, and with them the whole answer.
    pub fn into_bytes(self) -> Vec<u8> {
        self.bytes
    }
}

impl From<Value> for Answer {
    fn from(json: Value) -> Self {
        Self { json, bytes: Vec::new() }
    }
}

/// The picture that one worker has in hand.
#[wasm_bindgen]
pub struct Desk {
    picture: Picture,
    background: Colour,
    /// The file's name, and its bytes if it has more frames or pages than `picture`.
    file: Option<(String, Option<Vec<u8>>)>,
}

#[wasm_bindgen]
impl Desk {
    pub fn with_test_card() -> Self {
        Self { picture: report::test_card(None), background: Colour::WHITE, file: None }
    }

    pub fn with_file(name: String, bytes: Vec<u8>) -> Result<Desk, String> {
        let open = || -> Result<Self> {
            let file = PictureFile::from_bytes(&name, bytes.clone())?;
            let whole = file.has_more_frames().then_some(bytes);
            let picture = file.decode_first()?;
            Ok(Self { background: usual_background(&picture), picture, file: Some((name, whole)) })
        };
        open().map_err(for_the_page)
    }

    pub fn run(&self, job: &str) -> Result<Answer, String> {
        let answer = match serde_json::from_str(job).map_err(|error| error.to_string())? {
            Job::Describe => Ok(self.describe().into()),
            Job::Plan { choices } => planning::plan(&choices).map(Answer::from),
            Job::Compare { choices } => planning::compare(&choices).map(Answer::from),
            Job::Check { choices, text } => planning::check(&choices, &text).map(Answer::from),
            Job::View(request) => view::look(self, &request),
            Job::Preview { scene } => export::preview(self, &scene),
            Job::Rotation { choices, for_paint } => export::rotation(self, &choices, for_paint),
        };
        answer.map_err(for_the_page)
    }

    fn describe(&self) -> Value {
        let has_more = self.file.as_ref().is_some_and(|(_, whole)| whole.is_some());
        let more = if has_more { "; its first frame is shown, as in Paint" } else { "" };
        let size = self.picture.size();
        json!({ "size": size.to_string(), "words": format!("{size} pixels{more}") })
    }
}

/// The library's message, as a sentence.
fn for_the_page(error: Error) -> String {
    let mut message = page::rephrased(&error.to_string());
    message.get_mut(..1).into_iter().for_each(str::make_ascii_uppercase);
    message
}
