//! Modules import only from the layers before them.

use std::path::{Path, PathBuf};

use crate::support::repository;

const LAYERS: [&str; 18] = [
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
