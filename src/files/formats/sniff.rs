//! Tells a file's format from its first bytes, whatever its name says.

use super::encode::Format;
use super::opened::Undecoded;
use super::{bmp, gif, ico, jpeg, png, tiff, webp};
use crate::files::fault::{Decoded, Fault, RAW};
use crate::files::stream::BoxedInput;

/// Enough to get past the comments at the top of an SVG.
pub(in crate::files) const HEAD_BYTES: u64 = 2048;

type Open = fn(BoxedInput) -> Decoded<Undecoded>;

/// What reads a file that begins so, and its format if that can be written too.
pub(in crate::files) fn reader(head: &[u8]) -> Decoded<(Open, Option<Format>)> {
    Ok(match head {
        [0x89, b'P', b'N', b'G', ..] => (png::open, Some(Format::Png)),
        [0xff, 0xd8, 0xff, ..] => (jpeg::open, Some(Format::Jpeg)),
        [b'G', b'I', b'F', b'8', ..] => (gif::open, Some(Format::Gif)),
        [b'B', b'M', ..] => (bmp::open, Some(Format::Bmp)),
        [b'I', b'I', 42, 0, _, _, _, _, b'C', b'R', 2, ..] => return Err(Fault::Refused(RAW)),
        [b'I', b'I', 42 | 43, 0, ..] | [b'M', b'M', 0, 42 | 43, ..] => {
            (tiff::open, Some(Format::Tiff))
        }
        [b'R', b'I', b'F', b'F', _, _, _, _, b'W', b'E', b'B', b'P', ..] => (webp::open, None),
        [0, 0, 1, 0, ..] => (ico::open, None),
        _ => {
            let unknown = "it is not a PNG, BMP, JPEG, GIF, TIFF, WebP or ICO picture; save it as one of those";
            return Err(Fault::Refused(foreign(head).unwrap_or(unknown)));
        }
    })
}

/// Names a kind of picture that people have and we cannot read, and says what to do.
fn foreign(head: &[u8]) -> Option<&'static str> {
    let starts = |signs: &[&[u8]]| signs.iter().any(|sign| head.starts_with(sign));
    // The first box of an MP4-like file lists what it conforms to.
    let brands = head.get(4..).and_then(|rest| rest.strip_prefix(b"ftyp")).unwrap_or_default();
    let is_branded = |names: &[&[u8; 4]]| {
        brands.as_chunks().0.iter().take(12).any(|brand| names.contains(&brand))
    };
    let text: Vec<u8> = head.iter().copied().filter(u8::is_ascii_graphic).collect();

    Some(if is_branded(&[b"avif", b"avis"]) {
        "it is an AVIF picture, which paintrot cannot read; open it in Photos or Paint and save it as a PNG or JPEG"
    } else if is_branded(&[b"heic", b"heix", b"hevc", b"heim", b"heis", b"mif1", b"msf1"]) {
        "it is a HEIC picture, as phones take them, which paintrot cannot read; open it in Photos or Paint and save it as a JPEG or PNG"
    } else if is_branded(&[b"crx "]) || starts(&[b"FUJIFILMCCD", b"IIRO", b"IIRS", b"IIU\0"]) {
        RAW
    } else if !brands.is_empty() {
        "it is a video; save one frame of it as a PNG"
    } else if has(head, b"%PDF-") {
        "it is a PDF document; export the page as a PNG, or take a screenshot of it"
    } else if is_web_page(head) {
        "it is a web page; right-click the picture in your browser and choose Save image as"
    } else if text.starts_with(b"<") && (has(&text, b"<svg") || has(&text, b"<!DOCTYPEsvg")) {
        "it is an SVG drawing, which has no pixels; turn it in a drawing program, or export it as a PNG"
    } else if starts(&[b"\xff\x0a", b"\0\0\0\x0cJXL "]) {
        "it is a JPEG XL picture, which paintrot cannot read; save it as a PNG or JPEG"
    } else if starts(&[b"\0\0\0\x0cjP  ", b"\xff\x4f\xff\x51"]) {
        "it is a JPEG 2000 picture, which paintrot cannot read; save it as a PNG or JPEG"
    } else if starts(&[b"8BPS"]) {
        "it is a Photoshop document; export it as a PNG"
    } else {
        return None;
    })
}

fn has(bytes: &[u8], word: &[u8]) -> bool {
    memchr::memmem::find(bytes, word).is_some()
}

/// Whether a file that begins so is a picture or document of a kind that we know.
pub(in crate::files) fn is_picture(head: &[u8]) -> bool {
    reader(head).is_ok() || foreign(head).is_some() && !is_web_page(head)
}

fn is_web_page(head: &[u8]) -> bool {
    let text: Vec<u8> =
        head.iter().filter(|byte| byte.is_ascii_graphic()).map(u8::to_ascii_lowercase).collect();
    text.starts_with(b"<!doctypehtml") || text.starts_with(b"<html")
}
