//! Angles: how they are spelt, reduced, and split into three shears.

use std::fmt;
use std::str::FromStr;

use crate::error::{Error, Result};

/// An angle, clockwise on screen when positive. It is finite, above -180° and at most 180°.
///
/// ```
/// use paintrot::Angle;
///
/// for spelling in ["30", "30°", "390", "-30ccw", "360/12", "pi/6"] {
///     assert_eq!(spelling.parse::<Angle>()?.degrees(), 30.0);
/// }
/// // The least turn that makes the line through two pixels level or upright.
/// assert_eq!("level:0,110,319,127".parse::<Angle>()?.to_string(), "-3.05°");
/// # Ok::<(), paintrot::Error>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Angle(f64);

/// Beyond this, too few digits are left for the part of the angle that matters.
const MOST_DEGREES: f64 = 1e9;

const DEGREES: &[&str] = &["°", "º", "度", "degrees", "degree", "deg"];
const SPELLINGS: &str = "write it like 30, -22.5, 30ccw, 0.5rad, pi/5 or level:X1,Y1,X2,Y2";

impl Angle {
    /// The angle of so many degrees, with whole turns taken out.
    ///
    /// # Errors
    /// If `degrees` is not a number between -1e9 and 1e9.
    pub fn from_degrees(degrees: f64) -> Result<Self> {
        if degrees.abs() <= MOST_DEGREES {
            Ok(Self::wrapping(degrees))
        } else {
            Err(Error::value("angle", degrees, "it must lie within 1e9 degrees of zero"))
        }
    }

    /// The angle in degrees.
    pub fn degrees(self) -> f64 {
        self.0
    }

    pub(crate) fn wrapping(degrees: f64) -> Self {
        Self(match degrees % 360.0 {
            over if over > 180.0 => over - 360.0,
            under if under <= -180.0 => under + 360.0,
            // Adding zero turns -0 into 0.
            within => within + 0.0,
        })
    }

    /// Splits off quarter turns, which cost nothing, and leaves -45° to 45°.
    pub(crate) fn reduce(self) -> (QuarterTurns, Self) {
        let quarters = (self.0.abs() / 90.0 - 0.5).ceil().copysign(self.0);
        (QuarterTurns::new(quarters as i32), Self::wrapping(self.0 - 90.0 * quarters))
    }

    /// Whether quarter turns alone make it. None at all counts too.
    pub(crate) fn is_quarter_turns(self) -> bool {
        self.0 % 90.0 == 0.0
    }

    /// The sine, exact wherever it is rational.
    pub(crate) fn sin(self) -> f64 {
        let sine = match self.0.abs() {
            0.0 | 180.0 => 0.0,
            30.0 | 150.0 => 0.5,
            90.0 => 1.0,
            other => libm::sin(other.to_radians()),
        };
        sine.copysign(self.0)
    }

    /// The cosine, exact wherever it is rational.
    pub(crate) fn cos(self) -> f64 {
        Self(90.0 - self.0.abs()).sin()
    }

    /// The tangents of the horizontal, vertical and horizontal shears that make this rotation.
    pub(crate) fn shear_tangents(self) -> [f64; 3] {
        let outer = tan_degrees(self.0 / 2.0);
        [outer, -self.sin(), outer]
    }
}

/// The tangent of an angle strictly between -90° and 90°, exact wherever it is rational.
pub(crate) fn tan_degrees(degrees: f64) -> f64 {
    if degrees.abs() == 45.0 { degrees.signum() } else { libm::tan(degrees.to_radians()) }
}

/// Maps the dashes that web pages and word processors put for a minus sign to `-`.
pub(crate) fn plain_minus(character: char) -> char {
    match character {
        '\u{2010}'..='\u{2015}' | '\u{2212}' | '\u{ff0d}' => '-',
        other => other,
    }
}

/// Maps what a Chinese or Japanese keyboard types for digits, letters and signs to ASCII.
fn half_width(character: char) -> char {
    const OFFSET: u32 = 'Ａ' as u32 - 'A' as u32;
    match character {
        '！'..='～' => char::from((character as u32 - OFFSET) as u8),
        'ー' => '-',
        '。' => '.',
        '、' => ',',
        other => plain_minus(other),
    }
}

impl FromStr for Angle {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        if let Some(points) = TwoPoints::read(text)? {
            return Ok(points.turn([1.0; 2]));
        }
        degrees_as_written(text).map(Self::wrapping)
    }
}

/// The degrees that `text` spells, with whole turns left in.
pub(crate) fn degrees_as_written(text: &str) -> Result<f64> {
    let plain = text.chars().map(half_width).collect::<String>().to_lowercase();
    let plain = plain.replace('π', "pi").replace(',', ".");
    let advice = match read_degrees(plain.trim()) {
        Ok(degrees) if degrees.abs() <= MOST_DEGREES => return Ok(degrees),
        Ok(_) => format!("it is too large; {SPELLINGS}"),
        Err(word) if word.is_empty() || word == plain => SPELLINGS.to_owned(),
        Err(word) => format!("'{word}' is not understood; {SPELLINGS}"),
    };
    Err(Error::value("angle", text, advice))
}

/// Two pixels of a picture that stand for a turn: `level:X1,Y1,X2,Y2` or `along:X1,Y1,X2,Y2`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct TwoPoints {
    /// How far the line between them runs to the right, and downwards.
    run: [f64; 2],
    /// Whether the turn makes that line level or upright. Otherwise it lays what is level along it.
    levels: bool,
}

