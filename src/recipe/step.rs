//! One press of OK.

use std::fmt;
use std::ops::Neg;

use crate::geometry::{Axis, QuarterTurns, tan_degrees};

/// A skew of -89 to 89 whole degrees.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Skew(i8);

impl Skew {
    pub const NONE: Self = Self(0);
    pub const MOST_DEGREES: i32 = 89;

    pub fn new(degrees: i32) -> Option<Self> {
        (-Self::MOST_DEGREES..=Self::MOST_DEGREES).contains(&degrees).then_some(Self(degrees as i8))
    }

    /// The skews within `reach` degrees of the one nearest to `tangent`.
    pub fn around(tangent: f64, reach: i32) -> impl Iterator<Item = Self> {
        let nearest = libm::atan(tangent).to_degrees().round() as i32;
        (nearest - reach..=nearest + reach).filter_map(Self::new)
    }

    pub fn degrees(self) -> i32 {
        self.0.into()
    }

    pub fn tangent(self) -> f64 {
        tan_degrees(self.0.into())
    }
}

impl Neg for Skew {
    type Output = Self;

    fn neg(self) -> Self {
        Self(-self.0)
    }
}

/// Horizontal and vertical percentages, both at least 1.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Resize([u32; 2]);

impl Resize {
    pub const NONE: Self = Self([100; 2]);
    /// The first step of a smooth recipe.
    pub const ENLARGE: Self = Self([400; 2]);
    /// The last step of a smooth recipe.
    pub const SHRINK: Self = Self([25; 2]);

    pub fn new(percent: [u32; 2]) -> Option<Self> {
        (!percent.contains(&0)).then_some(Self(percent))
    }

    pub fn percent(self) -> [u32; 2] {
        self.0
    }

    pub fn shrinks(self) -> bool {
        self.0.iter().any(|&percent| percent < 100)
    }

    /// This resize as two: the one that shrinks, and then the one that enlarges.
    pub fn in_two(self) -> [Self; 2] {
        [u32::min, u32::max].map(|part| Self(self.0.map(|percent| part(percent, 100))))
    }

    pub fn factors(self) -> [f64; 2] {
        self.0.map(|percent| f64::from(percent) / 100.0)
    }
}

/// The fields of a resize-and-skew dialog.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Fields {
    pub resize: Resize,
    pub horizontal: Skew,
    pub vertical: Skew,
}

impl Fields {
    pub const UNTOUCHED: Self =
        Self { resize: Resize::NONE, horizontal: Skew::NONE, vertical: Skew::NONE };

    pub fn from_skew(axis: Axis, skew: Skew) -> Self {
        let [horizontal, vertical] = axis.along_first([skew, Skew::NONE]);
        Self { horizontal, vertical, ..Self::UNTOUCHED }
    }

    pub fn from_resize(resize: Resize) -> Self {
        Self { resize, ..Self::UNTOUCHED }
    }

    pub fn resizes(self) -> bool {
        self.resize != Resize::NONE
    }

    /// The skews that are not zero, horizontal first.
    pub fn skews(self) -> impl Iterator<Item = (Axis, Skew)> {
        let skews = Axis::BOTH.into_iter().zip([self.horizontal, self.vertical]);
        skews.filter(|&(_, skew)| skew != Skew::NONE)
    }

    /// The step's skew, if that is all that it does.
    pub fn lone_skew(self) -> Option<(Axis, Skew)> {
        if self.operations() == 1 { self.skews().next() } else { None }
    }

    /// The number of skews, and one more if it resizes.
    pub fn operations(self) -> usize {
        self.skews().count() + usize::from(self.resizes())
    }

    /// One dialog with the values of both, unless they need the same field.
    pub fn merge(self, other: Self) -> Option<Self> {
        fn either<T: PartialEq>(first: T, second: T, untouched: T) -> Option<T> {
            if first == untouched { Some(second) } else { (second == untouched).then_some(first) }
        }
        Some(Self {
            resize: either(self.resize, other.resize, Resize::NONE)?,
            horizontal: either(self.horizontal, other.horizontal, Skew::NONE)?,
            vertical: either(self.vertical, other.vertical, Skew::NONE)?,
        })
    }
}

/// One press of OK, or one choice from a menu.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Step {
    Turn(QuarterTurns),
    Reshape(Fields),
}

impl Step {
    pub fn fields(self) -> Option<Fields> {
        match self {
            Self::Turn(_) => None,
            Self::Reshape(fields) => Some(fields),
        }
    }

    /// This step, resizing also as `other` does along the axis that it leaves alone itself.
    pub fn with_resize_of(self, other: Self) -> Self {
        let Some((mut fields, other)) = self.fields().zip(other.fields()) else { return self };
        for (percent, other) in fields.resize.0.iter_mut().zip(other.resize.0) {
            *percent = if *percent == 100 { other } else { *percent };
        }
        Self::Reshape(fields)
    }

    pub fn is_idle(self) -> bool {
        self == Self::Turn(QuarterTurns::NONE) || self == Self::Reshape(Fields::UNTOUCHED)
    }
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let fields = match *self {
            Self::Turn(turns) => return write!(f, "R{}", turns.degrees()),
            Self::Reshape(fields) => fields,
        };
        let resize = fields.resizes().then(|| match fields.resize.percent() {
            [x, y] if x == y => format!("S{x}"),
            [x, y] => format!("S{x}x{y}"),
        });
        let skews = fields.skews().map(|(axis, skew)| match axis {
            Axis::Horizontal => format!("H{}", skew.degrees()),
            Axis::Vertical => format!("V{}", skew.degrees()),
        });
        f.write_str(&resize.into_iter().chain(skews).collect::<Vec<_>>().join("+"))
    }
}
