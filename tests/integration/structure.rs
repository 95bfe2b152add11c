//! Modules import only from the layers before them.

use std::path::{Path, PathBuf};

use crate::support::repository;

const LAYERS: [&str; 19] = [
    "error",
    "format",
    "limits",
    "progress",
    "threads",
    "geometry",
    "pixels",
    "straighten",
    "record",
    "recipe",
    "engine",
    "apps",
    "simulation",
    "lattice",
    "planner",
    "files",
    "report",
    "job",
    "web",
];

/// Pairs that the order would allow, but that have no business with each other.
const STRANGERS: [(&str, &str); 7] = [
    ("recipe", "pixels"),
    ("engine", "recipe"),
    ("lattice", "recipe"),
    ("lattice", "apps"),
    ("lattice", "simulation"),
    ("files", "planner"),
    ("files", "lattice"),
];

fn sources(path: &Path) -> Vec<PathBuf> {
    match std::fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| sources(&entry.unwrap().path())).collect(),
        Err(_) if path.exists() => vec![path.into()],
        Err(_) => vec![path.with_extension("rs")],
    }
}

#[test]
fn imports_point_one_way() {
    for (depth, layer) in LAYERS.into_iter().enumerate() {
        for path in sources(&repository("src").join(layer)) {
            let text = std::fs::read_to_string(&path).unwrap();
            for import in text.split("use crate::").skip(1) {
                let names = import.split([':', ';']).next().unwrap().split([',', ' ', '{', '}']);
                for name in names.filter(|name| !name.is_empty()) {
                    assert!(
                        LAYERS[..=depth].contains(&name) && !STRANGERS.contains(&(layer, name)),
                        "{path:?} imports {name}"
                    );
                }
            }
            assert!(!text.contains("clap"), "{path:?}");
        }
    }
}

/// The lines of Rust outside the modules that are `allowed`, apart from comments and tests.
fn code_outside(allowed: &[&str]) -> Vec<String> {
    let mut lines = Vec::new();
    for layer in LAYERS.iter().chain(&["cli"]).filter(|layer| !allowed.contains(layer)) {
        for path in sources(&repository("src").join(layer)) {
            let is_a_test = ["tests", "sweep", "fit.rs"]
                .iter()
                .any(|name| path.iter().any(|part| part == *name));
            if is_a_test || path.extension().is_none_or(|end| end != "rs") {
                continue;
            }
            let text = std::fs::read_to_string(&path).unwrap();
            let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap().lines();
            lines
                .extend(code.filter(|line| !line.trim_start().starts_with("//")).map(String::from));
        }
    }
    assert!(lines.len() > 10_000, "the code was not found");
    lines
}

#[test]
fn only_reports_and_the_command_name_a_flag() {
    for line in code_outside(&["report", "cli"]) {
        let mut after_hyphens = line.split("--").skip(1);
        let has_a_flag =
            after_hyphens.any(|rest| rest.starts_with(|c: char| c.is_ascii_lowercase()));
        assert!(!has_a_flag && !line.contains("paintrot plan"), "{line}");
    }
}

#[test]
fn only_the_apps_know_which_app_is_which() {
    for line in code_outside(&["apps"]) {
        let names =
            ["App::MSPAINT", "\"mspaint\"", "\"kolourpaint\"", "\"jspaint\"", "\"reactos\""];
        assert!(!names.iter().any(|name| line.contains(name)), "{line}");
    }
}

/// The files that `path` names in its `use` lines. What a `mod.rs` passes on is not followed.
fn imports(path: &Path) -> Vec<PathBuf> {
    let text = std::fs::read_to_string(path).unwrap();
    let code = text.split("#[cfg(test)]").next().unwrap();
    let lines = code.split("use ").skip(1).map(|rest| rest.split(';').next().unwrap());
    let files = lines.flat_map(|line| {
        let (stem, group) = line.split_once("::{").unwrap_or((line, ""));
        let names = group.split([',', '}']).map(move |name| format!("{stem}::{}", name.trim()));
        names.filter_map(|name| {
            let mut folder = path.parent()?.to_owned();
            let mut parts = name.split("::");
            match parts.next()? {
                "crate" => folder = repository("src"),
                "super" => {}
                _ => return None,
            }
            parts.find_map(|part| {
                folder = if part == "super" { folder.parent()?.into() } else { folder.join(part) };
                Some(folder.with_extension("rs")).filter(|file| file.is_file())
            })
        })
    });
    files.collect()
}

#[test]
fn no_two_files_import_each_other() {
    let is_plain = |path: &PathBuf| {
        path.extension().is_some_and(|end| end == "rs") && !path.ends_with("mod.rs")
    };
    let files: Vec<_> = sources(&repository("src")).into_iter().filter(is_plain).collect();
    let pairs: Vec<_> = files
        .iter()
        .flat_map(|file| imports(file).into_iter().map(move |other| [file.clone(), other]))
        .collect();
    assert!(pairs.len() > files.len(), "the imports were not found");
    let mutual: Vec<_> =
        pairs.iter().filter(|[a, b]| a < b && pairs.contains(&[b.clone(), a.clone()])).collect();
    assert!(mutual.is_empty(), "{mutual:?}");
}

#[test]
fn the_engines_folders_import_one_way() {
    const ORDER: [&str; 5] = ["blend", "chain", "trace", "measure", "paint"];
    for (depth, folder) in ORDER.into_iter().enumerate() {
        for path in sources(&repository("src/engine").join(folder)) {
            let text = std::fs::read_to_string(&path).unwrap();
            for later in &ORDER[depth + 1..] {
                assert!(!text.contains(&format!("engine::{later}")), "{path:?} imports {later}");
            }
        }
    }
}
