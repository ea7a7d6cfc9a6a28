//! Values that were turned down. A refused value stays in its field, marked and explained, and no answer is shown
//! beside it. It goes when it is put right or withdrawn, or when another change makes it sound.

use egui::{Context, Id, Key, Ui};

use super::warning;
use crate::error::{Error, Result};
use crate::scene::{Origin, Scene};
use crate::viewer::notice::sentence;
use crate::viewer::session::Contents;

/// Where a refusal is explained.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Place {
    Window,
    Dialog,
}

/// What was typed into a field.
#[derive(Clone)]
pub(super) struct Entry {
    pub field: Id,
    pub name: String,
    pub typed: String,
    /// What the field showed before.
    pub in_use: String,
}

#[derive(Clone)]
struct Refusal {
    place: Place,
    message: String,
    /// None if no field in sight holds the value, as when it came from a slider or a key.
    entry: Option<Entry>,
    /// The last pass in which the field was drawn.
    seen: u64,
    /// Whether the scene has changed since, so that the value may now be sound.
    worth_retrying: bool,
}

#[derive(Clone, Default)]
struct Refusals {
    standing: Vec<Refusal>,
    /// What a field handed on in this pass, and has not yet been judged.
    entered: Option<Entry>,
    /// Why an edit was turned down since the last judgement.
    reported: Option<Error>,
    /// What the standing refusals were judged against.
    judged: Option<(Origin, Scene)>,
}

impl Refusal {
    fn is_of(&self, field: Id) -> bool {
        self.entry.as_ref().is_some_and(|entry| entry.field == field)
    }
}

impl Refusals {
    fn follow(&mut self, contents: &Contents) {
        let Some((origin, _)) = self.judged.as_ref().filter(|(_, scene)| *scene != contents.scene) else { return };
        // What was typed for one lesson must not be applied to the next.
        let is_same_lesson = *origin == contents.origin;
        self.standing.retain(|refusal| is_same_lesson && refusal.entry.is_some());
        for refusal in &mut self.standing {
            refusal.worth_retrying = true;
        }
    }
}

fn with<T>(context: &Context, work: impl FnOnce(&mut Refusals) -> T) -> T {
    context.data_mut(|data| work(data.get_temp_mut_or_default(Id::NULL)))
}

/// The refused text that a field should show, and why. It lapses once the value in use has changed.
pub(super) fn held_by(context: &Context, field: Id, in_use: &str) -> Option<(String, String)> {
    let pass = context.cumulative_pass_nr();
    with(context, |refusals| {
        let index = refusals.standing.iter().position(|refusal| refusal.is_of(field))?;
        let refusal = &mut refusals.standing[index];
        refusal.seen = pass;
        let entry = refusal.entry.as_ref()?;
        if entry.in_use == in_use {
            return Some((entry.typed.clone(), refusal.message.clone()));
        }
        refusals.standing.remove(index);
        None
    })
}

/// Whether a field should hand on its refused text again.
pub(super) fn is_due_for_retry(context: &Context, field: Id) -> bool {
    let is_waiting = with(context, |refusals| {
        refusals.standing.iter().any(|refusal| refusal.is_of(field) && refusal.worth_retrying)
    });
    if !is_waiting {
        return false;
    }
    context.request_repaint();
    // A second refusal would undo whatever else changed in the same frame.
    let is_quiet = context.input(|input| input.events.is_empty() && !input.pointer.any_down());
    is_quiet && with(context, |refusals| refusals.entered.is_none())
}

/// Takes the place of whatever the field held.
pub(super) fn enter(context: &Context, entry: Entry) {
    with(context, |refusals| {
        refusals.standing.retain(|refusal| !refusal.is_of(entry.field));
        if entry.typed != entry.in_use {
            refusals.entered = Some(entry);
        }
    });
}

/// Takes note of how an edit ended.
pub(crate) fn report(context: &Context, outcome: Result<()>) {
    if let Err(error) = outcome {
        with(context, |refusals| refusals.reported = Some(error));
        context.request_repaint();
    }
}

/// Finds out what became of the edits so far. Call it once the place's fields are drawn and their edits reported.
pub(crate) fn judge(context: &Context, contents: &Contents, place: Place) {
    let (entered, error) = with(context, |refusals| (refusals.entered.take(), refusals.reported.take()));
    let pass = context.cumulative_pass_nr();
    let escaped = context.input(|input| input.key_pressed(Key::Escape));
    if error.is_some() || entered.is_some() {
        context.request_repaint();
    }
    with(context, |refusals| {
        refusals.follow(contents);
        for refusal in &mut refusals.standing {
            if refusal.place == place && refusal.seen != pass {
                refusal.entry = None;
            }
        }
        if let Some(error) = error {
            let reason = sentence(&error.to_string());
            let message = match &entered {
                Some(Entry { name, in_use, .. }) => format!("{reason} {name} is still {in_use}."),
                None => reason,
            };
            refusals.standing.retain(|refusal| refusal.entry.is_some());
            refusals.standing.push(Refusal { place, message, entry: entered, seen: pass, worth_retrying: false });
        }
        if escaped {
            refusals.standing.clear();
        }
        refusals.judged = (!refusals.standing.is_empty()).then(|| (contents.origin.clone(), contents.scene.clone()));
    });
}

/// Whether a field shows a value that is not the one in use, so that any answer beside it would mislead.
pub(crate) fn is_any_field_refused(context: &Context) -> bool {
    with(context, |refusals| refusals.standing.iter().any(|refusal| refusal.entry.is_some()))
}

pub(crate) fn withdraw(context: &Context, place: Place) {
    with(context, |refusals| refusals.standing.retain(|refusal| refusal.place != place));
}

/// Says why each value was refused, and offers to keep those in use.
pub(crate) fn explain(ui: &mut Ui, place: Place) {
    let mut standing = with(ui.ctx(), |refusals| refusals.standing.clone());
    standing.retain(|refusal| refusal.place == place);
    for refusal in &standing {
        warning(ui, &refusal.message);
    }
    if !standing.is_empty() && ui.button("Keep the old value").clicked() {
        withdraw(ui.ctx(), place);
    }
}

/// Of every refusal that stands, or has yet to be judged.
#[cfg(test)]
pub(crate) fn messages(context: &Context) -> Vec<String> {
    let refusals = with(context, |refusals| refusals.clone());
    let standing = refusals.standing.into_iter().map(|refusal| refusal.message);
    standing.chain(refusals.reported.map(|error| error.to_string())).collect()
}
