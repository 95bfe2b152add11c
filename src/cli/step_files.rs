//! The files of `simulate --steps`.

use std::collections::{BTreeSet, HashSet};
use std::fs;
use std::path::Path;

use super::failure::Failure;
use super::invocation::Invocation;
use crate::files::{Output, is_disposable};
use crate::{Procedure, Recipe};

/// One file for each step, named like `02_V-27.png`.
pub(super) fn outputs(
    folder: &Path,
    procedure: &Procedure,
    run: &mut Invocation,
) -> Result<Vec<Output>, Failure> {
    run.make_folder(folder).map_err(|error| {
        let name = folder.display();
        Failure::new(format!(
            "cannot make the folder '{name}' ({error}); give --steps another name"
        ))
    })?;

    let recipe = procedure.recipe().to_string();
    let digits = procedure.recipe().dialogs().to_string().len().max(2);
    let mut outputs = Vec::new();
    for (number, step) in (1..).zip(recipe.split_whitespace()) {
        outputs.push(run.step_output(&folder.join(format!("{number:0digits$}_{step}.png")))?);
    }

    let wanted: HashSet<_> = outputs.iter().map(Output::path).collect();
    let is_taken = |path: &&Path| path.symlink_metadata().is_ok() && !is_disposable(path);
    if let Some(taken) = outputs.iter().map(Output::path).find(is_taken) {
        return Err(Failure::new(format!(
            "'{}' is in the way, and may be a file of your own; move it, or give --steps another folder",
            taken.display()
        )));
    }

    // What an earlier run left of another recipe goes, unless somebody has made it their own.
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let others: BTreeSet<_> = entries.map(|entry| entry.path()).collect();
    for path in others.into_iter().filter(|path| is_step_file(path) && !wanted.contains(&**path)) {
        if is_disposable(&path) {
            run.retire(path);
        } else {
            let path = path.display();
            run.warn([format!("'{path}' is no step of this recipe, and was left alone")]);
        }
    }
    Ok(outputs)
}

/// Whether `--steps` could have given a file this very name.
fn is_step_file(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let Some((number, step)) = name.strip_suffix(".png").and_then(|stem| stem.split_once('_'))
    else {
        return false;
    };
    let is_a_number =
        (2..=4).contains(&number.len()) && number.bytes().all(|digit| digit.is_ascii_digit());
    is_a_number
        && step.parse().is_ok_and(|one: Recipe| one.dialogs() == 1 && one.to_string() == step)
}
