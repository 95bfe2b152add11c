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

/// With `REFRESH_SAMPLES=1`, this rewrites the samples. Each runs in a scratch folder of its own.
#[test]
fn sample_output_is_what_the_binary_prints() {
    const OPENING: &str = "```console\n$ paintrot ";
    let mut samples = 0;
    for (path, text) in pages() {
        let mut parts = text.split(OPENING);
        let mut fresh = parts.next().unwrap().to_owned();
        for part in parts {
            let (line, rest) = part.split_once('\n').unwrap();
            let printed = Desk::new().succeed(&line.replace('"', "'")).stdout;
            fresh += &format!("{OPENING}{line}\n{printed}{}", &rest[rest.find("```").unwrap()..]);
            samples += 1;
        }
        if std::env::var_os("REFRESH_SAMPLES").is_some() {
            std::fs::write(path, fresh).unwrap();
        } else {
            assert_eq!(text, fresh, "{path:?} is stale; run REFRESH_SAMPLES=1 cargo test docs::");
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

/// With `REFRESH_SAMPLES=1`, this rewrites the table.
#[test]
fn the_table_of_recipes_is_what_the_binary_prints() {
    const MARK: &str = "<!-- The rest is the output of paintrot table. -->\n\n";
    let path = repository("docs/recipes.md");
    let page = std::fs::read_to_string(&path).unwrap();
    let (introduction, table) = page.split_once(MARK).unwrap();
    let printed = Desk::new().succeed("table").stdout;
    if std::env::var_os("REFRESH_SAMPLES").is_some() {
        std::fs::write(path, format!("{introduction}{MARK}{printed}")).unwrap();
    } else {
        assert_eq!(table, printed, "{path:?} is stale; run REFRESH_SAMPLES=1 cargo test docs::");
    }
}
