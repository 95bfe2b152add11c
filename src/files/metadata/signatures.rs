//! Spots a picture inside other data.

/// How a JPEG's first segment may be marked. Some cameras spoil the byte before its start.
const JPEG_MARKERS: [u8; 8] = [0xc0, 0xc4, 0xdb, 0xe0, 0xe1, 0xe2, 0xee, 0xfe];
/// PNG and GIF; those and JPEG in base 64; and JPEG and PNG in hex.
const STARTS: [&[u8]; 11] = [
    b"\x89PNG\r\n",
    b"GIF89a",
    b"/9j/4",
    b"/9j/2",
    b"/9j/7",
    b"iVBORw0KGgo",
    b"R0lGODlh",
    b"ffd8ffe",
    b"ffd8ffdb",
    b"FFD8FFE",
    b"89504e470d0a",
];

pub(in crate::files) fn holds_a_picture(bytes: &[u8]) -> bool {
    (0..bytes.len()).any(|at| match bytes[at..] {
        [0xd8, 0xff, marker, ..] if JPEG_MARKERS.contains(&marker) => true,
        ref rest => STARTS.iter().any(|start| rest[0] == start[0] && rest.starts_with(start)),
    })
}
