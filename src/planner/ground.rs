//! Why a plan is recommended.

/// Why it is, of all the plans of its look.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Reason {
    LeastError,
    /// By the one rule, in the look that is called for on this ground.
    Rule(Ground),
    /// A longer plan is better, but only by this many pixels.
    Shorter {
        gap: f64,
    },
    LeastDrift {
        shears: usize,
    },
    WithinTolerance {
        degrees: f64,
    },
}

/// Why one look is recommended and not the other.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Ground {
    SmoothAsked,
    SoftEdges,
    /// No plan that keeps every pixel is true and clean.
    SkewsFail,

    KeepingAsked,
    HardEdges,
    /// There is no picture, and skews alone are true and clean.
    SkewsServe,
    /// The app has no blending resize for what is turned.
    NothingBlends,
    /// Smooth was called for, but nothing within the budget is true.
    NoSmoothFits,
    /// Smooth was called for, but nothing within the budget gains 3 dB.
    SmoothGainsLittle,

    /// All the plans are of the same look.
    OneLook,
}

impl Ground {
    pub fn is_for_smooth(self) -> bool {
        matches!(self, Self::SmoothAsked | Self::SoftEdges | Self::SkewsFail)
    }
}