impl TwoPoints {
    /// `None` if `text` begins with neither word.
    pub fn read(text: &str) -> Result<Option<Self>> {
        let plain = text.chars().map(half_width).collect::<String>().to_lowercase();
        for (word, levels) in [("level", true), ("along", false)] {
            if let Some(points) = plain.trim_start().strip_prefix(word) {
                let run = run(points).map_err(|advice| Error::value("angle", text, advice))?;
                return Ok(Some(Self { run, levels }));
            }
        }
        Ok(None)
    }

    /// The turn, where pixels have this [shape](crate::Picture::pixel_shape).
    pub fn turn(self, [wide, high]: [f64; 2]) -> Angle {
        let [right, down] = self.run;
        let slope = libm::atan2(down * high, right * wide).to_degrees();
        if self.levels { Angle::wrapping(-slope).reduce().1 } else { Angle::wrapping(slope) }
    }
}

/// Reads `:X1,Y1,X2,Y2`, with y down, as the way from the left point to the right one.
fn run(points: &str) -> Result<[f64; 2], &'static str> {
    const FORM: &str =
        "give two points as level:X1,Y1,X2,Y2 or along:X1,Y1,X2,Y2, like level:0,110,319,127";
    // Paint's status bar shows a point as "319, 127px".
    let words = points.split(|c: char| c.is_whitespace() || ":=,;()".contains(c));
    let words = words.map(|word| word.trim_end_matches("px"));
    let numbers = words.filter(|word| !word.is_empty()).map(read_number);
    let numbers = numbers.collect::<Result<Vec<f64>, _>>().or(Err(FORM))?;
    let [x1, y1, x2, y2] = numbers[..] else { return Err(FORM) };
    let (right, down) = if (x1, y1) < (x2, y2) { (x2 - x1, y2 - y1) } else { (x1 - x2, y1 - y2) };
    if (right, down) == (0.0, 0.0) {
        return Err("the two points are the same; pick two that lie far apart on the line");
    }
    Ok([right, down])
}

/// Reads `number [/ number] [unit] [direction]` or `[number] pi [/ number]`, or returns the offending word.
fn read_degrees(text: &str) -> Result<f64, &str> {
    const CLOCKWISE: &[&str] = &["cw", "clockwise", "right"];
    const ANTICLOCKWISE: &[&str] =
        &["ccw", "counterclockwise", "counter-clockwise", "anticlockwise", "left"];
    let (text, anticlockwise) = without_suffix(text, ANTICLOCKWISE);
    let text = if anticlockwise { text } else { without_suffix(text, CLOCKWISE).0 };
    let (text, radians) = without_suffix(text, &["radians", "rad"]);

    let degrees = if let Some((factor, divisor)) = text.split_once("pi") {
        // Staying in degrees keeps pi/6 at exactly 30.
        let factor = match factor.trim_end_matches(['*', ' ']) {
            "" | "+" => 1.0,
            "-" => -1.0,
            factor => read_number(factor)?,
        };
        180.0 * factor / read_divisor(divisor)?
    } else if radians {
        read_quotient(text)?.to_degrees()
    } else {
        read_quotient(without_suffix(text, DEGREES).0)?
    };
    Ok(if anticlockwise { -degrees } else { degrees })
}

/// Reads `number [/ number]`, where a degree sign may follow the first, as in `360°/7`.
fn read_quotient(text: &str) -> Result<f64, &str> {
    let Some(slash) = text.find('/') else { return read_number(text) };
    let (dividend, divisor) = text.split_at(slash);
    Ok(read_number(without_suffix(dividend.trim_end(), DEGREES).0)? / read_divisor(divisor)?)
}

/// Reads `/ number`, or nothing, which divides by 1.
fn read_divisor(text: &str) -> Result<f64, &str> {
    let text = text.trim();
    if text.is_empty() {
        return Ok(1.0);
    }
    let divisor = read_number(text.strip_prefix('/').ok_or(text)?.trim())?;
    if divisor == 0.0 { Err(text) } else { Ok(divisor) }
}

fn without_suffix<'a>(text: &'a str, suffixes: &[&str]) -> (&'a str, bool) {
    let stem = suffixes.iter().find_map(|suffix| text.strip_suffix(suffix));
    (stem.unwrap_or(text).trim_end(), stem.is_some())
}

fn read_number(text: &str) -> Result<f64, &str> {
    match text.parse::<f64>() {
        Ok(number) if number.is_finite() => Ok(number),
        _ => Err(text.trim_start_matches(|c: char| c.is_ascii_digit() || "+-. ".contains(c))),
    }
}

/// Degrees to at most three decimals: `-26.565°`.
impl fmt::Display for Angle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.0 * 1000.0).round() / 1000.0 {
            0.0 => write!(f, "{:.1$}°", self.0, if self.0.abs() < 1e-7 { 0 } else { 7 }),
            rounded => write!(f, "{rounded}°"),
        }
    }
}

/// Zero to three clockwise quarter turns.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct QuarterTurns(u8);

impl QuarterTurns {
    pub const NONE: Self = Self(0);

    pub fn new(count: i32) -> Self {
        Self(count.rem_euclid(4) as u8)
    }

    pub fn count(self) -> u8 {
        self.0
    }

    pub fn degrees(self) -> u16 {
        90 * u16::from(self.0)
    }

    pub fn inverse(self) -> Self {
        Self::new(-i32::from(self.0))
    }

    /// A width and a height, after these turns.
    pub fn turn_sides<T>(self, [width, height]: [T; 2]) -> [T; 2] {
        if self.0 % 2 == 1 { [height, width] } else { [width, height] }
    }
}
