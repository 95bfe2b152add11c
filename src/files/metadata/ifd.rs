//! Directories of tagged values, which both TIFF and EXIF are made of.

use std::collections::BTreeMap;
use std::io::{Read, Seek, SeekFrom};

use crate::files::bits::array;
use crate::files::fault::{Decoded, Fault};

pub(in crate::files) type Tag = u16;

/// The tag that points at the directory of a photograph's own tags.
pub(in crate::files) const PHOTO: Tag = 34665;
const GPS: Tag = 34853;
pub(in crate::files) const INTEROPERABILITY: Tag = 40965;
/// The tags whose value is the offset of another directory.
pub(in crate::files) const POINTERS: [Tag; 3] = [PHOTO, GPS, INTEROPERABILITY];

const UTF_16: &[u8] = b"UNICODE\0";

/// The types of a value.
pub(in crate::files) mod kind {
    pub const BYTE: u16 = 1;
    pub const ASCII: u16 = 2;
    pub const SHORT: u16 = 3;
    pub const LONG: u16 = 4;
    pub const RATIONAL: u16 = 5;
    pub const UNDEFINED: u16 = 7;
    /// Exif 3.0 adds this one. TIFF has none such, and few programs know it.
    pub const UTF_8: u16 = 129;

    /// The bytes in one number of a type, and the numbers in one value.
    pub fn shape(kind: u16) -> Option<(usize, usize)> {
        match kind {
            BYTE | ASCII | 6 | UNDEFINED => Some((1, 1)),
            SHORT | 8 => Some((2, 1)),
            LONG | 9 | 11 | 13 => Some((4, 1)),
            RATIONAL | 10 => Some((4, 2)),
            12 | 16..=18 => Some((8, 1)),
            _ => None,
        }
    }
}

/// The values of one tag, in little-endian order.
#[derive(Clone)]
pub(in crate::files) struct Field {
    pub kind: u16,
    pub bytes: Vec<u8>,
}

impl Field {
    pub fn shorts(numbers: impl IntoIterator<Item = u16>) -> Self {
        Self { kind: kind::SHORT, bytes: numbers.into_iter().flat_map(u16::to_le_bytes).collect() }
    }

    pub fn longs(numbers: impl IntoIterator<Item = u32>) -> Self {
        Self { kind: kind::LONG, bytes: numbers.into_iter().flat_map(u32::to_le_bytes).collect() }
    }

    pub fn ratio(value: f64) -> Self {
        let scale = if value.fract() == 0.0 || value > 400_000.0 { 1.0 } else { 10_000.0 };
        Self { kind: kind::RATIONAL, ..Self::longs([(value * scale).round() as u32, scale as u32]) }
    }

    /// The values as unsigned numbers. A ratio gives two.
    pub fn numbers(&self) -> Vec<u64> {
        let (width, _) = kind::shape(self.kind).unwrap_or((1, 1));
        self.bytes.chunks_exact(width).map(|bytes| number(bytes, false)).collect()
    }

    pub fn reals(&self) -> Vec<f64> {
        let numbers = self.numbers();
        let (_, parts) = kind::shape(self.kind).unwrap_or((1, 1));
        let real = |parts: &[u64]| parts[0] as f64 / *parts.get(1).unwrap_or(&1) as f64;
        numbers.chunks_exact(parts).map(real).collect()
    }

    /// This field with the bytes of each number reversed.
    pub fn swapped(mut self) -> Self {
        let (width, _) = kind::shape(self.kind).unwrap_or((1, 1));
        self.bytes.chunks_exact_mut(width).for_each(<[u8]>::reverse);
        self
    }
}

fn number(bytes: &[u8], is_big_endian: bool) -> u64 {
    let append = |number: u64, &byte: &u8| number << 8 | u64::from(byte);
    if is_big_endian { bytes.iter().fold(0, append) } else { bytes.iter().rev().fold(0, append) }
}

/// Where a tag and its values lie.
#[derive(Clone, Copy)]
pub(in crate::files) struct Entry {
    pub kind: u16,
    pub at: u64,
    pub values_at: u64,
    pub length: u64,
}

pub(in crate::files) struct Directory {
    pub entries: BTreeMap<Tag, Entry>,
    /// Whether some entries were passed over, since their type, and so their length, is not known.
    has_unknown_types: bool,
    /// The offset of the next directory, or 0.
    pub next: u64,
    /// Where the offset of the next directory is written.
    pub next_at: u64,
}

