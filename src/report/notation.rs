//! Explains how recipes are written, once for each kind of step.

use crate::recipe::{Fields, Recipe, Step};

/// The kinds of step that have been explained so far.
#[derive(Default)]
pub(super) struct Notation {
    turn: bool,
    resize: bool,
    skew: bool,
    plus: bool,
}

impl Notation {
    /// A sentence on whatever is new in `recipe`, if anything is.
    pub fn explain(&mut self, recipe: &Recipe) -> Option<String> {
        let is_new = |seen: &mut bool| !std::mem::replace(seen, true);
        let mut clauses = Vec::new();
        for &step in recipe.steps() {
            let Step::Reshape(fields) = step else {
                clauses.extend(
                    is_new(&mut self.turn)
                        .then(|| format!("{step} is a turn from the Rotate menu")),
                );
                continue;
            };
            if fields.resizes() && is_new(&mut self.resize) {
                let resize = Fields::from_resize(fields.resize);
                let [across, down] = fields.resize.percent();
                clauses.push(format!(
                    "{} is a resize to {across}% across and {down}% down",
                    Step::Reshape(resize)
                ));
            }
            if let Some((axis, skew)) = fields.skews().next().filter(|_| is_new(&mut self.skew)) {
                let [(_, own), (letter, other)] =
                    axis.along_first([('H', "horizontal"), ('V', "vertical")]);
                let name = Step::Reshape(Fields::from_skew(axis, skew));
                clauses.push(format!(
                    "{name} is a {own} skew of {}°, and {letter} a {other} one",
                    skew.degrees()
                ));
            }
            if fields.operations() > 1 && is_new(&mut self.plus) {
                clauses.push("+ joins what goes in one dialog".to_owned());
            }
        }
        (!clauses.is_empty()).then(|| format!("({}.)", clauses.join("; ")))
    }
}
