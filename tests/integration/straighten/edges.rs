//! Soft pictures and hard ones.

use paintrot::{Colour, Edges, Layout, Picture};

use crate::support::{load, random_picture, repository, size};

fn disc(is_soft: bool) -> Picture {
    Picture::from_fn(size(200, 200), Layout::RGBA, |x, y| {
        let inside = 60.0 - (f64::from(x) - 99.7).hypot(f64::from(y) - 99.4);
        let opacity = if is_soft { 255.0 * inside } else { 255.0 * inside.signum() };
        Colour::from_rgba([200, 30, 30, opacity as u8])
    })
}

#[test]
fn text_photographs_and_soft_logos_are_soft() {
    let text = load(repository("tests/data/cases/small-print.png"));
    // As in ClearType, each channel is taken a third of a pixel further on, in seven levels.
    let fringed = Picture::from_fn(size(198, 200), Layout::RGB, |x, y| {
        let level = |channel: u32| {
            let thirds = (0..3).map(|step| text.pixel((3 * x + channel + step) / 3, y).rgba()[0]);
            ((thirds.map(u32::from).sum::<u32>() + 63) / 127 * 255 / 6) as u8
        };
        Colour::from_rgba([level(0), level(1), level(2), 255])
    });
    let grain = random_picture(&mut fastrand::Rng::with_seed(183), size(300, 200), Layout::RGB);
    let few_greys = [3, 4, 6].map(|greys: u32| {
        Picture::from_fn(size(200, 200), Layout::RGB, |x, y| {
            let ink = (u32::from(255 - text.pixel(x, y).rgba()[0]) * (greys - 1) + 127) / 255;
            let [red, green, blue] =
                [235, 200, 90].map(|fall| (255 - fall * ink / (greys - 1)) as u8);
            Colour::from_rgba([red, green, blue, 255])
        })
    });
    let four_greys = load(repository("tests/data/cases/tilts/fewgreys.png"));
    for (number, picture) in
        [text, fringed, grain, disc(true), four_greys].iter().chain(&few_greys).enumerate()
    {
        assert_eq!(Edges::of(picture), Edges::Soft, "{number}");
    }
}

#[test]
fn sprites_tile_sheets_and_drawings_are_hard() {
    let mut random = fastrand::Rng::with_seed(184);
    let tiles: Vec<[u8; 3]> = (0..64).map(|_| [(); 3].map(|()| random.u8(4..20))).collect();
    // Each tile has five shades of a colour of its own.
    let sheet = Picture::from_fn(size(128, 128), Layout::RGB, |x, y| {
        let shade = random.u8(8..13);
        let [red, green, blue] = tiles[(y / 16 * 8 + x / 16) as usize].map(|level| level * shade);
        Colour::from_rgba([red, green, blue, 255])
    });
    let cases = [
        "wheel-16px.png",
        "tilts/sprite.png",
        "parts/shadow.png",
        "jobs/greys.png",
        "keep/indexed-sprite.png",
        "keep/scan-1bit-300dpi.tif",
        "photos/fax-straight.tif",
    ];
    let files = cases.map(|name| load(repository("tests/data/cases").join(name)));
    let dot = Picture::from_fn(size(1, 1), Layout::RGB, |_, _| Colour::WHITE);
    for (number, picture) in [sheet, disc(false), dot].iter().chain(&files).enumerate() {
        assert_eq!(Edges::of(picture), Edges::Hard, "{number}");
    }
}

#[test]
fn a_small_shaded_figure_is_hard_unless_its_outline_fades() {
    for ground in [[0; 4], [255, 0, 255, 255]] {
        for (fades, edges) in [(false, Edges::Hard), (true, Edges::Soft)] {
            let ball = Picture::from_fn(size(32, 32), Layout::RGBA, |x, y| {
                let depth = 13.0 - (f64::from(x) - 15.3).hypot(f64::from(y) - 15.6);
                let cover = if fades { depth.clamp(0.0, 1.0) } else { f64::from(depth > 0.0) };
                let shade = if depth < 2.0 { 20.0 } else { (16.0 * depth.floor()).min(250.0) };
                let own = [shade, shade / 2.0, 20.0, 255.0];
                Colour::from_rgba([0, 1, 2, 3].map(|at| {
                    let behind =
                        if ground[3] == 0 && at < 3 { own[at] } else { f64::from(ground[at]) };
                    (behind + cover * (own[at] - behind)).round() as u8
                }))
            });
            assert_eq!(Edges::of(&ball), edges, "{ground:?}");
        }
    }
}

#[test]
fn a_bevelled_button_is_hard() {
    let button = Picture::from_fn(size(90, 40), Layout::GREY, |x, y| {
        let level = match (x.min(y), (89 - x).min(39 - y)) {
            (..6, _) | (_, ..6) => 192,
            (_, 6) => 0,
            (6, _) => 255,
            (_, 7) => 128,
            _ => 192,
        };
        Colour::from_rgba([level, level, level, 255])
    });
    assert_eq!(Edges::of(&button), Edges::Hard);
}

#[test]
fn stray_near_twins_do_not_make_a_sprite_soft() {
    let mut random = fastrand::Rng::with_seed(185);
    for case in 0..20 {
        let colours = [(); 6].map(|()| [(); 3].map(|()| random.u8(2..254)));
        let blocks = [(); 64].map(|()| colours[random.usize(..6)]);
        let sprite = Picture::from_fn(size(40, 40), Layout::RGB, |x, y| {
            let stray = u8::from(random.u8(..25) == 0);
            let block = blocks[(y / 5 * 8 + x / 5) as usize];
            let [red, green, blue] = block.map(|level| level - 2 * stray + stray * random.u8(..5));
            Colour::from_rgba([red, green, blue, 255])
        });
        assert_eq!(Edges::of(&sprite), Edges::Hard, "{case}");
    }
}

#[test]
#[ignore = "needs the pictures in ../shared"]
fn real_pictures_are_told_apart() {
    for (name, edges) in [
        ("images/real/chelsea.png", Edges::Soft),
        ("images/real/page.png", Edges::Soft),
        ("images/jpeg/Landscape_1.jpg", Edges::Soft),
        ("cases/windows-10-paint.png", Edges::Soft),
        ("images/real/sensei.png", Edges::Hard),
        ("scans/music.png", Edges::Hard),
    ] {
        assert_eq!(Edges::of(&load(repository("../shared").join(name))), edges, "{name}");
    }
}
