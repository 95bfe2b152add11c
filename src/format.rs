//! The version stamp on everything that is saved as JSON.

use serde::de::DeserializeOwned;
use serde_json::Value;

use crate::error::{Error, Result};

/// The `"format"` of every report and saved plan.
pub(crate) const VERSION: u64 = 1;

/// Reads a stamped JSON object of any format up to `known`. The stamp is read first, since a newer
/// format may have another shape.
pub(crate) fn read<T: DeserializeOwned>(what: &'static str, known: u64, json: &str) -> Result<T> {
    let damaged = |cause| Error::saved(what, format!("it is damaged ({cause}); make it again"));
    let value: Value = serde_json::from_str(json).map_err(damaged)?;
    match value.get("format").and_then(Value::as_u64) {
        Some(found) if found > known => Err(Error::NewerFormat { what, found, known }),
        Some(1..) => serde_json::from_value(value).map_err(damaged),
        _ => Err(Error::saved(what, "it has no \"format\": 1, so paintrot did not write it")),
    }
}
