//! The words, the guide and the script.

mod backgrounds_and_crops;
mod guide;
mod instructions;
mod script;
mod words_match_json;
