//! Commands to suggest. Each is built from the user's own request, and ends its paragraph.

use super::words::paragraph;
use crate::pixels::Colour;
use crate::planner::Request;

/// A paragraph that ends in `purpose`, and the command for `request` on a line that can be pasted.
pub(super) fn suggestion(purpose: &str, request: &Request) -> String {
    let usual = Request::new(request.angle);
    let background = request.backdrop.map(Colour::hex);
    let options = [
        request.size.map(|size| format!("--size {size}")),
        (request.app != usual.app).then(|| format!("--app {}", request.app.name())),
        request.windows.map(|version| format!("--windows {}", version.name())),
        request.selection.then(|| "--selection".to_owned()),
        request.smooth.then(|| "--smooth".to_owned()),
        request.skews_only.then(|| "--skews-only".to_owned()),
        request.combine.then(|| "--combine".to_owned()),
        (request.method != usual.method).then(|| format!("--method {}", request.method)),
        request.shears.map(|shears| format!("--shears {shears}")),
        request.tolerance.map(|degrees| format!("--tolerance {degrees}")),
        (request.max_growth != usual.max_growth)
            .then(|| format!("--max-growth {}", request.max_growth)),
        background.map(|hex| format!("--background {}", hex.trim_start_matches('#'))),
        (request.frame != usual.frame).then(|| format!("--frame {}", request.frame.name())),
    ];
    let options = options.into_iter().flatten().map(|option| format!(" {option}"));
    let words = paragraph(&format!("{purpose}, run:"));
    format!("{words}\n  paintrot plan {}{}", request.angle.degrees(), String::from_iter(options))
}
