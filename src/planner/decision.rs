//! Which of some plans is recommended, and why.

use super::choose::{rule, table};
use super::findings::{Finding, Scope};
use super::goal::{Goal, LARGE_CANVAS, VISIBLE};
use super::plan::Plan;
use super::request::Request;
use super::search::shortlist::SAME_DRIFT;
use crate::geometry::Size;
use crate::straighten::Edges;

/// Smoothing is worth its canvas and its softer edges if it divides the harm by this, which is 3 dB.
const WORTHWHILE: f64 = 2.0;

/// Rows, of which there is at least one, and the places of those that were chosen.
#[derive(Debug, Clone, PartialEq)]
pub(super) struct Decision {
    pub rows: Vec<Plan>,
    pub recommended: usize,
    /// The best plan of the other look.
    pub alternative: Option<usize>,
    pub findings: Vec<Finding>,
}

impl Decision {
    pub fn of_one_look(rows: Vec<Plan>, recommended: usize, why: Option<Finding>) -> Self {
        Self { rows, recommended, alternative: None, findings: Vec::from_iter(why) }
    }

    /// Chooses between the best plan that is `keeping` every pixel and the best `smooth` one in a `scope`.
    pub fn between_looks(
        request: &Request,
        rows: Vec<Plan>,
        (keeping, smooth): (usize, Option<usize>),
        scope: Scope,
    ) -> Self {
        let looks = Looks { keeping: &rows[keeping], smooth: smooth.map(|place| &rows[place]) };
        let (is_smooth, findings) = looks.choose(request, scope);
        let (recommended, alternative) = match smooth {
            Some(smooth) if is_smooth => (smooth, Some(keeping)),
            _ => (keeping, smooth),
        };
        Self { rows, recommended, alternative, findings }
    }

    pub fn plan(&self) -> &Plan {
        &self.rows[self.recommended]
    }

    /// Whether the recommendation is a real turn by the angle, or as near as was asked for.
    pub fn turns(&self, request: &Request) -> bool {
        /// Nobody misses a turn that moves a pixel less than this, for each pixel from the centre.
        const UNSEEN: f64 = 1e-3;
        let plan = self.plan();
        let is_near =
            plan.drift <= UNSEEN || plan.drift <= VISIBLE && table::is_an_attempt(request, plan);
        is_near || request.tolerance.is_some() || !request.is_by_the_numbers() && plan.is_true()
    }

    /// The recommendation's largest canvas, if that is large enough to matter. It is `None` within if past the limits.
    pub fn large_canvas(&self) -> Option<Option<Size>> {
        let plan = Some(self.plan()).filter(|plan| !plan.size_assumed)?;
        let Ok(canvases) = plan.procedure.canvases(plan.size) else { return Some(None) };
        let largest = canvases.into_iter().max_by_key(|size| size.area());
        largest.filter(|size| size.area() >= LARGE_CANVAS).map(Some)
    }
}

/// The best plan of each look.
#[derive(Clone, Copy)]
struct Looks<'a> {
    keeping: &'a Plan,
    smooth: Option<&'a Plan>,
}

impl Looks<'_> {
    /// Whether the smooth one is to be used, and why.
    fn choose(self, request: &Request, scope: Scope) -> (bool, Vec<Finding>) {
        let keeping = self.keeping;
        // A selection is skewed where it lies, unless smooth is asked for.
        let edges = request.edges.filter(|_| !request.selection && !request.skews_only);
        let suits_smooth = request.smooth || edges == Some(Edges::Soft);
        let needs_smooth = !rule::accepts(keeping) && !request.selection && !request.skews_only;
        let obstacle = self.against_smooth(request);
        let is_smooth = (suits_smooth || needs_smooth) && obstacle.is_none();

        let mut findings = Vec::new();
        if is_smooth && !request.smooth {
            findings.push(if suits_smooth {
                Finding::SoftEdges
            } else {
                Finding::SkewsFail(scope)
            });
        }
        if !is_smooth && !keeping.is_idle() {
            if edges == Some(Edges::Hard) && !request.smooth {
                findings.push(Finding::HardEdges);
            }
            if scope == Scope::Searched {
                findings.extend(obstacle.clone().filter(|_| suits_smooth));
                findings.extend(keeping.procedure.resizes().then_some(Finding::SkewsFail(scope)));
            }
        }
        // A gear is not what skews alone give.
        let is_of_skews_alone = !keeping.is_idle() && !keeping.procedure.resizes();
        let has_other = if is_smooth { is_of_skews_alone } else { obstacle.is_none() };
        findings.extend(has_other.then_some(Finding::OtherLook));
        (is_smooth, findings)
    }

    /// Why even a request for the smooth look would not get it.
    fn against_smooth(self, request: &Request) -> Option<Finding> {
        let Self { keeping, smooth } = self;
        let canvas = Goal::of(request).budget();
        let is_as_near = |smooth: &&Plan| {
            smooth.is_true() || !keeping.is_true() && smooth.drift <= keeping.drift + SAME_DRIFT
        };
        let Some(smooth) = smooth.filter(is_as_near) else {
            let none_fits = Finding::NoSmoothFits { canvas };
            return Some(if request.can_blend() { none_fits } else { Finding::NothingBlends });
        };
        let gains = WORTHWHILE * smooth.procedure.harm() <= keeping.procedure.harm();
        (!gains && rule::accepts(keeping)).then_some(Finding::SmoothGainsLittle { canvas })
    }
}
