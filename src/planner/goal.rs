//! The flags of a request, resolved once into what the stages act on.

use super::assess::Yardstick;
use super::request::{Method, Request};
use crate::apps::{App, Corners, Filter, Windows};
use crate::error::Result;
use crate::geometry::QuarterTurns;
use crate::pixels::Colour;
use crate::recipe::{Fields, Recipe, Step};
use crate::simulation::Procedure;
use crate::straighten::Edges;

#[derive(Clone, Copy)]
pub(super) struct Goal {
    pub yardstick: Yardstick,
    pub method: Method,
    pub priority: Priority,
    pub look: Look,
    pub smoothing: Smoothing,
    /// No plan of more skews is listed, unless it is the recommendation.
    pub usual_skews: usize,
    pub most_skews: usize,
    pub max_growth: f64,
    /// Whether a gear may stand in for skews that would fray.
    pub allows_gears: bool,
    pub paint: Paint,
}

/// What makes one row better than another.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Priority {
    /// The fewest steps that look right, in the look that suits the picture.
    Picture,
    /// The least drift, among usable plans if there are any.
    Accuracy,
    /// The least drift, whatever it does to the picture.
    LeastDrift,
    /// The fewest skews that come within so many degrees.
    Within(f64),
    /// The least error from drift and noise together.
    LeastError,
}

/// What is known of whether pixels should be blended.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Look {
    Smooth,
    Unblended,
    /// It is left to the picture.
    Suiting(Option<Edges>),
}

/// Where smooth plans come from.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Smoothing {
    None,
    /// A search of their own.
    Searched,
    /// Every row is made smooth.
    OfEachRow,
}

/// Where a recipe is typed, and on what.
#[derive(Clone, Copy)]
pub(super) struct Paint {
    pub app: App,
    windows: Option<Windows>,
    selection: bool,
    pub backdrop: Option<Colour>,
    pub combine: bool,
}

impl Goal {
    pub fn resolve(request: &Request) -> Result<Self> {
        request.check()?;
        let Request { app, method, windows, selection, backdrop, combine, .. } = *request;
        let priority = match (request.tolerance, request.shears, method) {
            (Some(degrees), ..) => Priority::Within(degrees),
            (None, Some(_), Method::Best) => Priority::Accuracy,
            (None, Some(_), _) => Priority::LeastDrift,
            (None, None, Method::Best | Method::Geared) => Priority::Picture,
            (None, None, _) => Priority::LeastError,
        };
        let look = match request.edges {
            _ if request.smooth => Look::Smooth,
            // A selection is skewed where it lies.
            _ if request.skews_only || selection => Look::Unblended,
            edges => Look::Suiting(edges),
        };
        let filter = app.definition().filter;
        let smoothing = match (method, priority, look) {
            _ if filter == Filter::Pick => Smoothing::None,
            (Method::Best, Priority::Picture, _) => Smoothing::Searched,
            (.., Look::Smooth) => Smoothing::OfEachRow,
            _ => Smoothing::None,
        };
        // Only then does a gear keep every pixel.
        let shrinks_by_picking = match (filter, look) {
            (Filter::Pick, _) | (Filter::Optional, Look::Suiting(Some(Edges::Hard))) => true,
            _ => selection && look != Look::Smooth,
        };
        let backdrop = match app.definition().corners {
            Corners::Any if request.has_opacity && !selection => {
                backdrop.or(Some(Colour::TRANSPARENT))
            }
            Corners::SolidIfOpaque if request.has_opacity => None,
            _ => backdrop,
        };
        let most_skews = request.shears.unwrap_or(usize::MAX).min(method.most_shears());
        let is_default = method == Method::Best && request.shears.is_none();
        Ok(Self {
            yardstick: Yardstick::new(request.angle, request.size),
            method,
            priority,
            look,
            smoothing,
            usual_skews: if is_default { request.last_row } else { most_skews },
            most_skews,
            max_growth: request.max_growth,
            allows_gears: priority == Priority::Picture
                && shrinks_by_picking
                && !request.skews_only,
            paint: Paint { app, windows, selection, backdrop, combine },
        })
    }

    /// `procedure`, made smooth: gears blend their shrinks, and skews go between two resizes.
    pub fn smoothed(&self, procedure: Procedure) -> Procedure {
        self.paint.finish(match self.method {
            Method::Geared => procedure.cut_out().blending_its_shrinks(),
            _ => procedure.cut_out().smoothed(),
        })
    }
}

impl Paint {
    /// Quarter turns and then `dialogs`, which have MS Paint's signs, as they are typed here.
    pub fn procedure(
        &self,
        turns: QuarterTurns,
        dialogs: impl IntoIterator<Item = Fields>,
    ) -> Result<Procedure> {
        let typed = dialogs.into_iter().map(|fields| {
            let [horizontal, vertical] =
                [fields.horizontal, fields.vertical].map(|skew| self.app.convert_sign(skew));
            Step::Reshape(Fields { horizontal, vertical, ..fields })
        });
        let recipe = Recipe::from_steps(std::iter::once(Step::Turn(turns)).chain(typed));
        let procedure = Procedure::new(recipe, self.app)?.set_up(self.windows, self.selection)?;
        Ok(procedure.with_background(self.backdrop))
    }

    /// Shares dialogs, if that was asked for.
    pub fn finish(&self, procedure: Procedure) -> Procedure {
        if self.combine { self.share_dialogs(procedure) } else { procedure }
    }

    /// Puts neighbouring steps in one dialog, unless the order within it is in doubt.
    pub fn share_dialogs(&self, procedure: Procedure) -> Procedure {
        if self.windows == Some(Windows::Eleven) { procedure } else { procedure.combined() }
    }
}
