//! `orbits trace`, `orbits map` and `orbits scan`.

use std::path::PathBuf;

use crate::Angle;
use crate::lattice::{self, Colouring, Dynamics, Point};
use crate::report::{self, Report};
use clap::{Args, Subcommand, ValueEnum};

use super::failure::Failure;
use super::invocation::Invocation;
use super::options::{Save, value};

const FOLLOWING: &str = "Following orbits";

#[derive(Subcommand)]
pub(super) enum Orbits {
    /// Follow one point until it comes back
    #[command(after_help = "Examples:
  paintrot orbits trace 2pi/7 10,0
  paintrot orbits trace pi/5 700,411 -o orbit.png")]
    Trace {
        #[command(flatten)]
        step: OrbitStep,

        /// The point to start from, with y up
        #[arg(value_name = "X,Y", value_parser = value::<Point>, allow_hyphen_values = true)]
        start: Point,

        /// Plot the orbit, or animate it if the name ends in .gif
        #[arg(short, long, value_name = "OUT")]
        output: Option<PathBuf>,

        #[command(flatten)]
        save: Save,
    },

    /// Draw the lattice with one colour for each orbit
    #[command(after_help = "Examples:
  paintrot orbits map 2pi/7 --size 2048 -o map.png
  paintrot orbits map 2pi/5 --size 1024 --color length -o lengths.png
  paintrot orbits map 2pi/7 --size 1024 --power 7 -o seventh.png")]
    Map {
        #[command(flatten)]
        step: OrbitStep,

        /// The side of the square to draw, up to 8192
        #[arg(long, value_name = "N", default_value_t = 512)]
        size: u32,

        /// What the colours show
        #[arg(long, alias = "colour", default_value = "orbit")]
        color: Color,

        /// The picture to write
        #[arg(short, long, value_name = "OUT.png")]
        output: PathBuf,

        #[command(flatten)]
        save: Save,
    },

    /// See whether every orbit through a disc closes
    #[command(after_help = "Examples:
  paintrot orbits scan pi/5 --radius 200
  paintrot orbits scan 1rad --radius 1000 --max-steps 100000")]
    Scan {
        #[command(flatten)]
        step: OrbitStep,

        /// Start from every point this near to the origin, up to 4096
        #[arg(long, value_name = "R")]
        radius: u32,
    },
}

#[derive(Args)]
pub(super) struct OrbitStep {
    /// How far to turn, clockwise: 30, -22.5, 30ccw, 0.5rad or pi/5
    #[arg(value_parser = value::<Angle>, allow_hyphen_values = true)]
    angle: Angle,

    /// Turn K times in each step, up to 1000
    #[arg(long, value_name = "K", default_value_t = 1)]
    power: u32,

    /// Call an orbit open after this many steps, up to 1000000000 [default: 10000000]
    #[arg(long, value_name = "N")]
    max_steps: Option<u32>,
}

impl OrbitStep {
    fn dynamics(&self) -> Dynamics {
        let mut dynamics = Dynamics::new(self.angle);
        dynamics.power = self.power;
        dynamics.max_steps = self.max_steps.unwrap_or(dynamics.max_steps);
        dynamics
    }
}

#[derive(Clone, Copy, ValueEnum)]
pub(super) enum Color {
    /// A colour for each orbit, alike for neighbours
    Orbit,
    /// Grey by period, modulo 256
    Length,
}

pub(super) fn run(command: &Orbits, run: &mut Invocation) -> Result<Report, Failure> {
    match command {
        Orbits::Trace { step, start, output, save } => {
            let output = save.if_named(output.as_deref(), run)?;
            let trace = lattice::trace(step.dynamics(), *start, run.begin(FOLLOWING))?;
            match output {
                Some(gif) if gif.is_gif() => {
                    run.write_animation(gif, &report::orbit_animation(&trace))?;
                }
                Some(plot) => run.write_picture(plot, &report::orbit_plot(&trace))?,
                None => {}
            }
            Ok(report::trace(&trace))
        }
        Orbits::Map { step, size, color, output, save } => {
            let output = save.output(output, run)?;
            let colouring = match color {
                Color::Orbit => Colouring::Orbit,
                Color::Length => Colouring::Length,
            };
            let map = lattice::map(step.dynamics(), *size, colouring, run.begin(FOLLOWING))?;
            run.write_picture(output, &map)?;
            Ok(report::census(map.census()))
        }
        Orbits::Scan { step, radius } => {
            Ok(report::census(&lattice::scan(step.dynamics(), *radius, run.begin(FOLLOWING))?))
        }
    }
}
