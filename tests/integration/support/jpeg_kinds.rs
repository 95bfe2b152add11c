//! Makes a small JPEG of every kind, from random coefficients. No encoder writes them all.

/// Blocks across and down in one unit of an interleaved scan.
type Sampling = [usize; 2];
/// The first coefficients of a block, in zigzag order. The others are zero.
type Block = [i32; 6];

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Scans {
    Interleaved,
    Separate,
    Progressive,
}

#[derive(Debug, Clone)]
pub struct Kind {
    pub samplings: Vec<Sampling>,
    /// That in Adobe's segment, if there is one: 0 for none, 1 for YCbCr and 2 for YCCK.
    pub transform: Option<u8>,
    pub scans: Scans,
    pub sides: [usize; 2],
}

/// One to four components, each whole or halved either way, and some coarser samplings of colour.
pub fn all() -> Vec<Kind> {
    const USUAL: [Sampling; 4] = [[1, 1], [2, 1], [1, 2], [2, 2]];
    const COARSE: [Sampling; 6] = [[3, 1], [1, 3], [3, 2], [4, 1], [1, 4], [4, 2]];
    let transforms: [&[Option<u8>]; 4] =
        [&[None], &[None], &[None, Some(0), Some(1)], &[None, Some(0), Some(2)]];
    let mut kinds = Vec::new();
    for (count, transforms) in (1..).zip(transforms) {
        let usual = (0..1 << (2 * count)).map(|digits: usize| {
            (0..count).map(|at| USUAL[digits >> (2 * at) & 3]).collect::<Vec<_>>()
        });
        let coarse = COARSE.map(|first| [first, [1, 1], [1, 1], first][..count].to_vec());
        for samplings in usual.chain(coarse) {
            for &transform in transforms {
                for scans in [Scans::Interleaved, Scans::Separate, Scans::Progressive] {
                    let kind =
                        |sides| Kind { samplings: samplings.clone(), transform, scans, sides };
                    kinds.extend([[32, 32], [37, 23], [3, 41]].map(kind));
                }
            }
        }
    }
    kinds.retain(|kind| kind.scans != Scans::Interleaved || kind.can_interleave());
    kinds
}

fn segment(marker: u8, data: &[u8]) -> Vec<u8> {
    [&[0xff, marker], &(data.len() as u16 + 2).to_be_bytes(), data].concat()
}

impl Kind {
    /// The standard allows ten blocks to a unit.
    fn can_interleave(&self) -> bool {
        self.samplings.len() > 1 && self.samplings.iter().map(|[h, v]| h * v).sum::<usize>() <= 10
    }

    pub fn file(&self) -> Vec<u8> {
        let mut file = vec![0xff, 0xd8];
        if let Some(transform) = self.transform {
            file.extend(segment(0xee, &[&b"Adobe\0\x64\0\0\0\0"[..], &[transform]].concat()));
        }
        file.extend(segment(0xdb, &[&[0][..], &[8; 64]].concat()));
        let [width, height] = self.sides.map(|side| side as u8);
        let mut frame = vec![8, 0, height, 0, width, self.samplings.len() as u8];
        frame.extend(
            (1..).zip(&self.samplings).flat_map(|(id, &[h, v])| [id, (h << 4 | v) as u8, 0]),
        );
        file.extend(segment(if self.scans == Scans::Progressive { 0xc2 } else { 0xc0 }, &frame));
        for class in [0, 0x10] {
            // Each size of number is its own code, of four bits. Size 0 also ends a block.
            let counts = (1..=16).map(|bits| if bits == 4 { 9 } else { 0 });
            file.extend(segment(
                0xc4,
                &[class].into_iter().chain(counts).chain(0..9).collect::<Vec<_>>(),
            ));
        }
        let all: Vec<_> = (0..self.samplings.len()).collect();
        let together = self.scans != Scans::Separate && self.can_interleave();
        let last = if self.scans == Scans::Progressive { 0 } else { 63 };
        for components in all.chunks(if together { 4 } else { 1 }) {
            file.extend(self.scan(components, [0, last]));
        }
        if last == 0 {
            for components in all.chunks(1) {
                file.extend(self.scan(components, [1, 63]));
            }
        }
        [file, vec![0xff, 0xd9]].concat()
    }

    /// The component and the place of each block of a scan, in order.
    fn places(&self, components: &[usize]) -> Vec<[usize; 3]> {
        let finest = [0, 1].map(|axis| self.samplings.iter().map(|own| own[axis]).max().unwrap());
        let is_alone = components.len() == 1;
        let [columns, rows] = [0, 1].map(|axis| {
            let share = if is_alone { self.samplings[components[0]][axis] } else { 1 };
            (self.sides[axis] * share).div_ceil(8 * finest[axis])
        });
        let mut places = Vec::new();
        for unit in 0..columns * rows {
            for &component in components {
                let [h, v] = if is_alone { [1, 1] } else { self.samplings[component] };
                let [left, top] = [unit % columns * h, unit / columns * v];
                places.extend((0..h * v).map(|at| [component, left + at % h, top + at / h]));
            }
        }
        places
    }

    fn scan(&self, components: &[usize], [first, last]: [u8; 2]) -> Vec<u8> {
        let mut head = vec![components.len() as u8];
        head.extend(components.iter().flat_map(|&component| [component as u8 + 1, 0]));
        head.extend([first, last, 0]);
        let mut numbers = Vec::new();
        let mut before = [0; 4];
        for place in self.places(components) {
            let block = block(place);
            if first == 0 {
                numbers.push(block[0] - std::mem::replace(&mut before[place[0]], block[0]));
            }
            if last > 0 {
                numbers.extend(block[1..].iter().chain(&[0]));
            }
        }
        [segment(0xda, &head), coded(&numbers)].concat()
    }
}

fn block([component, x, y]: [usize; 3]) -> Block {
    let mut random = fastrand::Rng::with_seed((component << 16 | x << 8 | y) as u64);
    let mut block = [(); 6].map(|()| random.i32(1..6) * [1, -1][random.usize(..2)]);
    block[0] = random.i32(-40..40);
    block
}

fn coded(numbers: &[i32]) -> Vec<u8> {
    let mut bits = Vec::new();
    for &number in numbers {
        let size = 32 - number.unsigned_abs().leading_zeros();
        let word = size << size | (number - i32::from(number < 0)) as u32 & ((1 << size) - 1);
        bits.extend((0..4 + size).rev().map(|at| (word >> at & 1) as u8));
    }
    bits.resize(bits.len().next_multiple_of(8), 1);
    let bytes = bits.chunks(8).map(|bits| bits.iter().fold(0, |byte, bit| byte << 1 | bit));
    bytes.flat_map(|byte| if byte == 0xff { vec![byte, 0] } else { vec![byte] }).collect()
}