/// Reads directories without believing any count that the file's length does not bear out.
pub(in crate::files) struct Reader<R> {
    pub source: R,
    pub length: u64,
    pub is_big_endian: bool,
    /// The bytes in an offset: 4, or 8 in a BigTIFF.
    pub word: usize,
    /// The offset of the first directory.
    pub first: u64,
    /// Bytes that may still be read. Many tags can point at the same large value.
    allowance: u64,
}

impl<R: Read + Seek> Reader<R> {
    pub fn new(mut source: R) -> Decoded<Self> {
        let length = source.seek(SeekFrom::End(0))?;
        let allowance = 4 * length + (64 << 20);
        let mut reader =
            Self { source, length, is_big_endian: false, word: 4, first: 0, allowance };
        let (is_big_endian, version) = match array(&reader.bytes(0, 4)?, 0) {
            Some([b'I', b'I', version @ (42 | 43), 0]) => (false, version),
            Some([b'M', b'M', 0, version @ (42 | 43)]) => (true, version),
            _ => return Err(Fault::damaged("it has no TIFF header")),
        };
        reader.is_big_endian = is_big_endian;
        reader.word = if version == 42 { 4 } else { 8 };

        let word = reader.word as u64;
        reader.first = number(&reader.bytes(word, word)?, reader.is_big_endian);
        Ok(reader)
    }

    fn bytes(&mut self, at: u64, length: u64) -> Decoded<Vec<u8>> {
        if at.saturating_add(length) > self.length {
            return Err(Fault::cut_short());
        }
        self.allowance =
            self.allowance.checked_sub(length).ok_or(Fault::damaged("its tags overlap"))?;
        let mut bytes = vec![0; length as usize];
        self.source.seek(SeekFrom::Start(at))?;
        self.source.read_exact(&mut bytes)?;
        Ok(bytes)
    }

    pub fn directory(&mut self, at: u64) -> Decoded<Directory> {
        let word = self.word;
        let is_big_endian = self.is_big_endian;
        let count_bytes = if word == 8 { 8 } else { 2 };
        let entry_bytes = 4 + 2 * word;
        let count = number(&self.bytes(at, count_bytes)?, is_big_endian);
        let table = self.bytes(at + count_bytes, count.saturating_mul(entry_bytes as u64))?;

        let mut entries = BTreeMap::new();
        let mut has_unknown_types = false;
        let starts = (at + count_bytes..).step_by(entry_bytes);
        for (start, bytes) in starts.zip(table.chunks_exact(entry_bytes)) {
            if let Some((tag, entry)) = self.entry(start, bytes) {
                entries.insert(tag, entry);
            } else {
                has_unknown_types = true;
            }
        }

        let next_at = at + count_bytes + table.len() as u64;
        let next =
            self.bytes(next_at, word as u64).map_or(0, |bytes| number(&bytes, is_big_endian));
        Ok(Directory { entries, has_unknown_types, next, next_at })
    }

    /// The entry whose `bytes` stand at `at`: a tag, a type, a count, and the values or their offset.
    fn entry(&self, at: u64, bytes: &[u8]) -> Option<(Tag, Entry)> {
        let word = self.word;
        let is_big_endian = self.is_big_endian;
        let tag = number(&bytes[..2], is_big_endian) as Tag;
        let kind = match number(&bytes[2..4], is_big_endian) as u16 {
            // Written again as plain text, the same bytes are read by every program.
            kind::UTF_8 => kind::ASCII,
            kind => kind,
        };
        let (width, parts) = kind::shape(kind)?;
        let length =
            number(&bytes[4..][..word], is_big_endian).checked_mul((width * parts) as u64)?;
        let is_inline = length <= word as u64;
        let values_at = if is_inline {
            at + 4 + word as u64
        } else {
            number(&bytes[4 + word..], is_big_endian)
        };
        Some((tag, Entry { kind, at, values_at, length }))
    }

    /// A tag's values, unless it is missing or they lie outside the file.
    pub fn field(&mut self, directory: &Directory, tag: Tag) -> Option<Field> {
        let &Entry { kind, values_at, length, .. } = directory.entries.get(&tag)?;
        let mut field = Field { kind, bytes: self.bytes(values_at, length).ok()? };
        // A comment claims to be plain bytes, though its characters follow the file's order.
        if self.is_big_endian && kind == kind::UNDEFINED && field.bytes.starts_with(UTF_16) {
            field.bytes[UTF_16.len()..].chunks_exact_mut(2).for_each(<[u8]>::reverse);
        }
        Some(if self.is_big_endian { field.swapped() } else { field })
    }

