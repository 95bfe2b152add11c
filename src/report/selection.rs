//! What is different when only a selected part of the picture is turned.

use super::words;
use crate::apps::Selection;
use crate::geometry::Size;
use crate::planner::Request;
use crate::simulation::Procedure;

/// Stands in for a selection of unknown size, where proportions are given.
const SQUARE: Size = Size::of([1000; 2]);

/// How a selection grows on its way through a recipe.
struct Growth {
    /// Its sides once any quarter turns are done.
    start: [u32; 2],
    /// The most that each side gets to.
    peak: [u32; 2],
    end: [u32; 2],
}

impl Growth {
    fn of(procedure: &Procedure, size: Size) -> Option<Self> {
        let sizes: Vec<[u32; 2]> =
            [size].into_iter().chain(procedure.canvases(size).ok()?).map(Size::pair).collect();
        let turns =
            procedure.recipe().steps().iter().take_while(|step| step.fields().is_none()).count();
        let peak = [0, 1].map(|axis| sizes.iter().map(|size| size[axis]).fold(0, u32::max));
        Some(Self { start: sizes[turns], peak, end: *sizes.last()? })
    }
}

/// How to get ready.
pub(super) fn before(procedure: &Procedure, request: &Request, words: Selection) -> Vec<String> {
    let Selection { more_canvas, background, opaque, .. } = words;
    vec![
        format!(
            "{} If the canvas has less room, enlarge it first with {more_canvas}.",
            room(procedure, request, words.grows_from_corner)
        ),
        format!("Set {background} to the colour that should be left behind. {opaque} while you turn."),
        "Select the part, and keep it selected until the last step: a click outside it drops it where it is.".to_owned(),
    ]
}

fn room(procedure: &Procedure, request: &Request, grows_from_corner: bool) -> String {
    let size = request.size;
    let how = if grows_from_corner {
        "The selection grows to the right and downwards from its top left corner, and the canvas does not grow with it."
    } else {
        "The selection grows, so leave room on every side of it."
    };
    let Some(Growth { peak, .. }) = Growth::of(procedure, size.unwrap_or(SQUARE)) else {
        return how.to_owned();
    };
    let Some(size) = size else {
        let [wide, tall] =
            peak.map(|side| (f64::from(side) / f64::from(SQUARE.width()) * 10.0).ceil() / 10.0);
        let way = request.words("; give --size for pixels", "; open or paste the part for pixels");
        return format!(
            "{how} A square one gets to {wide} times its width and {tall} times its height{}.",
            way.unwrap_or_default()
        );
    };
    let [right, below] = [0, 1].map(|axis| peak[axis] - size.pair()[axis]);
    let sides = if grows_from_corner {
        format!("{right} px to its right and {below} px below it")
    } else {
        format!("{right} px more across and {below} px more down")
    };
    format!(
        "{how} It needs room for {} in all: about {sides}.",
        words::size_in(procedure.app(), Size::of(peak))
    )
}

/// The last step.
pub(super) fn put_back(procedure: &Procedure, size: Option<Size>, words: Selection) -> String {
    let growth = size.and_then(|size| Growth::of(procedure, size));
    let way = match growth {
        _ if !words.grows_from_corner => String::new(),
        Some(Growth { start, end, .. }) => {
            let [left, up] = [0, 1].map(|axis| end[axis].saturating_sub(start[axis]) / 2);
            format!(
                ": about {left} px left and {up} px up puts its middle where it was before the skews"
            )
        }
        None => ", which is up and to the left".to_owned(),
    };
    format!(
        "{}: that makes {} see-through, so the new corners hide nothing. Drag the selection back to its place{way}. \
         Then click outside it.",
        words.transparent, words.background
    )
}
