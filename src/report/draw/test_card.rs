//! A picture that shows up errors: fine lines reveal noise, circles distortion, and text both.

use super::board::{Board, Font, INK};
use crate::geometry::{Size, length};
use crate::pixels::{Colour, Picture};
use crate::planner::ASSUMED_SIZE;

const PAPER: Colour = Colour::from_rgb([253, 249, 238]);
const RULING: Colour = Colour::from_rgb([170, 190, 215]);
const BLUE: Colour = Colour::from_rgb([20, 90, 190]);
const CORNERS: [[u8; 3]; 4] = [[220, 50, 47], [30, 150, 80], [38, 110, 210], [240, 180, 20]];

/// The built-in test card, at `size` or else at the 800x600 that plans assume.
pub fn test_card(size: Option<Size>) -> Picture {
    let [width, height] = size.unwrap_or(ASSUMED_SIZE).pair().map(|side| side as i32);
    let middle = [width / 2, height / 2];
    let unit = (width.min(height) / 12).max(2);
    let mut board = Board::white([width, height]);

    board.paint([0, 0], [width, height], |[x, y]| {
        if (x - middle[0]) % unit == 0 || (y - middle[1]) % unit == 0 { RULING } else { PAPER }
    });
    for (radius, thickness) in [(5 * unit, unit / 8 + 1), (4 * unit, 1), (3 * unit, 2)] {
        draw_circle(&mut board, middle, radius, thickness);
    }
    // Four colours tell which corner went where.
    for (corner, colour) in (0..).zip(CORNERS) {
        let at = [corner % 2 * (width - 2 * unit), corner / 2 * (height - 2 * unit)];
        board.fill(at, [2 * unit; 2], Colour::from_rgb(colour));
    }
    for (axis, left) in [(0, middle[0] - 7 * unit), (1, middle[0] + 5 * unit + unit / 2)] {
        let stripes = |at: [i32; 2]| if at[axis] % 8 == 0 { INK } else { Colour::WHITE };
        board.paint([left, middle[1] - unit], [3 * unit / 2, 2 * unit], stripes);
    }
    draw_lettering(&mut board, middle, unit);
    board.frame([1, 1], [width - 2, height - 2], 1, INK);
    board.0
}

fn draw_circle(board: &mut Board, [centre_x, centre_y]: [i32; 2], radius: i32, thickness: i32) {
    let reach = radius + thickness;
    for y in -reach..=reach {
        for x in -reach..=reach {
            let off_line = (length([x, y].map(f64::from)) - f64::from(radius)).abs();
            let cover = f64::from(thickness + 1) / 2.0 - off_line;
            if cover > 0.0 {
                board.tint([centre_x + x, centre_y + y], BLUE, (255.0 * cover) as u8);
            }
        }
    }
}

fn draw_lettering(board: &mut Board, [x, y]: [i32; 2], unit: i32) {
    let lines = [
        (Font::TITLE, "THIS WAY UP"),
        (Font::HEADING, "paintrot test card"),
        (Font::BODY, "Three skews make a turn"),
        (Font::SMALL, "ABCDEFGHIJKLM 0123456789"),
        (Font::SMALL, "small print frays before"),
        (Font::SMALL, "anything else looks wrong"),
    ];
    let fitting = lines.into_iter().filter(|(font, text)| font.width(text) < 8 * unit);
    let mut top = y - 3 * unit / 2;
    for (font, text) in fitting {
        let at = [x - font.width(text) / 2, top];
        board.fill(at, [font.width(text), font.line_height()], PAPER);
        board.text(at, font, INK, text);
        top += font.line_height();
    }
}
