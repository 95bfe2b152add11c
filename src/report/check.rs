//! The report of `check`.

use super::words::{self, amount, paragraph};
use super::{Report, command, json, looks};
use crate::geometry::Angle;
use crate::planner::{Plan, Request, seen_angle};
use crate::simulation::Extent;

/// What one recipe really does.
pub fn check(plan: &Plan) -> Report {
    let mut lines = vec![words::heading(&plan.procedure), String::new()];
    lines.extend(
        figures(plan).into_iter().map(|(name, value)| words::item(&format!("{name:<12}"), &value)),
    );
    let mut verdict = looks::judgement(plan);
    if plan.is_flawed() {
        let request = Request {
            app: plan.procedure.app(),
            windows: plan.procedure.windows(),
            selection: plan.procedure.extent() != Extent::Whole,
            smooth: plan.procedure.extent() == Extent::CutOut,
            size: (!plan.size_assumed).then_some(plan.size),
            ..Request::new(Angle::wrapping(words::typed(plan.target)))
        };
        verdict += &format!(" For the best recipe, {}", command::for_request(&request));
    }
    lines.extend([String::new(), paragraph(&verdict)]);
    let json = json::merged(json::context(plan), json::figures(plan));
    Report { lines, json, warnings: Vec::new() }
}

pub(super) fn figures(plan: &Plan) -> Vec<(&'static str, String)> {
    let miss = if is_its_own_target(plan) {
        String::new()
    } else {
        format!(": {}° off the target of {}", amount(plan.off_by()), plan.target)
    };
    let distortion = if plan.distortion.is_finite() {
        format!("{}%", amount(100.0 * plan.distortion))
    } else {
        "total".to_owned()
    };
    let mut figures = vec![
        ("Turns by", format!("{}{miss}", looks::turn(plan))),
        ("Distortion", distortion),
        ("Drift", format!("{} px per 1000 px from the centre", words::drift(plan.drift))),
        ("Noise", format!("{} px", amount(plan.noise))),
        ("Total error", format!("{} px at {}", amount(plan.total_error), plan.size)),
        ("Tearing", looks::tearing(plan.tearing, plan.ideal_tearing)),
        ("Scale", format!("{}%", amount(100.0 * plan.scale))),
        ("Canvas", format!("grows to {} times its area", amount(plan.growth))),
    ];
    // Blending blurs, and these figures would not show it.
    figures.retain(|(name, _)| !plan.procedure.is_smooth() || !["Noise", "Tearing"].contains(name));
    figures
}

/// Whether the target is just what the recipe turns by.
pub(super) fn is_its_own_target(plan: &Plan) -> bool {
    plan.target == seen_angle(&plan.procedure, Some(plan.size))
}
