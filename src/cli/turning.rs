//! `rotate`, `unrotate` and `spin`.

use std::path::PathBuf;

use clap::Args;
use paintrot::lattice::{self, Record};
use paintrot::report::{self, Report};
use paintrot::{Angle, Colour, Size};

use super::failure::Failure;
use super::job::Job;
use super::options::{AngleArg, value};

#[derive(Args)]
pub struct RotateArgs {
    /// Your picture
    image: PathBuf,
    #[command(flatten)]
    target: AngleArg,

    /// The picture to write. Only a PNG records how to undo the turn
    #[arg(short, long, value_name = "OUT.png")]
    output: PathBuf,

    /// The colour of the new corners [default: transparent]
    #[arg(long, value_name = "COLOUR", value_parser = value::<Colour>)]
    background: Option<Colour>,
}

pub fn rotate(args: &RotateArgs, job: &mut Job) -> Result<Report, Failure> {
    let file = job.open_picture(&args.image)?;
    let output = job.picture_output(&args.output)?;
    let size = Record::new(args.target.angle, file.size()).turned_size()?;
    let picture = job.decode(file)?;
    let (turned, record) = lattice::rotate(&picture, args.target.angle, args.background)?;
    let losses = output.write_rotated(&turned, record, job.begin("Writing the picture"))?;
    job.keep(output, &losses);
    Ok(report::rotation(&record, size))
}

#[derive(Args)]
pub struct UnrotateArgs {
    /// A picture that `rotate` wrote
    image: PathBuf,

    /// The picture to write: .png, .bmp, .jpg, .gif or .tiff
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,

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
    let file = job.open_picture(&args.image)?;
    let record = match args.angle.zip(args.size) {
        Some((angle, size)) => Record::new(angle, size),
        None => file.record()?.ok_or_else(|| Failure::in_file(&args.image, NO_RECORD))?,
    };
    let output = job.picture_output(&args.output)?;
    let original = lattice::unrotate(&job.decode(file)?, &record)
        .map_err(|error| Failure::in_file(&args.image, error))?;
    job.write_picture(output, &original)?;
    Ok(report::unrotation(&record))
}

#[derive(Args)]
pub struct SpinArgs {
    /// Your picture
    image: PathBuf,

    /// The animation to write
    #[arg(short, long, value_name = "OUT.gif")]
    output: PathBuf,

    /// Frames in one turn, from 2 to 720
    #[arg(long, value_name = "N", default_value_t = 72)]
    frames: u32,

    /// The colour around the picture [default: transparent]
    #[arg(long, value_name = "COLOUR", value_parser = value::<Colour>)]
    background: Option<Colour>,
}

pub fn spin(args: &SpinArgs, job: &mut Job) -> Result<Report, Failure> {
    let file = job.open_picture(&args.image)?;
    let output = job.picture_output(&args.output)?;
    let picture = job.decode(file)?;
    job.begin("Choosing colours");
    let animation = lattice::spin(&picture, args.frames, args.background)?;
    job.write_animation(output, &animation)?;
    Ok(report::spin(&animation))
}
