//! The README and the manual say what is so.

use std::path::PathBuf;

use crate::support::{Desk, repository};

fn pages() -> Vec<(PathBuf, String)> {
    let manual = std::fs::read_dir(repository("docs")).unwrap().map(|entry| entry.unwrap().path());
    let paths = manual
        .filter(|path| path.extension().is_some_and(|kind| kind == "md"))
        .chain([repository("README.md")]);
    paths.map(|path| (path.clone(), std::fs::read_to_string(path).unwrap())).collect()
}

#[test]
fn sample_output_is_what_the_binary_prints() {
    let mut samples = 0;
    for (path, text) in pages() {
        for block in text.split("```console\n$ paintrot ").skip(1) {
            let (line, shown) = block.split("```").next().unwrap().split_once('\n').unwrap();
            assert_eq!(Desk::new().succeed(&line.replace('"', "'")).stdout, shown, "{path:?}");
            samples += 1;
        }
    }
    assert!(samples >= 4);
}

#[test]
fn links_and_pictures_lead_somewhere() {
    for (path, text) in pages() {
        let links = text.split("](").skip(1).chain(text.split("src=\"").skip(1));
        let targets = links.map(|rest| rest.split([')', '"', '#']).next().unwrap());
        for target in targets.filter(|target| !target.is_empty() && !target.starts_with("https:")) {
            assert!(path.with_file_name(target).is_file(), "{path:?} links to {target}");
        }
    }
}
