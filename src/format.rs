//! The version stamp on everything that is saved as JSON.

use serde::de::DeserializeOwned;
use serde_json::Value;

use crate::error::{Error, Result};

/// The `"format"` that this release writes, and the newest that it reads.
pub(crate) const VERSION: u64 = 1;

/// Reads a stamped JSON object. The stamp comes first, since a newer format may have another shape.
pub(crate) fn read<T: DeserializeOwned>(what: &'static str, json: &str) -> Result<T> {
    let damaged = |cause| Error::saved(what, format!("it is damaged ({cause}); make it again"));
    let value: Value = serde_json::from_str(json).map_err(damaged)?;
    match value.get("format").and_then(Value::as_u64) {
        Some(VERSION) => serde_json::from_value(value).map_err(damaged),
        Some(found) if found > VERSION => Err(Error::NewerFormat { what, found, known: VERSION }),
        _ => Err(Error::saved(what, "it has no \"format\": 1, so paintrot did not write it")),
    }
}
