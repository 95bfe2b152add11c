//! Commands to suggest. Each is built from the user's own request, and ends its paragraph.

use super::words::paragraph;
use crate::pixels::Colour;
use crate::planner::Request;

/// A paragraph that ends in `purpose`, and the command for `request` on a line that can be pasted.
pub(super) fn suggestion(purpose: &str, request: &Request) -> String {
    let words = paragraph(&format!("{purpose}, run:"));
    format!("{words}\n  {}", command_line(request))
}

/// The `plan` command that makes `request`, with only the options that differ from the usual.
fn command_line(request: &Request) -> String {
    let usual = Request::new(request.angle);
    let mut line = format!("paintrot plan {}", request.angle.degrees());
    if let Some(size) = request.size {
        line += &format!(" --size {size}");
    }
    if request.app != usual.app {
        line += &format!(" --app {}", request.app.name());
    }
    if let Some(version) = request.windows {
        line += &format!(" --windows {}", version.name());
    }
    for (is_set, flag) in [
        (request.selection, " --selection"),
        (request.smooth, " --smooth"),
        (request.skews_only, " --skews-only"),
        (request.combine, " --combine"),
    ] {
        if is_set {
            line += flag;
        }
    }
    if request.method != usual.method {
        line += &format!(" --method {}", request.method);
    }
    if let Some(shears) = request.shears {
        line += &format!(" --shears {shears}");
    }
    if let Some(degrees) = request.tolerance {
        line += &format!(" --tolerance {degrees}");
    }
    if request.max_growth != usual.max_growth {
        line += &format!(" --max-growth {}", request.max_growth);
    }
    if let Some(hex) = request.backdrop.map(Colour::hex) {
        line += &format!(" --background {}", hex.trim_start_matches('#'));
    }
    if request.frame != usual.frame {
        line += &format!(" --frame {}", request.frame.name());
    }
    line
}
