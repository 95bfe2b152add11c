//! `rotate`, `unrotate` and `spin`.

use std::path::PathBuf;

use clap::Args;
use paintrot::lattice::{self, Record, Rotation, Spin};
use paintrot::report::{self, Report};
use paintrot::{Angle, Colour, Frame, Pivot, Size};

use super::failure::Failure;
use super::job::Job;
use super::options::{AngleArg, Save, frame, value};

#[derive(Args)]
pub struct RotateArgs {
    /// Your picture, or - for standard input
    image: PathBuf,
    #[command(flatten)]
    target: AngleArg,

    /// The picture to write, or - for a PNG on standard output. Only a PNG records how to undo the turn
    #[arg(short, long, value_name = "OUT.png")]
    output: PathBuf,

    #[command(flatten)]
    save: Save,

    /// The colour of the new corners [default: transparent]
    #[arg(long, value_name = "COLOUR", value_parser = value::<Colour>)]
    background: Option<Colour>,

    /// Keep the whole canvas (full), trim it to the picture (tight), keep the original size (same),
    /// or cut down until no new corner shows (inner), in the same proportions (fit) [default: tight, or
    /// same with --pivot]
    #[arg(long, ignore_case = true, value_parser = frame())]
    frame: Option<Frame>,

    /// The pixel that stays put under --frame same; 0,0 is the top left [default: the centre]
    #[arg(long, value_name = "X,Y", value_parser = value::<Pivot>, allow_hyphen_values = true)]
    pivot: Option<Pivot>,

    /// Interpolate, as an image editor does. Best for text and photographs, but it cannot be undone
    #[arg(long)]
    smooth: bool,
}

pub fn rotate(args: &RotateArgs, job: &mut Job) -> Result<Report, Failure> {
    let file = job.open_album(&args.image)?;
    let output = args.save.output(&args.output, job)?;
    job.check_room(&output, &file)?;
    let mut rotation =
        Rotation::new(args.target.turn().known().unwrap_or(Angle::from_degrees(0.0)?));
    rotation.smooth = args.smooth;
    rotation.frame = args.frame.or(args.pivot.map(|_| Frame::Same)).unwrap_or(rotation.frame);
    rotation.pivot = args.pivot;
    rotation.check(file.size())?;

    let mut album = job.decode_all(file)?;
    let pixel_shape = album.pictures()[0].pixel_shape().unwrap_or([1.0; 2]);
    let squared = album.on_paper();
    let angles =
        args.target.on_paper(pixel_shape).of_each(squared.as_ref().unwrap_or(&album), job)?;
    let mut is_described_by_flags = rotation.frame == Frame::Tight;
    let is_slanted = angles.iter().any(|angle| angle.degrees() % 90.0 != 0.0);
    if let Some(squared) = squared.filter(|_| is_slanted) {
        (album, is_described_by_flags) = (squared, false);
        let stretched = |at: u32, axis: usize| ((f64::from(at) + 0.5) * pixel_shape[axis]) as u32;
        rotation.pivot =
            args.pivot.map(|Pivot { x, y }| Pivot { x: stretched(x, 0), y: stretched(y, 1) });
        job.warn([format!(
            "the pixels of '{}' are not square, so some rows or columns were doubled to turn it as on paper",
            args.image.display()
        )]);
    }
    rotation.background = args.background.or(output.corners_for(album.pictures(), args.smooth));
    let turned = rotation.apply_each(&album, &angles)?;
    if args.background.is_none() && turned.has_corners() {
        job.warn(output.corner_warning(album.pictures(), args.smooth));
    }
    let has_corners = turned.album.pictures().iter().any(|page| page.background().is_some());
    let is_idle = args.background.is_some() && !has_corners;
    job.warn_if_idle(is_idle, "--background", "no new corner shows");
    let can_be_undone = output.keeps_pixels_but_no_record() && album.pictures().len() == 1;
    if let Some(record) = turned.record.filter(|_| can_be_undone) {
        let (angle, size) = (record.angle().degrees(), record.size());
        let way = match is_described_by_flags {
            true => format!("give unrotate --angle {angle} --size {size}"),
            false => "you would have to write a .png".to_owned(),
        };
        job.remark(format!("Only a PNG holds the record of a turn. To undo this one, {way}."));
    }
    let holds_a_record = output.holds_a_record();
    job.write_album(output, &turned.album, turned.record.filter(|_| holds_a_record))?;
    // Without a pivot, its one warning is of a missing record, which no other file would have had.
    let report = report::turned(&turned);
    Ok(if holds_a_record || args.pivot.is_some() { report } else { report.without_warnings() })
}

