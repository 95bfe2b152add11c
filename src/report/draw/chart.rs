//! The sheet's chart: what each further skew gains in the corners, and adds in noise.

use super::board::{BACKDROP, Board, FAINT_INK, Font, INK};
use crate::pixels::Colour;
use crate::planner::{Limit, Plan};
use crate::report::looks::label;
use crate::report::words::amount;

const CORNERS: Colour = Colour::from_rgb([214, 84, 32]);
const NOISE: Colour = Colour::from_rgb([47, 116, 220]);
const PLOT_HEIGHT: i32 = 200;
const BAR_WIDTH: i32 = 56;
const GROUP_WIDTH: i32 = 150;
/// Above the plot stand the heading, the key and the figure on the tallest bar.
const ABOVE: i32 = 76;
const BELOW: i32 = 28;

/// A pair of bars for each plan of skews alone, from few skews to many.
pub(super) struct SkewChart<'a> {
    plans: Vec<&'a Plan>,
    limit: Option<f64>,
    /// The pixels of error that fill the plot.
    top: f64,
}

impl<'a> SkewChart<'a> {
    pub const HEIGHT: i32 = ABOVE + PLOT_HEIGHT + BELOW;

    /// `None` if none of `plans` is of skews alone.
    pub fn of(plans: &'a [Plan]) -> Option<Self> {
        let mut plans: Vec<&Plan> = plans.iter().filter(|plan| !plan.procedure.resizes()).collect();
        plans.sort_by_key(|plan| plan.length().skews);
        let limit = match plans.first()?.limit {
            Limit::Corners(pixels) => Some(pixels),
            Limit::Degrees(_) => None,
        };
        let figures = plans.iter().flat_map(|plan| [plan.corners_off(), plan.noise]);
        let top = figures.chain(limit).fold(1.0, f64::max);
        Some(Self { plans, limit, top })
    }

    pub fn draw(&self, board: &mut Board, [left, top]: [i32; 2]) {
        board.text([left, top], Font::HEADING, INK, "Error against the number of skews, in pixels");
        let mut x = left;
        for (colour, name) in [(CORNERS, "corners off"), (NOISE, "noise")] {
            board.fill([x, top + 30], [14, 14], colour);
            board.text([x + 20, top + 29], Font::SMALL, INK, name);
            x += 44 + Font::SMALL.width(name);
        }

        let floor = top + ABOVE + PLOT_HEIGHT;
        let width = self.plans.len() as i32 * GROUP_WIDTH;
        board.fill([left, floor], [width, 2], FAINT_INK);
        if let Some(limit) = self.limit {
            let y = floor - self.height_of(limit);
            board.paint(
                [left, y],
                [width, 2],
                |[x, _]| if x % 12 < 7 { FAINT_INK } else { BACKDROP },
            );
            let words = format!("limit for corners, {}", amount(limit));
            board.text([left + width + 8, y - 7], Font::SMALL, FAINT_INK, &words);
        }
        for (number, plan) in (0..).zip(&self.plans) {
            let middle = left + number * GROUP_WIDTH + GROUP_WIDTH / 2;
            self.draw_bar(board, [middle - BAR_WIDTH - 1, floor], plan.corners_off(), CORNERS);
            self.draw_bar(board, [middle + 1, floor], plan.noise, NOISE);
            let name = label(plan);
            board.text([middle - Font::SMALL.width(&name) / 2, floor + 8], Font::SMALL, INK, &name);
        }
    }

    /// Draws a bar with its figure on top. It stands on `floor`.
    fn draw_bar(&self, board: &mut Board, [left, floor]: [i32; 2], pixels: f64, colour: Colour) {
        let height = self.height_of(pixels).max(1);
        board.fill([left, floor - height], [BAR_WIDTH, height], colour);
        let figure = amount(pixels);
        let figure_width = Font::SMALL.width(&figure);
        let at =
            [left + (BAR_WIDTH - figure_width) / 2, floor - height - Font::SMALL.line_height()];
        // The limit's line may pass behind it.
        board.fill(at, [figure_width, Font::SMALL.line_height() - 1], Colour::WHITE);
        board.text(at, Font::SMALL, INK, &figure);
    }

    fn height_of(&self, pixels: f64) -> i32 {
        (f64::from(PLOT_HEIGHT) * pixels / self.top).round() as i32
    }
}
