//! Likeness as the product measures it, and as an independent program does.

use std::path::Path;

use paintrot::{Framing, Picture, Procedure, Rows, Simulation};

use super::{Desk, repository};

pub fn likeness(procedure: &Procedure, picture: &Picture) -> Option<f64> {
    let simulation = Simulation::new(procedure, picture.size()).unwrap();
    simulation.render(picture, Framing::default()).unwrap().likeness()
}

/// What `tests/tools/likeness.py` makes of a file on `desk`, which is `original` turned by about `degrees`.
pub fn independent_likeness(desk: &Desk, original: &Path, turned: &str, degrees: f64) -> f64 {
    let program = repository("tests/tools/likeness.py");
    let line =
        format!("$PYTHON '{}' '{}' {turned} {degrees}", program.display(), original.display());
    desk.tool(&line).split_whitespace().nth(1).unwrap().parse().unwrap()
}
