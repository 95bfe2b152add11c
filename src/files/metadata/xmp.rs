//! Corrects the few XMP properties that describe the pixels before they were turned.

use crate::pixels::Rows;

/// The XMP of `rows`, saying that it is upright, and with its real size.
pub(in crate::files) fn corrected(rows: &dyn Rows) -> Option<Vec<u8>> {
    let xmp = rows.metadata()?.xmp.as_deref()?;
    let Ok(text) = str::from_utf8(xmp) else { return Some(xmp.to_vec()) };
    let [width, height] = rows.size().pair();
    let properties = [
        ("tiff:Orientation", 1),
        ("tiff:ImageWidth", width),
        ("tiff:ImageLength", height),
        ("exif:PixelXDimension", width),
        ("exif:PixelYDimension", height),
    ];
    let text = properties
        .iter()
        .fold(text.to_owned(), |text, &(name, value)| with_number(&text, name, value));
    Some(text.into_bytes())
}

/// Replaces the number in each `name="6"` and `<name>6`.
fn with_number(text: &str, name: &str, value: u32) -> String {
    let mut parts = text.split(name);
    let mut changed = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let number = part.trim_start_matches(|c: char| "=\"'>".contains(c) || c.is_whitespace());
        let rest = number.trim_start_matches(|c: char| c.is_ascii_digit());
        changed += name;
        if rest.len() < number.len() && number.len() < part.len() {
            changed += &format!("{}{value}{rest}", &part[..part.len() - number.len()]);
        } else {
            changed += part;
        }
    }
    changed
}
