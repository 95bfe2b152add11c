//! Makes one HTML file of the compiled library and the page's sources. `.ci/page` runs this.
//!
//! Usage: assemble-page LIBRARY.wasm OUTPUT.html

use std::error::Error;
use std::io::Write;

use base64::Engine as _;
use base64::engine::general_purpose::STANDARD;
use flate2::Compression;
use flate2::write::GzEncoder;
use minijinja::Environment;
use minijinja::value::Serde;
use paintrot::{App, Windows};
use serde_json::json;
use sha2::{Digest, Sha256};
use wasm_bindgen_cli_support::Bindgen;

const MOST_BYTES: usize = 2_600_000;

const STYLE: [&str; 2] = [include_str!("../report/guide/guide.css"), include_str!("page/page.css")];
const SCRIPT: [&str; 15] = [
    include_str!("../report/guide/guide.js"),
    include_str!("page/dom.js"),
    include_str!("page/queue.js"),
    include_str!("page/gestures.js"),
    include_str!("page/viewer.js"),
    include_str!("page/state.js"),
    include_str!("page/address.js"),
    include_str!("page/choices.js"),
    include_str!("page/angle.js"),
    include_str!("page/opener.js"),
    include_str!("page/steps.js"),
    include_str!("page/straightener.js"),
    include_str!("page/exporter.js"),
    include_str!("page/comparison.js"),
    include_str!("page/main.js"),
];

/// `source` without its indentation, and without the lines that are only a comment.
fn lean(source: &str) -> String {
    let is_comment = |line: &str| {
        line.starts_with("// ") || line.starts_with("/*") && line.find("*/") == Some(line.len() - 2)
    };
    source.lines().map(str::trim).filter(|line| !is_comment(line)).collect::<Vec<_>>().join("\n")
}

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let [library, output] = &arguments[..] else {
        return Err("give LIBRARY.wasm and OUTPUT.html".into());
    };

    let mut bindgen = Bindgen::new();
    bindgen
        .input_path(library)
        .no_modules(true)?
        .remove_name_section(true)
        .remove_producers_section(true);
    let mut bound = bindgen.generate_output()?;
    let mut packed = GzEncoder::new(Vec::new(), Compression::best());
    packed.write_all(&bound.wasm_mut().emit_wasm())?;

    // The policy lets exactly this script and this style run, and no other.
    let [style, script] = [STYLE.join("\n"), SCRIPT.join("\n")].map(|text| lean(&text));
    let digest = |text: &str| STANDARD.encode(Sha256::digest(text));
    let values = json!({
        "style_digest": digest(&style),
        "script_digest": digest(&script),
        "style": style,
        "script": script,
        "worker": format!("{}\n{}", bound.js(), include_str!("page/worker.js")),
        "library": STANDARD.encode(packed.finish()?),
        "notices": include_str!("../../docs/notices.txt"),
        "apps": App::ALL.iter().map(|app| [app.name().to_owned(), app.to_string()]).collect::<Vec<_>>(),
        "versions": Windows::ALL.iter().map(|version| [version.name().to_owned(), version.to_string()]).collect::<Vec<_>>(),
    });
    let template = include_str!("page/index.html");
    let page = Environment::new().render_named_str("index.html", template, Serde(&values))?;
    if page.len() > MOST_BYTES {
        let bytes = page.len();
        return Err(format!("the page has {bytes} bytes, over its limit of {MOST_BYTES}").into());
    }
    std::fs::write(output, &page)?;
    println!("Wrote {}, of {} bytes", output.display(), page.len());
    Ok(())
}