    pub fn numbers(&mut self, directory: &Directory, tag: Tag) -> Vec<u64> {
        self.field(directory, tag).map(|field| field.numbers()).unwrap_or_default()
    }

    pub fn number(&mut self, directory: &Directory, tag: Tag) -> Option<u64> {
        self.numbers(directory, tag).first().copied()
    }

    /// The directory that one of the [`POINTERS`] leads to.
    pub fn child(&mut self, directory: &Directory, tag: Tag) -> Option<Directory> {
        let at = self.number(directory, tag)?;
        self.directory(at).ok()
    }

    /// The `wanted` tags of a directory, and all those of the directories below it.
    pub fn tree(&mut self, directory: &Directory, wanted: impl Fn(Tag) -> bool) -> TagTree {
        self.branch(directory, &wanted, 2)
    }

    fn branch(
        &mut self,
        directory: &Directory,
        wanted: &dyn Fn(Tag) -> bool,
        depth: u8,
    ) -> TagTree {
        let mut tree = TagTree { is_partial: directory.has_unknown_types, ..TagTree::default() };
        for &tag in directory.entries.keys().filter(|&&tag| wanted(tag)) {
            if !POINTERS.contains(&tag) {
                match self.field(directory, tag) {
                    // An ordinary TIFF has no 64-bit whole numbers.
                    Some(field) if field.kind < 16 => {
                        tree.fields.insert(tag, field);
                    }
                    _ => tree.is_partial = true,
                }
            } else if depth > 0
                && let Some(child) = self.child(directory, tag)
            {
                let child = self.branch(&child, &|_| true, depth - 1);
                tree.is_partial |= child.is_partial;
                tree.children.insert(tag, child);
            }
        }
        tree
    }
}

/// A directory to be written, with those below it.
#[derive(Default)]
pub(in crate::files) struct TagTree {
    pub fields: BTreeMap<Tag, Field>,
    pub children: BTreeMap<Tag, TagTree>,
    /// Whether it was read from a directory that has fields which could not be copied.
    pub is_partial: bool,
}

impl TagTree {
    /// The start of a little-endian file whose first directory follows at once.
    pub const HEADER: [u8; 8] = *b"II*\0\x08\0\0\0";

    pub fn len(&self) -> usize {
        (self.fields.len() + self.children.len()).min(u16::MAX.into())
    }

    pub fn retain(&mut self, wanted: &dyn Fn(Tag, &Field) -> bool) {
        self.fields.retain(|&tag, field| wanted(tag, field));
        for child in self.children.values_mut() {
            child.retain(wanted);
        }
        self.children.retain(|_, child| child.len() > 0);
    }

    pub fn to_exif(&self) -> Vec<u8> {
        [&Self::HEADER[..], &self.to_bytes(Self::HEADER.len() as u32)].concat()
    }

    /// The bytes to write at the even offset `at`. They say that no directory follows.
    pub fn to_bytes(&self, at: u32) -> Vec<u8> {
        let values_at = at as usize + 2 + 12 * self.len() + 4;
        let mut table = (self.len() as u16).to_le_bytes().to_vec();
        let mut values = Vec::new();
        let mut fields = self.fields.clone();
        for (&tag, child) in &self.children {
            let offset = (values_at + values.len()) as u32;
            fields.insert(tag, Field::longs([offset]));
            values.extend(child.to_bytes(offset));
        }

        for (tag, Field { kind, mut bytes }) in fields.into_iter().take(self.len()) {
            let (width, parts) = kind::shape(kind).unwrap_or((1, 1));
            table.extend([tag, kind].map(u16::to_le_bytes).as_flattened());
            table.extend(((bytes.len() / (width * parts)) as u32).to_le_bytes());
            if bytes.len() > 4 {
                table.extend(((values_at + values.len()) as u32).to_le_bytes());
                bytes.resize(bytes.len().next_multiple_of(2), 0);
                values.extend(bytes);
            } else {
                bytes.resize(4, 0);
                table.extend(bytes);
            }
        }
        [table, vec![0; 4], values].concat()
    }
}
