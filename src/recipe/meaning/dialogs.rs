//! Gathers fields into steps, one for each press of OK.

use super::action::Action;
use super::doubt::Doubts;
use super::settings::Setting;
use crate::geometry::Axis;
use crate::recipe::Step;
use crate::recipe::refusal::Refusal;
use crate::recipe::syntax::{Axes, Joint};

pub(super) fn steps(settings: &[Setting], doubts: &mut Doubts) -> Result<Vec<Step>, Refusal> {
    let mut steps: Vec<Step> = Vec::new();
    // The field before, unless it has been paired with the one before it.
    let mut unpaired: Option<&Setting> = None;
    for (index, setting) in settings.iter().enumerate() {
        let refusal = |advice: &str| Refusal::new(&setting.span, advice);
        let step = setting.action.step().map_err(refusal)?;
        let Some(last) = steps.last_mut() else {
            steps.push(step);
            unpaired = Some(setting);
            continue;
        };

        let previous = unpaired.replace(setting);
        if previous.is_some_and(|previous| are_halves_of_a_resize(previous, setting)) {
            *last = last.with_resize_of(step);
            unpaired = None;
        } else if setting.joint_before == Joint::Plus {
            *last = in_one_dialog(*last, step).map_err(refusal)?;
        } else if let Some(pair) = as_one_resize(&settings[index - 1], setting) {
            let advice = "this may be a resize of its own, or the vertical half of the one before; \
                          write \"then\", or name its axis";
            if doubts.either(&setting.span, advice, [true, false]) {
                *last = pair.step().map_err(refusal)?;
            } else {
                steps.push(step);
            }
        } else if may_swap_in_one_dialog(settings, index) {
            let advice = "in one dialog the horizontal skew would come first; \
                          write \"then\" for two dialogs, or + for one";
            let [first, second] =
                doubts.either(&setting.span, advice, [[*last, step], [step, *last]]);
            *last = first;
            steps.push(second);
        } else {
            steps.push(step);
        }
    }
    Ok(steps)
}

fn in_one_dialog(first: Step, second: Step) -> Result<Step, &'static str> {
    let (Step::Reshape(first), Step::Reshape(second)) = (first, second) else {
        return Err("a quarter turn is a step of its own, so put a space in place of the +");
    };
    let advice = "one dialog has this field only once, so put a space in place of the +";
    first.merge(second).map(Step::Reshape).ok_or(advice)
}

/// Whether `second` is a resize that goes on from the resize `first`, with no verb or "then" of its own.
fn continues_a_resize(first: &Setting, second: &Setting) -> bool {
    let has_a_verb =
        second.names.verb.is_some() || matches!(second.names.axes, Some(Axes::Side(_)));
    matches!((first.action, second.action), (Action::Resize(_), Action::Resize(_)))
        && !has_a_verb
        && second.joint_before < Joint::Then
}

/// As in "Resize: horizontal 87, vertical 115".
fn are_halves_of_a_resize(first: &Setting, second: &Setting) -> bool {
    let is_the_other_axis = first.axis.is_some_and(|axis| second.axis == Some(axis.other()));
    is_the_other_axis && continues_a_resize(first, second)
}

/// The one resize that "Resize 50%, 200%" would be, if its second number were the vertical one.
fn as_one_resize(first: &Setting, second: &Setting) -> Option<Action> {
    let (Action::Resize([across, _]), Action::Resize([_, down])) = (first.action, second.action)
    else {
        return None;
    };
    let names_no_axis = second.axis.is_none() && second.names.axes.is_none();
    if !names_no_axis || !continues_a_resize(first, second) {
        return None;
    }
    Some(Action::Resize([across, down]))
}

/// Whether the setting at `index` is a horizontal skew that may share a dialog with a vertical one before it.
fn may_swap_in_one_dialog(settings: &[Setting], index: usize) -> bool {
    let first = &settings[index - 1];
    let second = &settings[index];
    let (Action::Skew(Axis::Vertical, down), Action::Skew(Axis::Horizontal, across)) =
        (first.action, second.action)
    else {
        return false;
    };
    if down == 0.0
        || across == 0.0
        || first.joint_before == Joint::Plus
        || second.joint_before > Joint::And
    {
        return false;
    }

    let is_on_their_line = |other: &Setting| other.line == first.line;
    let fill_their_line = is_on_their_line(second)
        && !settings[..index - 1].last().is_some_and(is_on_their_line)
        && !settings.get(index + 1).is_some_and(is_on_their_line);
    if fill_their_line && second.joint_before == Joint::And {
        return true;
    }
    let opens_a_dialog = first.names.verb.is_some() || first.joint_before >= Joint::Then;
    let closes_it = second.joint_after == Joint::Ok || fill_their_line && first.names.has_colon;
    opens_a_dialog && second.names.verb.is_none() && closes_it
}
