//! Explains how recipes are written.

use crate::recipe::Recipe;

/// A sentence on the kinds of step that `recipes` have, if they have any.
pub(super) fn explain<'a>(recipes: impl IntoIterator<Item = &'a Recipe>) -> Option<String> {
    let steps: Vec<_> =
        recipes.into_iter().flat_map(Recipe::steps).map(|step| step.fields()).collect();
    let dialogs = || steps.iter().flatten();
    let mut clauses = Vec::new();
    if dialogs().any(|fields| fields.skews().count() > 0) {
        clauses.push("H and V are skews");
    }
    if dialogs().any(|fields| fields.resizes()) {
        clauses.push("S resizes in percent");
    }
    if steps.contains(&None) {
        clauses.push("R turns from the Rotate menu");
    }
    if dialogs().any(|fields| fields.operations() > 1) {
        clauses.push("+ joins what goes in one dialog");
    }
    if clauses.is_empty() { None } else { Some(clauses.join("; ") + ".") }
}
