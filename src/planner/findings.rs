//! What the planner knows of its own choice. Reports put these into words, and add no claim of their own.

use super::plan::Plan;
use super::request::{Method, Request};
use crate::apps::App;
use crate::error::Remedy;
use crate::geometry::Frame;

/// One true thing about a recommendation.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Finding {
    /// Quarter turns do all of it.
    Exact,
    /// The recommendation is true without any skew.
    TooSlight,
    /// The recommendation is no real turn by the angle. The changes, if any, give one that is.
    NoTurn(Vec<Remedy>),
    /// The recommendation is not true and clean, and these changes give one that is.
    Flawed(Vec<Remedy>),
    /// The recommendation has no skew, and this request makes the turn with gears.
    Geared(Box<Request>),
    /// The recipe was given, and the alternative has fewer steps or none of its faults.
    Better,
    /// The recommendation is the best of those that were compared, but a plain request gets this other plan.
    PlanRecommends(Box<Plan>),

    /// The picture's soft edges chose the smooth look.
    SoftEdges,
    /// The thin lines of a drawing chose the smooth look.
    ThinLines,
    /// The picture's hard edges chose the look that does not blend.
    HardEdges,
    /// The recommendation resizes, since no skews alone are true, clean and of a fair size.
    SkewsFail,
    /// Smooth was called for, but the app has no resize that blends.
    NothingBlends,
    /// Smooth was called for, but the search found nothing true within this many pixels of canvas.
    NoSmoothFits { canvas: u64 },
    /// Smooth was called for, but the best that was found gains under 3 dB.
    SmoothGainsLittle { canvas: u64 },
    /// The chosen skews would not fit in this many pixels of canvas once enlarged, so it is the usual smooth plan.
    NoRoomToEnlarge { canvas: u64 },
    /// Asking for the other look gives the alternative.
    OtherLook,

    /// More skews were allowed than the method ever uses.
    MethodStops { shears: usize },
    /// Paint may have no memory for its largest canvas.
    LargeCanvas,
}

/// `request`, after `remedies`.
pub(super) fn remedied(request: &Request, remedies: &[Remedy]) -> Request {
    let mut request = request.clone();
    for &remedy in remedies {
        match remedy {
            Remedy::AnyShears => request.shears = None,
            Remedy::RaiseGrowth(growth) => request.max_growth = request.max_growth.max(growth),
            Remedy::AnyTolerance => request.tolerance = None,
            Remedy::AnyMethod => request.method = Method::Best,
            Remedy::NotSkewsOnly => request.skews_only = false,
            Remedy::NotSmooth => request.smooth = false,
            Remedy::AnyWindows => request.windows = None,
            Remedy::AnyApp => request.app = App::default(),
            Remedy::SameFrame => request.frame = Frame::Same,
        }
    }
    request
}
