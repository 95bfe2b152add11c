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
    /// The number of skews whose row is to be recommended.
    pub shears: Option<usize>,
    /// Whether the user gave a number of skews, a tolerance or a method. The skews are then theirs to
    /// choose: a true recipe is taken even with a fault, and the picture does not overrule it.
    pub is_steered: bool,
    pub look: Look,
    /// No row of more skews is listed, unless it is the recommendation.
    pub last_row: usize,
    pub max_growth: f64,
    /// Whether a gear may stand in for skews that would fray.
    pub allows_gears: bool,
    pub paint: Paint,
}

/// What is known of whether pixels should be blended.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Look {
    Smooth,
    Unblended,
    /// The look is left to the picture, which has these edges.
    Suiting(Option<Edges>),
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
        let is_steered =
            request.shears.is_some() || request.tolerance.is_some() || method != Method::Best;
        // A selection is skewed where it lies, and so is not blended unless that is asked for.
        let look = if request.smooth {
            Look::Smooth
        } else if request.skews_only || selection || is_steered {
            Look::Unblended
        } else {
            Look::Suiting(request.edges)
        };

        // A gear keeps every pixel only if its shrinks pick pixels.
        let shrinks_by_picking = match (app.definition().filter, look) {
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

        let shears = request.shears.map(|shears| shears.min(method.most_shears()));
        let last_row = if method == Method::Best { request.last_row } else { method.most_shears() };
        Ok(Self {
            yardstick: Yardstick::new(request.angle, request.size, request.tolerance),
            method,
            shears,
            is_steered,
            look,
            last_row: shears.unwrap_or(last_row),
            max_growth: request.max_growth,
            allows_gears: !is_steered && shrinks_by_picking && !request.skews_only,
            paint: Paint { app, windows, selection, backdrop, combine },
        })
    }

    /// The most skews that the recommendation may have.
    pub fn most_skews(&self) -> usize {
        self.shears.unwrap_or(self.method.most_shears())
    }

    /// Whether the app has a resize that blends.
    pub fn can_blend(&self) -> bool {
        self.paint.app.can_blend()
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

    /// Someone's own `procedure`, with the corners and the shared dialogs that were asked for.
    pub fn adopt(&self, procedure: Procedure) -> Procedure {
        self.finish(procedure.preferring_background(self.backdrop))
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
