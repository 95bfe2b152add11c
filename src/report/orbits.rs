//! The reports of the `orbits` commands.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::Report;
use super::json::merged;
use super::words::{STRONG, count, item, paragraph, styled};
use crate::lattice::{Census, Dynamics, Point, Trace};

/// The longest bar in the chart of periods, in characters.
const BAR: u64 = 40;

/// The period of an orbit, and how far it strays from its circle.
pub fn trace(trace: &Trace) -> Report {
    let Trace { dynamics, start, period, nearest, farthest, .. } = *trace;
    let radius = start.radius();
    let lines = vec![
        styled(STRONG, trace_title(trace)),
        String::new(),
        format!("Period  {}", period_in_words(trace)),
        format!(
            "Radius  {radius:.2} at the start, and from {nearest:.2} to {farthest:.2} on the way"
        ),
        format!("Strays  up to {:.2} from its circle", trace.stray()),
    ];
    let json = json!({
        "start": [start.x, start.y],
        "period": period,
        "radius": start.radius(),
        "min_radius": nearest,
        "max_radius": farthest,
        "stray": trace.stray(),
    });
    Report { lines, json: merged(settings(dynamics), json), warnings: Vec::new() }
}

/// How many orbits closed, the longest, the spread of periods, and any that stayed open.
pub fn census(census: &Census) -> Report {
    let orbits = count(census.orbits(), "orbit");
    let mut lines = vec![
        styled(STRONG, format!("{orbits} under {}", step_in_words(census.dynamics))),
        String::new(),
        format!("Closed   {}", census.closed()),
        format!("Open     {}", census.open),
    ];
    if let Some((longest, start)) = census.longest().zip(census.longest_start) {
        lines.push(format!("Longest  {}, through {start}", count(longest, "step")));
        lines.push(format!("Median   {}", count(census.median().unwrap_or(longest), "step")));
        lines.push(String::new());
        lines.extend(chart(census));
    }
    if census.open > 0 {
        let starts: Vec<_> = census.open_starts.iter().map(Point::to_string).collect();
        let limit = count(census.dynamics.max_steps, "step");
        let more = if census.open > starts.len() as u64 { ", and more" } else { "" };
        lines.push(String::new());
        lines.push(paragraph(&format!(
            "An open orbit had not returned after {limit}; it may with a larger --max-steps."
        )));
        lines.push(item("Open at ", &format!("{}{more}", starts.join(", "))));
    }

    let decade = |(from, orbits)| json!({ "from": from, "to": 10 * from - 1, "orbits": orbits });
    let json = json!({
        "orbits": census.orbits(),
        "closed": census.closed(),
        "open": census.open,
        "longest": census.longest().unwrap_or(0),
        "median": census.median(),
        "periods": decades(census).into_iter().map(decade).collect::<Vec<_>>(),
        "open_starts": census.open_starts.iter().map(|point| [point.x, point.y]).collect::<Vec<_>>(),
    });
    Report { lines, json: merged(settings(census.dynamics), json), warnings: Vec::new() }
}

pub(super) fn trace_title(trace: &Trace) -> String {
    format!("The orbit of {} under {}", trace.start, step_in_words(trace.dynamics))
}

pub(super) fn period_in_words(trace: &Trace) -> String {
    match trace.period {
        Some(period) => period.to_string(),
        None => format!("open: not back after {}", count(trace.dynamics.max_steps, "step")),
    }
}

fn step_in_words(Dynamics { angle, power, .. }: Dynamics) -> String {
    if power == 1 { format!("a turn of {angle}") } else { format!("{power} turns of {angle}") }
}

fn settings(dynamics: Dynamics) -> Value {
    json!({ "angle": dynamics.angle.degrees(), "power": dynamics.power, "max_steps": dynamics.max_steps })
}

/// The number of closed orbits with a period of 1 to 9, 10 to 99, and so on.
fn decades(census: &Census) -> BTreeMap<u64, u64> {
    let mut decades = BTreeMap::new();
    for (period, orbits) in &census.periods {
        *decades.entry(10_u64.pow(period.ilog10())).or_default() += orbits;
    }
    decades
}

fn chart(census: &Census) -> Vec<String> {
    let decades = decades(census);
    let most = decades.values().copied().fold(1, u64::max);
    let mut lines = vec![format!("{:<18}{:>9}", "Period", "Orbits")];
    for (from, orbits) in decades {
        let periods = format!("{from}-{}", 10 * from - 1);
        let bar = "#".repeat((BAR * orbits).div_ceil(most) as usize);
        lines.push(format!("{periods:<18}{orbits:>9}  {bar}"));
    }
    lines
}
