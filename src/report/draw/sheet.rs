//! The comparison sheet: an exact rotation and each plan, whole, magnified at a corner and at a
//! detail, and as a heat map; and a chart of their errors.

use super::board::{BACKDROP, Board, FAINT_INK, Font, INK};
use super::chart::SkewChart;
use super::corner::CornerView;
use super::heat::{self, LEGEND_HEIGHT};
use super::lens::{Lens, pixel_under};
use crate::engine::Rendering;
use crate::error::Result;
use crate::geometry::{Matrix, Size};
use crate::lattice;
use crate::pixels::{Colour, Picture, Rows};
use crate::planner::{Plan, Plans};
use crate::report::words::{self, amount};
use crate::report::{looks, verdict};
use crate::simulation::{Framing, Landing, Simulation};

const CELL: i32 = 400;
const GAP: i32 = 20;
const DETAIL_HEIGHT: i32 = 280;
const CORNER_HEIGHT: i32 = 220;
/// The detail shows at most this many pixels across.
const DETAIL_PIXELS: f64 = 66.0;
const MARK: Colour = Colour::from_rgb([230, 40, 90]);
const OUTLINE: Colour = Colour::from_rgb([0, 150, 255]);
const WINNER: Colour = Colour::from_rgb([0, 120, 60]);

/// One plan, run on the picture.
struct Trial<'a> {
    rendering: Rendering<'a>,
    landing: Landing,
}

struct Column<'a> {
    heading: String,
    ink: Colour,
    caption: Vec<String>,
    /// `None` for the exact rotation.
    run: Option<Trial<'a>>,
}

/// Draws `plans` on `picture`, beside an exact rotation.
///
/// # Errors
/// If a plan's canvas would be over the limits.
pub fn comparison_sheet(plans: &Plans, picture: &Picture) -> Result<Picture> {
    // The sheet's own colours are sRGB.
    let converted = picture.in_srgb();
    let picture = converted.as_ref().unwrap_or(picture);
    let caption = Font::SMALL.wrap("What rotate --smooth makes of it, without Paint.", CELL);
    let mut columns =
        vec![Column { heading: "Exact rotation".to_owned(), ink: INK, caption, run: None }];
    for plan in plans.all() {
        columns.push(Column::of_plan(plan, plans, picture)?);
    }
    let exact = lattice::interpolate(picture, plans.request().angle)?;
    let scene = Panels::new(picture, exact, plans);
    let chart = SkewChart::of(plans.all());

    let width = columns.len() as i32 * (CELL + GAP) + GAP;
    let verdict = Font::BODY.wrap(&verdict::verdict(plans), width - 2 * GAP);
    let caption_lines = columns.iter().map(|column| column.caption.len() as i32).fold(0, i32::max);
    let headings_top =
        GAP + Font::TITLE.line_height() + verdict.len() as i32 * Font::BODY.line_height() + GAP;
    let captions_top = headings_top + Font::HEADING.line_height();
    let panels_top = captions_top + caption_lines * Font::SMALL.line_height() + 6;

    let chart_top = panels_top + scene.height() + GAP;
    let chart_height = if chart.is_some() { SkewChart::HEIGHT + GAP } else { 0 };

    let mut board = Board::white([width, chart_top + chart_height]);
    let title = format!("{} in {}", words::turn(plans.request().angle), plans.request().app);
    board.text([GAP, GAP - 4], Font::TITLE, INK, &title);
    board.lines([GAP, GAP + Font::TITLE.line_height()], Font::BODY, INK, &verdict);
    for (left, column) in (0..).map(|index| GAP + index * (CELL + GAP)).zip(&columns) {
        board.text([left, headings_top], Font::HEADING, column.ink, &column.heading);
        board.lines([left, captions_top], Font::SMALL, INK, &column.caption);
        scene.draw(&mut board, [left, panels_top], column.run.as_ref());
    }
    if let Some(chart) = chart {
        chart.draw(&mut board, [GAP, chart_top]);
    }
    Ok(board.0)
}

impl<'a> Column<'a> {
    fn of_plan(plan: &Plan, plans: &Plans, picture: &'a Picture) -> Result<Self> {
        let simulation = Simulation::new(&plan.procedure, picture.size())?;
        let measured = simulation.measure(plan.target);
        let framing = Framing { background: Some(Colour::TRANSPARENT), ..Framing::default() };
        let rendering = simulation.render(picture, framing)?;

        let mut caption = Font::SMALL.wrap_briefly(&words::recipe(plan.procedure.recipe()), CELL);
        caption.push(format!("Angle off {}°", amount(plan.angle_off())));
        caption.push(format!("Corners off {} px", amount(plan.corners_off())));
        if let (Some(noise), Some(tearing)) = (looks::noise(plan), looks::tearing(plan)) {
            caption.push(format!("Noise {noise} px, tearing {tearing} px"));
        }
        caption.extend(Font::SMALL.wrap(&format!("Looks {}", looks::explained(plan)), CELL));
        let (suffix, ink) = if plan == plans.recommended() {
            (" (recommended)", WINNER)
        } else if plans.is_given(plan) {
            (" (yours)", INK)
        } else {
            ("", INK)
        };
        let run = Trial { rendering, landing: simulation.landing(&measured) };
        Ok(Self { heading: looks::label(plan) + suffix, ink, caption, run: Some(run) })
    }
}

