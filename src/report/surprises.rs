//! What Paint would do to a particular picture that its owner does not expect.

use super::audience::Audience;
use crate::apps::{App, Corners, Windows};
use crate::planner::Request;
use crate::straighten::is_worth_setting;

/// What to know of the picture's transparency.
pub(super) fn transparency(request: &Request, audience: Audience) -> Option<String> {
    if !request.has_opacity {
        return None;
    }
    Some(opacity(request.app, request.windows, audience.direct_turn())? + ".")
}

/// The warning that the corners cannot have the colour that is asked for, where that is so.
pub(super) fn lost_backdrop(request: &Request) -> Option<String> {
    if request.selection || !request.backdrop.is_some_and(is_worth_setting) {
        return None;
    }
    let corners = match request.app.definition().corners {
        Corners::White => "makes the new corners white",
        Corners::SolidIfOpaque if request.has_opacity => {
            "leaves this picture's new corners transparent"
        }
        _ => return None,
    };
    Some(format!("{} {corners}, whatever colour is set.", request.app))
}

/// The warning that `app` lays a picture over white, where it does. The reader calls a turn without it `direct`.
pub(super) fn opacity(app: App, windows: Option<Windows>, direct: &str) -> Option<String> {
    let subject = match windows {
        _ if app.definition().drops_opacity => app.to_string(),
        _ if !app.comes_with_windows() => return None,
        Some(Windows::Eleven) => return None,
        Some(version) => format!("Paint on {version}"),
        None => "Paint before Windows 11".to_owned(),
    };
    Some(format!("{subject} turns this picture's transparent parts white; {direct} keeps them"))
}
