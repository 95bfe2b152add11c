//! What the planner knows of its own choice. Reports put these into words, and add no claim of their own.

use super::plan::Plan;
use super::request::{Method, Request};

/// One true thing about a recommendation.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Finding {
    /// Quarter turns do all of it.
    Exact,
    /// It is true without any skew.
    TooSlight,
    /// It is no real turn by the angle. The changes, if any, give one that is.
    NoTurn(Vec<Change>),
    /// It is not true and clean, and these changes give one that is.
    Flawed(Vec<Change>),
    /// It has no skew, and this request makes the turn with gears.
    Geared(Box<Request>),
    /// It was given, and the alternative has fewer steps or none of its faults.
    Better,
    /// It is the best of those that were compared, but a plain request gets this other plan.
    PlanRecommends(Box<Plan>),

    /// The picture's soft edges chose the smooth look.
    SoftEdges,
    /// The picture's hard edges chose the look that does not blend.
    HardEdges,
    /// It resizes, since no skews alone are true, clean and of a fair size.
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

/// A change to a request's options.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Change {
    AnyShears,
    RaiseGrowth(f64),
    AnyTolerance,
    AnyMethod,
    NotSkewsOnly,
    NotSmooth,
}

impl Change {
    pub fn apply(self, mut request: Request) -> Request {
        match self {
            Self::AnyShears => request.shears = None,
            Self::RaiseGrowth(growth) => request.max_growth = request.max_growth.max(growth),
            Self::AnyTolerance => request.tolerance = None,
            Self::AnyMethod => request.method = Method::Best,
            Self::NotSkewsOnly => request.skews_only = false,
            Self::NotSmooth => request.smooth = false,
        }
        request
    }

    /// `leave out --shears and raise --max-growth to 2.8`. Errors say this too, so it is not left to reports.
    pub fn as_options(changes: &[Self]) -> String {
        let each = changes.iter().map(|change| match change {
            Self::AnyShears => "leave out --shears".to_owned(),
            Self::RaiseGrowth(growth) => format!("raise --max-growth to {growth}"),
            Self::AnyTolerance => "leave out --tolerance".to_owned(),
            Self::AnyMethod => "leave out --method".to_owned(),
            Self::NotSkewsOnly => "leave out --skews-only".to_owned(),
            Self::NotSmooth => "leave out --smooth".to_owned(),
        });
        Vec::from_iter(each).join(" and ")
    }
}