/// What all columns share. Its plane is that of the turned picture, with the centre at the origin.
struct Panels<'a> {
    exact: Rendering<'a>,
    whole: Lens,
    detail: Lens,
    corner: CornerView,
}

impl<'a> Panels<'a> {
    fn new(picture: &Picture, exact: Rendering<'a>, plans: &Plans) -> Self {
        let rotation = Matrix::rotation(plans.request().angle).flip_y();
        let sides = rotation.bound(picture.size().sides()).map(|side| side * 1.03 + 2.0);
        let zoom = Lens::zoom_to_fit(sides, CELL.into());
        let height = ((sides[1] * zoom).ceil() as u32).max(60);
        let whole = Lens { size: Size::of([CELL as u32, height]), centre: [0.0; 2], zoom };

        let detail_zoom = (f64::from(CELL) / DETAIL_PIXELS).floor().max(2.0 * zoom);
        let centre =
            rotation.apply(strongest_edge(picture, f64::from(DETAIL_HEIGHT) / detail_zoom));
        let size = Size::of([CELL, DETAIL_HEIGHT].map(|side| side as u32));
        let detail = Lens { size, centre, zoom: detail_zoom };
        let panel = Size::of([CELL, CORNER_HEIGHT].map(|side| side as u32));
        let corner = CornerView::new(plans.all(), picture.size(), rotation, panel);
        Self { exact, whole, detail, corner }
    }

    fn height(&self) -> i32 {
        let whole = self.whole.size.height() as i32;
        whole
            + 3 * (Font::SMALL.line_height() + 8)
            + CORNER_HEIGHT
            + DETAIL_HEIGHT
            + whole.max(LEGEND_HEIGHT)
    }

    /// Draws the panels of one column. The exact rotation has the colour scale in place of a heat map.
    fn draw(&self, board: &mut Board, [left, top]: [i32; 2], run: Option<&Trial>) {
        let (rendering, centre) = match run {
            Some(run) => (&run.rendering, run.landing.centre()),
            None => (&self.exact, self.exact.size().sides().map(|side| side / 2.0)),
        };
        // The lenses look at a plane whose origin is the picture's centre.
        let on_canvas = |lens: Lens| Lens {
            centre: [0, 1].map(|axis| lens.centre[axis] + centre[axis]),
            ..lens
        };
        let look = |lens: Lens| on_canvas(lens).look_at(rendering);

        let mut corner = Board(look(self.corner.lens));
        corner.paste([0, 0], &self.corner.outline(OUTLINE));
        let mut panels = vec![
            (String::new(), look(self.whole)),
            (format!("A corner, {} times, and its exact outline", self.corner.lens.zoom), corner.0),
            (format!("The marked detail, magnified {} times", self.detail.zoom), look(self.detail)),
        ];
        if let Some(run) = run {
            let heat_at = |point| heat::colour(run.landing.displacement(pixel_under(point)));
            let heat_map = on_canvas(self.whole).look(heat_at);
            panels.push(("How far each pixel is from its place".to_owned(), heat_map));
        }

        let mut y = top;
        for (label, panel) in panels {
            if !label.is_empty() {
                board.text([left, y + 8], Font::SMALL, FAINT_INK, &label);
                y += Font::SMALL.line_height() + 8;
            }
            let height = panel.size().height() as i32;
            board.fill([left, y], [CELL, height], BACKDROP);
            board.paste([left, y], &panel);
            y += height;
        }
        if run.is_none() {
            heat::draw_legend(board, [left, y + 4], CELL);
        }

        let marked = self.detail.size.sides().map(|side| side * self.whole.zoom / self.detail.zoom);
        let middle = self.whole.project(self.detail.centre);
        let [x, y] = [0, 1].map(|axis| (middle[axis] - marked[axis] / 2.0) as i32);
        board.frame([left + x, top + y], marked.map(|side| side.ceil() as i32), 2, MARK);
    }
}

/// The middle of the patch with the strongest edges, measured from the centre of the picture.
///
/// Skews differ most along an edge between two calm areas. In fine texture they all look alike.
pub(in crate::report) fn strongest_edge(picture: &Picture, patch: f64) -> [f64; 2] {
    const GRID: u32 = 31;
    let size = picture.size();
    let patch = size.pair().map(|side| (patch as u32).clamp(1, side));
    let corners = (0..GRID * GRID).map(|index| [index % GRID, index / GRID]).map(|cell| {
        [0, 1].map(|axis| (size.pair()[axis] - patch[axis]) * (cell[axis] + 2) / (GRID + 3))
    });
    let corner =
        corners.max_by_key(|&corner| edge_strength(picture, corner, patch)).unwrap_or_default();
    [0, 1].map(|axis| f64::from(corner[axis]) + (f64::from(patch[axis]) - size.sides()[axis]) / 2.0)
}

/// How strong the edges are in one patch of `picture`.
fn edge_strength(picture: &Picture, [left, top]: [u32; 2], [width, height]: [u32; 2]) -> i64 {
    let green = |x, y| i64::from(picture.pixel(left + x, top + y).over(BACKDROP).0[1]);
    // An edge is a step from one level to another: it is as large over 8 pixels as over the middle 2.
    let step = |[first, before, after, last]: [i64; 4]| ((before - after) * (first - last)).max(0);
    let mut strength = 0;
    for y in 8..height {
        for x in 8..width {
            strength += step([0, 3, 5, 8].map(|back| green(x - back, y)));
            strength += step([0, 3, 5, 8].map(|back| green(x, y - back)));
        }
    }
    strength
}
