//! The headings of reports on plans.

use super::{looks, words};
use crate::planner::{Plans, Request};

/// `Turn a selection 30° clockwise in MS Paint on Windows 7`.
pub(super) fn of_request(request: &Request) -> String {
    turning(request, &words::turn(request.angle))
}

/// The heading of the steps, with the angle that they really make where that is another.
pub(super) fn of_steps(plans: &Plans) -> String {
    let request = plans.request();
    let plan = plans.recommended();
    if !plan.own_turn().is_a_turn && plans.is_given(plan) {
        return format!("Follow a recipe in {}", request.app);
    }
    let made = turning(request, &looks::turn(plan));
    if plan.own_turn().can_be_called(request.angle) {
        return made;
    }
    let is_same_way = plan.own_turn().angle.degrees() * request.angle.degrees() > 0.0;
    let asked =
        if is_same_way { words::size_of(request.angle) } else { words::turn(request.angle) };
    format!("{made} (asked: {asked})")
}

fn turning(request: &Request, turn: &str) -> String {
    let subject = if request.selection { "a selection " } else { "" };
    let version = request.windows.map(|version| format!(" on {version}")).unwrap_or_default();
    format!("Turn {subject}{turn} in {}{version}", request.app)
}
