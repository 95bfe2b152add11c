//! Walks through the lines, and gives each field its verb.

use super::action::Action;
use super::doubt::Doubts;
use super::scope::{Governor, Scope};
use crate::geometry::Axis;
use crate::recipe::Skew;
use crate::recipe::refusal::{LOOSE_DASH, NO_NUMBER, Refusal, Span};
use crate::recipe::syntax::{Field, Heading, Item, Joint, Line, Names, Sign, Verb};

/// A field whose meaning is settled, with its place among the others.
pub(super) struct Setting {
    pub action: Action,
    /// The one axis that it acts along, if it does.
    pub axis: Option<Axis>,
    /// The field's names as they were written, without what a heading lends.
    pub names: Names,
    /// What stands between it and the field before.
    pub joint_before: Joint,
    pub joint_after: Joint,
    /// The field's line, counted among those that say anything.
    pub line: usize,
    pub span: Span,
}

pub(super) fn settings(lines: &[Line], doubts: &mut Doubts) -> Result<Vec<Setting>, Refusal> {
    let mut walk = Walk {
        doubts,
        settings: Vec::new(),
        scope: Scope::of_skews(),
        joint: Joint::Then,
        awaits_a_value: None,
        dashes_are_bullets: is_a_list_of_dashes(lines),
    };
    for (index, line) in lines.iter().enumerate() {
        if line.is_title {
            walk.scope.end_section();
            walk.join(Joint::Then);
            if walk.is_only_a_title(line, &lines[index + 1..]) {
                continue;
            }
        }
        for item in &line.items {
            walk.pass(item, index)?;
        }
        walk.scope.end_clause();
    }
    match walk.awaits_a_value {
        Some(heading) => Err(Refusal::new(&heading.span, NO_NUMBER)),
        None => Ok(walk.settings),
    }
}

/// Whether several lines begin with a dash, and among them all that have steps.
fn is_a_list_of_dashes(lines: &[Line]) -> bool {
    let has_no_steps = |line: &Line| line.fields().next().is_none();
    lines.iter().filter(|line| line.begins_with_dash).count() > 1
        && lines.iter().all(|line| line.begins_with_dash || has_no_steps(line))
}

struct Walk<'a> {
    doubts: &'a mut Doubts,
    settings: Vec<Setting>,
    scope: Scope,
    /// What has stood since the last field.
    joint: Joint,
    /// A heading like "Horizontal skew", which is a step that has lost its number unless the next field is that step.
    awaits_a_value: Option<&'a Heading>,
    dashes_are_bullets: bool,
}

impl<'a> Walk<'a> {
    /// Whether the steps in a `title` only sum up those in the lines `below` it.
    fn is_only_a_title(&mut self, title: &Line, below: &[Line]) -> bool {
        let Some(field) = title.fields().next() else { return false };
        let mut section = below.iter().take_while(|line| !line.is_title);
        if !section.any(|line| line.fields().next().is_some()) {
            return false;
        }
        let advice = "this heading may be a step, or only the title of the steps under it; \
                      leave out the # signs, or all but one";
        self.doubts.either(&field.span, advice, [false, true])
    }

    fn join(&mut self, joint: Joint) {
        self.joint = self.joint.max(joint);
        if let Some(last) = self.settings.last_mut() {
            last.joint_after = self.joint;
        }
        if joint >= Joint::Then {
            self.scope.end_clause();
        }
    }

    fn pass(&mut self, item: &'a Item, line: usize) -> Result<(), Refusal> {
        match item {
            Item::Label(_) => {}
            Item::Joint(joint) => self.join(*joint),
            Item::Preamble(_) if self.settings.is_empty() => {}
            Item::Preamble(span) => {
                let advice =
                    "this belongs before the first step; give one recipe, with its steps in order";
                return Err(Refusal::new(span, advice));
            }
            Item::Heading(heading) => self.pass_heading(heading)?,
            Item::Field(field) => self.pass_field(field, line)?,
        }
        Ok(())
    }

    fn pass_heading(&mut self, heading: &'a Heading) -> Result<(), Refusal> {
        if let Some(earlier) = self.awaits_a_value {
            return Err(Refusal::new(&earlier.span, NO_NUMBER));
        }
        if heading.axis.is_some() && !heading.is_remark {
            self.awaits_a_value = Some(heading);
        }
        self.scope = Scope::of_heading(heading);
        self.join(Joint::Then);
        Ok(())
    }

    fn pass_field(&mut self, field: &Field, line: usize) -> Result<(), Refusal> {
        let field = &self.with_sign_settled(field, line);
        let verb = self.verb_of(field);
        let axis = match field.names.axes {
            Some(axes) => axes.single(),
            None if field.names.verb.is_none() => self.scope.axis_for(verb),
            None => None,
        };
        if let Some(heading) = self.awaits_a_value.take() {
            let is_its_step = heading.verb.unit() == verb.unit()
                && (axis == heading.axis || field.value.second.is_some());
            if !is_its_step {
                return Err(Refusal::new(&heading.span, NO_NUMBER));
            }
        }

        let action = Action::of(field, verb, axis, self.doubts)?;
        self.scope.pass_field(&field.names, verb, axis);
        self.settings.push(Setting {
            action,
            axis,
            names: field.names,
            joint_before: std::mem::take(&mut self.joint),
            joint_after: Joint::Pause,
            line,
            span: field.span.clone(),
        });
        Ok(())
    }

    /// `field`, with the dash of `-V27` either dropped or moved to its number.
    fn with_sign_settled(&mut self, field: &Field, line: usize) -> Field {
        let mut field = field.clone();
        let begins_its_line = self.settings.last().is_none_or(|last| last.line != line);
        let is_a_bullet = self.dashes_are_bullets && begins_its_line;
        if field.has_leading_dash && !is_a_bullet {
            let sign = field.value.sign;
            let flipped = if sign == Some(Sign::Minus) { None } else { Some(Sign::Minus) };
            field.value.sign = self.doubts.either(&field.span, LOOSE_DASH, [flipped, sign]);
        }
        field
    }

    fn verb_of(&mut self, field: &Field) -> Verb {
        let resize = match self.scope.governor(&field.names) {
            Governor::Sure(verb) => return verb,
            Governor::ResizeOrSkew(resize) => resize,
        };
        // No resize is negative, and no skew reaches a right angle.
        let number = field.value.number.decimal;
        if field.value.sign == Some(Sign::Minus) || number == 0.0 {
            return Verb::Skew;
        }
        if number > Skew::MOST_DEGREES.into() {
            return resize;
        }
        let advice = "this may be a resize or a skew; add % or °";
        self.doubts.either(&field.span, advice, [resize, Verb::Skew])
    }
}
