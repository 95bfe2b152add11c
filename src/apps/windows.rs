//! The versions of Windows, whose Paints have different menus and keys.

use std::fmt;
use std::str::FromStr;

use super::{App, Crop, Dialog, Selection, Wording};
use crate::error::{Error, Remedy, Result};

/// A version of Windows, named `xp`, `7`, `10` or `11`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Windows {
    /// Windows XP, whose Paint is much like that of Windows 98.
    Xp,
    /// Windows 7, whose Paint has the ribbon.
    Seven,
    /// Windows 10.
    Ten,
    /// Windows 11.
    Eleven,
}

impl Windows {
    /// Every version.
    pub const ALL: &[Self] = &[Self::Xp, Self::Seven, Self::Ten, Self::Eleven];

    /// The name by which it is chosen, such as `xp`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Xp => "xp",
            Self::Seven => "7",
            Self::Ten => "10",
            Self::Eleven => "11",
        }
    }

    /// Refuses an app that has no versions of Windows.
    pub(crate) fn check(self, app: App) -> Result<()> {
        if app.comes_with_windows() {
            return Ok(());
        }
        let cause = format!("a version of Windows picks a version of MS Paint, not of {app}");
        Err(Error::Clash { cause, remedy: Remedy::AnyWindows })
    }
}

impl FromStr for Windows {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Error::unless_named("version of Windows", text, Self::ALL, Self::name)
    }
}

/// `Windows XP`.
impl fmt::Display for Windows {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Windows {}", self.name().to_uppercase())
    }
}

pub(super) fn wording(version: Option<Windows>) -> &'static Wording {
    match version {
        None => &TEN_AND_ELEVEN,
        Some(Windows::Xp) => &XP,
        Some(Windows::Seven) => &SEVEN,
        Some(Windows::Ten) => &RIBBON,
        Some(Windows::Eleven) => &ELEVEN,
    }
}

pub(super) const IN_THE_OLD_PALETTE: &str = "double-click a box of the palette, choose Define Custom Colors, type \
    those three numbers, press OK, and right-click that box";

pub(super) const IN_THE_OLD_ATTRIBUTES: &str =
    "Press Ctrl+E (Image > Attributes). If Black and white is chosen, choose Colors.";

const fn dialog(menu: &'static str, heading: &'static str) -> Dialog {
    Dialog { shortcut: "Ctrl+W", menu, heading, fields: ["Horizontal", "Vertical"] }
}

const RIBBON: Wording = Wording {
    free_rotation: None,
    background: "Color 2",
    new_colour: "click Color 2 and then Edit colors, type those three numbers, and press OK",
    more_canvas: "Ctrl+E (Image Properties)",
    size_shown_in: "the status bar",
    to_colour: Some("Press Ctrl+E (Image Properties). If Black and white is chosen, choose Color."),
    ignores_orientation: false,
    selection: Selection {
        grows_from_corner: true,
        has_clear_corners: false,
        undoes_each_step: false,
        menu: "Image >",
        second_window: "Start Paint again, for a second window. There, press Ctrl+V and then Ctrl+Shift+X (Home > Crop).",
        opaque: "Make sure that Home > Select > Transparent selection is off",
        transparent: "Turn on Home > Select > Transparent selection",
    },
    minus_sign: Some("If the minus is refused, paste it."),
    undo_steps: None,
    skew_dialog: dialog("Home > Resize", "Skew"),
    resize_dialog: dialog("Home > Resize", "Resize"),
    resize_setup: ["Choose Percentage and untick Maintain aspect ratio."; 2],
    turns: [
        "Choose Home > Rotate > Rotate right 90°.",
        "Choose Home > Rotate > Rotate 180°.",
        "Choose Home > Rotate > Rotate left 90°.",
    ],
    crop: Crop::ToSelection("press Ctrl+Shift+X (Home > Crop)"),
};

const SEVEN: Wording = Wording { ignores_orientation: true, ..RIBBON };

/// The words for Windows 10 and 11 together. They say only what holds in both.
const TEN_AND_ELEVEN: Wording = Wording {
    free_rotation: Some("If your Paint has Custom rotate, use that instead."),
    selection: Selection {
        second_window: "Start Paint again, for a second window. There, press Ctrl+V and choose Crop in the Image group.",
        opaque: "In the Select menu, make sure that Transparent selection is off",
        transparent: "In the Select menu, turn on Transparent selection",
        ..RIBBON.selection
    },
    skew_dialog: dialog("Resize, in the Image group", "Skew"),
    resize_dialog: dialog("Resize, in the Image group", "Resize"),
    resize_setup: ["Choose Percentage, and make sure that the aspect ratio lock is off."; 2],
    turns: [
        "In the Image group, choose Rotate > Rotate right 90°.",
        "In the Image group, choose Rotate > Rotate 180°.",
        "In the Image group, choose Rotate > Rotate left 90°.",
    ],
    crop: Crop::ToSelection("choose Crop"),
    ..RIBBON
};

const ELEVEN: Wording = Wording {
    free_rotation: Some(
        "If your Paint has Rotate > Custom rotate, select what to turn and use that.",
    ),
    skew_dialog: dialog("Resize and skew, the rightmost icon of the Image group", "Skew"),
    resize_dialog: dialog("Resize and skew, the rightmost icon of the Image group", "Resize"),
    resize_setup: ["Choose Percentage, and make sure that the aspect ratio lock icon is off."; 2],
    ..TEN_AND_ELEVEN
};

const XP: Wording = Wording {
    background: "the background colour",
    new_colour: IN_THE_OLD_PALETTE,
    more_canvas: "Ctrl+E (Image > Attributes)",
    size_shown_in: "Image > Attributes",
    to_colour: Some(IN_THE_OLD_ATTRIBUTES),
    selection: Selection {
        second_window: "Start Paint again, for a second window. There, make the canvas 1x1 with Ctrl+E, press Ctrl+V, \
                        agree to enlarge it if asked, and choose another tool to drop the selection.",
        opaque: "Make sure that Image > Draw Opaque is ticked",
        transparent: "Untick Image > Draw Opaque",
        ..RIBBON.selection
    },
    undo_steps: Some(3),
    skew_dialog: dialog("Image > Stretch/Skew", "Skew"),
    resize_dialog: dialog("Image > Stretch/Skew", "Stretch"),
    resize_setup: ["The values are percentages."; 2],
    turns: [
        "Press Ctrl+R (Image > Flip/Rotate), choose to rotate by 90°, and press OK.",
        "Press Ctrl+R (Image > Flip/Rotate), choose to rotate by 180°, and press OK.",
        "Press Ctrl+R (Image > Flip/Rotate), choose to rotate by 270°, and press OK.",
    ],
    crop: Crop::ByHand,
    ..SEVEN
};
