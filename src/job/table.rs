//! The recipes for many angles at once.

use std::str::FromStr;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use super::choices::Choices;
use super::subject::Known;
use super::task::Task;
use super::turn::Aim;
use crate::error::{Error, Result};
use crate::geometry::{Angle, degrees_as_written};
use crate::planner::{self, Request};
use crate::progress::Progress;
use crate::report::{self, AngleRow, Report};
use crate::{limits, threads};

/// `FROM..TO`, in degrees with whole turns left in, so that `0..360` goes once round.
#[derive(Debug, Clone, Copy)]
pub(crate) struct AngleRange {
    from: f64,
    to: f64,
}

impl FromStr for AngleRange {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match text.split_once("..") {
            // The third point of 1...5 could be a decimal one.
            Some((from, to)) if !to.starts_with('.') => {
                Ok(Self { from: degrees_as_written(from)?, to: degrees_as_written(to)? })
            }
            _ => Err(Error::value("range", text, "give the first and the last angle, like 0..90")),
        }
    }
}

impl AngleRange {
    /// The degrees from its first angle towards its last, `step` apart.
    pub fn degrees(self, step: f64) -> Result<Vec<f64>> {
        /// Rounding leaves less than this, in steps and in degrees, so that 7 steps of 360/7 reach 360.
        const SLACK: f64 = 1e-9;
        if step <= 0.0 {
            return Err(Error::value("step", step, "give more than 0 degrees, like 15 or 360/7"));
        }
        let span = self.to - self.from;
        let rows = (span.abs() / step + SLACK).floor() + 1.0;
        if rows > limits::TABLE_ROWS as f64 {
            return Err(Error::TooLarge {
                found: format!("the table would have {} rows", rows.min(1e15)),
                limit: format!("{} rows", limits::TABLE_ROWS),
                advice: "take a larger step, or fewer angles",
            });
        }
        let all = (0..rows as u32).map(|row| self.from + f64::from(row) * step.copysign(span));
        // Three steps of 0.1 should be the 0.3 that someone would type, and 0 should have no sign.
        Ok(all.map(|degrees| (degrees * 1e12).round() / 1e12 + 0.0).collect())
    }
}

/// Plans each of `degrees` in both looks, or in the one that was chosen.
pub(crate) fn table(
    degrees: &[f64],
    choices: &Choices,
    known: Known,
    progress: &Progress,
) -> Result<Report> {
    let choices = Choices { skips_the_table: true, ..*choices };
    let request = Task::beside(None, Aim::By(Angle::wrapping(0.0)), &choices, known)?.request;
    let done = AtomicU32::new(0);
    let rows = threads::map(degrees, |&one| {
        let row = row(one, &request);
        progress.set(done.fetch_add(1, Relaxed) + 1, degrees.len() as u32);
        row
    });
    let rows: Vec<AngleRow> = rows.into_iter().collect::<Result<_>>()?;
    Ok(report::angles(&request, &rows))
}

fn row(degrees: f64, request: &Request) -> Result<AngleRow> {
    let request = Request { angle: Angle::from_degrees(degrees)?, ..request.clone() };
    let mut row = AngleRow { degrees, skews_only: None, smooth: None };
    if !request.smooth {
        let plans = planner::plan(&Request { skews_only: true, ..request.clone() })?;
        row.skews_only = Some(plans.recommended().clone());
    }
    if !request.skews_only && (request.smooth || request.app.can_blend()) {
        let plans = planner::plan(&Request { smooth: true, ..request })?;
        row.smooth = Some(plans.recommended().clone());
    }
    Ok(row)
}
