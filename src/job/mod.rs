//! Each job, once. A front end turns what a person did into a job, and shows its outcome.
//!
//! | A job takes | Which is |
//! |---|---|
//! | a [`Turn`], or only its [`Aim`] | an angle, a way to find one, or a recipe |
//! | [`Choices`], or [`Turning`] without a paint program | all else that the person chose |
//! | a [`Subject`], or what is [`Known`] of one | their picture |

mod choices;
mod planning;
mod preview;
mod rotate;
mod row;
mod subject;
mod table;
mod task;
mod turn;

pub(crate) use choices::Choices;
pub(crate) use planning::{Planned, check, compare, plan};
pub(crate) use preview::preview;
pub(crate) use rotate::{Destination, Turning, rotate};
pub(crate) use row::Row;
pub(crate) use subject::{Known, Subject};
pub(crate) use table::{AngleRange, table};
pub(crate) use turn::{Aim, Turn};

use crate::report::Note;

/// What a job made, and what the person should know of it.
pub(crate) struct Outcome<T> {
    pub made: T,
    pub notes: Vec<Note>,
}
