//! What to say of the shapes of a drawing that a recipe opens.

use super::words::count;
use crate::simulation::Shapes;

/// The figure in a list, such as `3 of 4`, unless none opens.
pub(super) fn figure(shapes: Shapes) -> Option<String> {
    let Shapes { closed, opened } = shapes;
    (opened > 0).then(|| format!("{opened} of {closed} opened, so Fill would leak out"))
}

/// What to do before turning, unless none opens.
pub(crate) fn fill_first(shapes: Shapes) -> Option<String> {
    let Shapes { closed, opened } = shapes;
    if opened == 0 {
        return None;
    }
    Some(format!(
        "Fill your shapes with colour before turning them. The skews break thin lines, and open {opened} of the \
         picture's {}, so afterwards Fill would leak out.",
        count(closed, "closed shape"),
    ))
}
