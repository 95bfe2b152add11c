//! Explains how recipes are written.

use crate::recipe::Recipe;

/// A sentence on the kinds of step that `recipes` have, if they have any.
pub(super) fn explain<'a>(recipes: impl IntoIterator<Item = &'a Recipe>) -> Option<String> {
    let steps: Vec<_> =
        recipes.into_iter().flat_map(Recipe::steps).map(|step| step.fields()).collect();
    let dialogs = || steps.iter().flatten();
    let clauses = [
        ("H and V are skews", dialogs().any(|fields| fields.skews().count() > 0)),
        ("S resizes in percent", dialogs().any(|fields| fields.resizes())),
        ("R turns from the Rotate menu", steps.contains(&None)),
        ("+ joins what goes in one dialog", dialogs().any(|fields| fields.operations() > 1)),
    ];
    let needed = clauses.into_iter().filter(|&(_, is_used)| is_used).map(|(clause, _)| clause);
    Some(needed.into_iter().collect::<Vec<_>>().join("; ") + ".").filter(|sentence| sentence != ".")
}
