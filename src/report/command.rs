//! Commands to suggest. Each is built from the user's own request, and ends its paragraph.

use super::words::RUN;
use crate::planner::{self, Audience, Plan, Request};

/// `run: paintrot plan 30 --app jspaint`, if the reader has a command line, and that recommends a plan
/// which is `wanted`.
pub(super) fn giving(request: &Request, wanted: impl Fn(&Plan) -> bool) -> Option<String> {
    if request.audience != Audience::Command {
        return None;
    }
    // The picture's name is not known here, so a flag may have to stand for its edges.
    let blind = Request { edges: None, backdrop: None, ..request.clone() };
    let looks =
        [Request { smooth: true, ..blind.clone() }, Request { skews_only: true, ..blind.clone() }];
    let mut trials =
        [blind].into_iter().chain(looks.into_iter().filter(|_| request.edges.is_some()));
    let works =
        |trial: &Request| planner::plan(trial).is_ok_and(|plans| wanted(plans.recommended()));
    trials.find(works).map(|request| for_request(&request))
}

/// The same for any request without a picture, untried.
pub(super) fn for_request(request: &Request) -> String {
    let usual = Request::new(request.angle);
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
    ];
    let options = options.into_iter().flatten().map(|option| format!(" {option}"));
    format!("{RUN} paintrot plan {}{}", request.angle.degrees(), String::from_iter(options))
}
