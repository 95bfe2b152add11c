//! The reports of the commands that turn a picture.

use serde_json::json;

use super::words::{self, count, paragraph};
use super::{Report, check, json, looks};
use crate::geometry::{Angle, Frame, Size};
use crate::lattice::{Record, SpriteSheet, Turned};
use crate::pixels::{Animation, Rows};
use crate::planner::judged;
use crate::simulation::{Measurement, Simulation};
use crate::straighten::Edges;

const SOFT_HINT: &str =
    "This picture has soft edges, which --smooth would keep from turning ragged.";
const THIN_LINES_HINT: &str =
    "This picture has thin lines, which --smooth would keep from breaking up.";
const REDUCED: &str = "the picture does not fit a GIF palette (256 colours with the background, and no partial \
    transparency), so its colours were reduced before it was turned";

/// The measured figures of a preview that was written at `size`.
pub fn simulation(simulation: &Simulation, measurement: &Measurement, size: Size) -> Report {
    let procedure = simulation.procedure();
    let Measurement { target, noise, total_error, tearing, pixels_lost, likeness, shapes, .. } =
        *measurement;
    let mut plan = judged(procedure.clone(), target, Some(simulation.picture()));
    plan.noise = noise;
    plan.tearing = tearing;

    let mut result = words::size_in(procedure.app(), simulation.canvas());
    if size != simulation.canvas() {
        result += &format!(", cropped to {size}");
    }
    let mut figures = vec![("Result", result)];
    if !procedure.is_smooth() {
        figures.push(("Pixels lost", pixels_lost.to_string()));
    }
    if let Some(opened) = shapes.and_then(super::shapes::figure) {
        figures.push(("Shapes", opened));
    }
    let mut lines = check::listing(&plan, figures);
    lines.push(paragraph(&looks::judgement(&plan)));
    lines.push(paragraph(procedure.app().definition().fidelity));
    let json = json!({
        "approximate": procedure.is_smooth(),
        "width": size.width(),
        "height": size.height(),
        "angle_off": plan.angle_off(),
        "corners_off": plan.corners_off(),
        "noise": noise,
        "total_error": total_error,
        "pixels_lost": pixels_lost,
        "shapes": shapes.map(|shapes| shapes.closed),
        "shapes_opened": shapes.map(|shapes| shapes.opened),
        "tearing": tearing,
        "ideal_tearing": plan.ideal_tearing,
        "clean": plan.is_clean(),
        "scale": procedure.scale(),
        "likeness": likeness,
    });
    Report {
        lines,
        json: json::merged(json::saved(&plan, Frame::Tight), json),
        warnings: Vec::new(),
    }
}

/// A rotation of every frame or page.
pub fn turned(turned: &Turned) -> Report {
    let album = &turned.album;
    let Turned { rotation: how, original, angles, cuts, .. } = turned;
    let size = album.first().size();
    let text = format!("Turned {original} by {} onto a canvas of {size}.", words::turn(how.angle));
    let mut report = sized(&text, how.angle, size);
    let frames = album.pictures().len();
    if frames > 1 {
        let kind = if album.is_animation() { "frames" } else { "pages" };
        let are_alike = angles.iter().all(|&angle| angle == how.angle);
        let turned = if are_alike { "were all turned" } else { "each turned by its own angle" };
        report.lines.push(format!("That is the first of {frames} {kind}, which {turned}."));
    }
    let is_ragged = !how.smooth && !how.angle.is_quarter_turns();
    if is_ragged {
        match Edges::of(album.first().original()) {
            Edges::Soft => report.lines.push(SOFT_HINT.to_owned()),
            Edges::ThinLines => report.lines.push(THIN_LINES_HINT.to_owned()),
            Edges::Hard => {}
        }
    }

    report.json["frames"] = frames.into();
    report.json["frame"] = how.frame.name().into();
    report.json["cut"] = (*cuts).into();
    report.json["smooth"] = how.smooth.into();
    report.json["angles"] = angles.iter().map(|angle| angle.degrees()).collect();
    report
}

/// The undoing of a lossless rotation.
pub fn unrotation(record: &Record) -> Report {
    let size = record.unsquared.map_or(record.size(), |before| before.size);
    let turn = words::turn(record.angle());
    sized(&format!("Undid a turn of {turn}, back to {size}."), record.angle(), size)
}

fn sized(text: &str, angle: Angle, size: Size) -> Report {
    let json = json!({ "angle": angle.degrees(), "width": size.width(), "height": size.height() });
    Report { lines: vec![paragraph(text)], json, warnings: Vec::new() }
}

/// A spinning picture, with a warning if its colours had to change.
pub fn spin(animation: &Animation) -> Report {
    let Animation { size, frames, .. } = *animation;
    let colours = animation.palette.colours().len();
    let text = if animation.is_smooth {
        format!("{frames} smooth frames of {size}, in {colours} colours.")
    } else {
        format!(
            "{frames} frames of {size}. Each of the {colours} colours has the same count in all of them."
        )
    };
    let mut warnings = Vec::new();
    if !animation.has_exact_colours() && !animation.is_smooth {
        warnings.push(REDUCED.to_owned());
    }
    Report {
        lines: vec![paragraph(&text)],
        json: json!({
            "width": size.width(),
            "height": size.height(),
            "frames": frames,
            "colours": colours,
            "exact_colours": animation.has_exact_colours(),
        }),
        warnings,
    }
}

/// A spin laid out as a sprite sheet.
pub fn sprite_sheet(sheet: &SpriteSheet) -> Report {
    let size = sheet.size();
    let cell = sheet.cell();
    let frames = sheet.frames();
    let [columns, rows] = size.pair().map(|side| (side / cell) as usize);
    let text = format!(
        "{frames} frames in cells of {cell}x{cell}, {} by {}, on a sheet of {size}. They run clockwise from the top left.",
        count(columns, "column"),
        count(rows, "row"),
    );
    let json = json!({
        "width": size.width(),
        "height": size.height(),
        "frames": frames,
        "cell": cell,
        "columns": columns,
        "rows": rows,
    });
    Report { lines: vec![paragraph(&text)], json, warnings: Vec::new() }
}
