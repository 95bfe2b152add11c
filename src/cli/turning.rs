//! `rotate`, `unrotate` and `spin`.

use std::path::PathBuf;

use clap::Args;

use super::failure::Failure;
use super::invocation::Invocation;
use super::options::{AngleArg, Save, frame, value};
use crate::job::{self, Destination, Turning};
use crate::lattice::{self, Record, Spin};
use crate::report::{self, Report};
use crate::{Angle, Colour, Frame, Pivot, Size};

#[derive(Args)]
pub(super) struct RotateArgs {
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

pub(super) fn rotate(args: &RotateArgs, run: &mut Invocation) -> Result<Report, Failure> {
    let file = run.open_album(&args.image)?;
    let output = args.save.output(&args.output, run)?;
    run.check_room(&output, &file)?;
    let RotateArgs { smooth, frame, pivot, background, .. } = *args;
    let turning = Turning { smooth, frame, pivot, background };
    turning.check(args.target.angle, file.size())?;
    let destination = Destination {
        name: output.path().display().to_string(),
        format: output.format()?,
        saving: args.save.saving(),
    };
    let subject = run.decode_all(file)?;

    run.begin("Turning the picture");
    let turned = run.take(job::rotate(args.target.angle, &turning, &subject, &destination)?);
    run.write_album(output, &turned.album, turned.record)?;
    Ok(report::turned(&turned))
}

#[derive(Args)]
pub(super) struct UnrotateArgs {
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

pub(super) fn unrotate(args: &UnrotateArgs, run: &mut Invocation) -> Result<Report, Failure> {
    const NO_RECORD: &str = "there is no record of a rotation. Only a PNG from paintrot rotate has one, and \
                             editors drop it; give the --angle it was turned by and its original --size";
    let file = run.open_album(&args.image)?;
    let record = match args.angle.zip(args.size) {
        Some((angle, size)) => Record::new(angle, size),
        None => file.record()?.ok_or_else(|| Failure::in_file(&args.image, NO_RECORD))?,
    };
    let output = args.save.output(&args.output, run)?;
    run.check_room(&output, &file)?;
    let original = lattice::unrotate_all(run.decode_all(file)?.album(), &record)
        .map_err(|error| Failure::in_file(&args.image, error))?;
    run.write_album(output, &original, None)?;
    Ok(report::unrotation(&record))
}

#[derive(Args)]
pub(super) struct SpinArgs {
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

pub(super) fn spin(args: &SpinArgs, run: &mut Invocation) -> Result<Report, Failure> {
    let file = run.open_picture(&args.image)?;
    let output = args.save.output(&args.output, run)?;
    if output.is_gif() && args.columns.is_some() {
        return Err(Failure::usage(
            "--columns lays out a sprite sheet, and a .gif is an animation; write a .png",
        ));
    }
    let subject = run.decode(file)?;
    let picture = subject.picture();
    let solid = output.format()?.corners_for(subject.album().pictures(), args.smooth);
    let mut spin = Spin::new(args.frames);
    spin.pivot = args.pivot;
    spin.background = args.background.or(solid);
    spin.smooth = args.smooth;
    if output.is_gif() {
        run.begin("Choosing colours");
        let animation = spin.animation(picture)?;
        run.write_animation(output, &animation)?;
        return Ok(report::spin(&animation));
    }
    let sheet = spin.sheet(picture, args.columns)?;
    run.write_picture(output, &sheet)?;
    Ok(report::sprite_sheet(&sheet))
}
