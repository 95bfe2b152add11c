//! What the planner knows of its own choice. Reports put these into words, and add no claim of their own.

use super::plan::Plan;
use super::request::{Method, Request};
use crate::geometry::Size;

/// The recipes that a finding speaks of.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Scope {
    /// All that the searches cover, within the request's limits.
    Searched,
    /// Those that one method found.
    Method(Method),
    /// The plans that are listed.
    Rows,
}

/// One true thing about a recommendation.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Finding {
    /// Quarter turns do all of it.
    Exact,
    /// It is true without any skew.
    TooSlight,
    /// It is no real turn by the angle. The changes, if any, give one that is.
    NoTurn(Vec<Change>),
    /// It frays or is askew, and these changes give one that does neither.
    Flawed(Vec<Change>),
    /// It has no skew, and this request makes the turn with gears.
    Geared(Box<Request>),
    /// It was given to be followed, and not chosen.
    #[cfg(any(test, feature = "web"))]
    Given,

    /// No recipe of at most so many skews drifts less.
    LeastDrift {
        shears: usize,
        scope: Scope,
    },
    /// Of the rows that come within so many degrees, none has fewer skews.
    FewestWithin {
        degrees: f64,
    },
    /// No row has less total error by more than this many pixels.
    LeastError {
        gap: f64,
    },

    /// The picture's edges chose the look.
    SoftEdges,
    HardEdges,
    /// It resizes, since no skews alone are true, clean and of a fair size.
    SkewsFail(Scope),
    /// Smooth was called for, but the app has no resize that blends.
    NothingBlends,
    /// Smooth was called for, but the search found nothing true within this many pixels of canvas.
    NoSmoothFits {
        canvas: u64,
    },
    /// Smooth was called for, but the best that was found gains under 3 dB.
    SmoothGainsLittle {
        canvas: u64,
    },
    /// Asking for the other look gives the alternative.
    OtherLook,

    /// More skews were allowed than the method ever uses.
    MethodStops {
        shears: usize,
    },
    /// Paint may have no memory for its largest canvas, which has no size if it is past the limits.
    LargeCanvas {
        size: Option<Size>,
        change: Option<Change>,
    },

    /// The rows of the least and the greatest number of skews that are compared. The second lands closer.
    MoreSkewsGain([usize; 2]),
    /// Those two numbers, where it does not by enough to tell.
    MoreSkewsGainNothing([usize; 2]),
    /// A plan that was not compared is better than any that was, and a request that gives it without the picture.
    Better(Box<Plan>, Option<Box<Request>>),
}

/// A change to a request's options.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Change {
    AnyShears,
    RaiseGrowth(f64),
    LowerGrowth(f64),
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
            Self::LowerGrowth(growth) => request.max_growth = growth,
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
            Self::LowerGrowth(growth) => format!("lower --max-growth to {growth}"),
            Self::AnyTolerance => "leave out --tolerance".to_owned(),
            Self::AnyMethod => "leave out --method".to_owned(),
            Self::NotSkewsOnly => "leave out --skews-only".to_owned(),
            Self::NotSmooth => "leave out --smooth".to_owned(),
        });
        Vec::from_iter(each).join(" and ")
    }
}