#[derive(Args)]
pub struct UnrotateArgs {
    /// A picture that `rotate` wrote
    image: PathBuf,

    /// The picture to write: .png, .bmp, .jpg, .gif or .tiff, or - for a PNG on standard output
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,

    #[command(flatten)]
    save: Save,

    /// The angle that it was turned by, if the file no longer records it
    #[arg(long, requires = "size", value_parser = value::<Angle>, allow_hyphen_values = true)]
    angle: Option<Angle>,

    /// Its size before it was turned, if the file no longer records it
    #[arg(long, requires = "angle", value_name = "WxH", value_parser = value::<Size>)]
    size: Option<Size>,
}

pub fn unrotate(args: &UnrotateArgs, job: &mut Job) -> Result<Report, Failure> {
    const NO_RECORD: &str = "there is no record of a rotation. Only a PNG from paintrot rotate has one, and \
                             editors drop it; give the --angle it was turned by and its original --size";
    let file = job.open_album(&args.image)?;
    let record = match args.angle.zip(args.size) {
        Some((angle, size)) => Record::new(angle, size),
        None => file.record()?.ok_or_else(|| Failure::in_file(&args.image, NO_RECORD))?,
    };
    let output = args.save.output(&args.output, job)?;
    job.check_room(&output, &file)?;
    let original = lattice::unrotate_all(&job.decode_all(file)?, &record)
        .map_err(|error| Failure::in_file(&args.image, error))?;
    job.write_album(output, &original, None)?;
    Ok(report::unrotation(&record))
}

#[derive(Args)]
pub struct SpinArgs {
    /// Your picture, or - for standard input
    image: PathBuf,

    /// A .gif for an animation, or a .png for a sprite sheet
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,

    #[command(flatten)]
    save: Save,

    /// Frames in one turn, from 2 to 720
    #[arg(long, value_name = "N", default_value_t = 72)]
    frames: u32,

    /// Cells in each row of a sprite sheet [default: all in one row]
    #[arg(long, value_name = "N")]
    columns: Option<u32>,

    /// The pixel that stays put in every frame; 0,0 is the top left [default: the centre]
    #[arg(long, value_name = "X,Y", value_parser = value::<Pivot>, allow_hyphen_values = true)]
    pivot: Option<Pivot>,

    /// The colour around the picture [default: transparent]
    #[arg(long, value_name = "COLOUR", value_parser = value::<Colour>)]
    background: Option<Colour>,

    /// Interpolate each frame, as an image editor does. Best for text and photographs
    #[arg(long)]
    smooth: bool,
}

pub fn spin(args: &SpinArgs, job: &mut Job) -> Result<Report, Failure> {
    let file = job.open_picture(&args.image)?;
    let output = args.save.output(&args.output, job)?;
    if output.is_gif() && args.columns.is_some() {
        return Err(Failure::usage(
            "--columns lays out a sprite sheet, and a .gif is an animation; write a .png",
        ));
    }
    let picture = job.decode(file)?;
    let solid = output.corners_for(std::slice::from_ref(&picture), args.smooth);
    let mut spin = Spin::new(args.frames);
    (spin.pivot, spin.background, spin.smooth) =
        (args.pivot, args.background.or(solid), args.smooth);
    if output.is_gif() {
        job.begin("Choosing colours");
        let animation = spin.animation(&picture)?;
        job.write_animation(output, &animation)?;
        return Ok(report::spin(&animation));
    }
    let sheet = spin.sheet(&picture, args.columns)?;
    job.write_picture(output, &sheet)?;
    Ok(report::sprite_sheet(&sheet))
}
