//! Runs a program in the model, and puts what happens into words.

use capsule_protocol::Moment;

use super::{
    evidence::Evidence,
    example_boxes::ExampleBoxes,
    listing::{line_count, listing, separator},
    model::{Exemption, LabModel, ModelEvent, RuledOut, Transition},
    outcome::Outcome,
    state::{Lifecycle, ModelState},
    step::{ChildPlace, ClientStep},
    story::{BoxesState, NoteKind, ProgramStory, StoryLine},
};

type StoryNote = (NoteKind, String);

pub(super) fn narrate(
    model: LabModel,
    program: &[ClientStep],
    example_boxes: &ExampleBoxes,
    evidence: Evidence,
) -> ProgramStory {
    let [outer, child] = example_boxes.names();
    let narrator = Narrator { outer, child, evidence };
    let mut story = ProgramStory { outcome: Outcome::Prevented, evidence, lines: Vec::new() };
    let mut state = ModelState::START;
    let mut is_stopped = false;
    for (&step, code) in program.iter().zip(listing(program, example_boxes)) {
        let notes: Vec<Vec<StoryNote>> = match (!is_stopped).then(|| model.apply(&state, step)) {
            Some(Ok(transition)) => {
                let notes = narrator.notes_by_line(step, &transition);
                story.outcome = story.outcome.max(transition.outcome);
                state = transition.state;
                notes
            }
            Some(Err(ruled_out)) => {
                is_stopped = true;
                narrator.refusal_by_line(step, ruled_out)
            }
            None => Vec::new(),
        };
        let boxes = BoxesState {
            is_child_outside: state.contents.child == ChildPlace::Outside,
            is_margin_too_wide: state.is_margin_too_wide,
            is_discarded: state.lifecycle == Lifecycle::Discarded,
        };
        let mut notes = notes.into_iter();
        let line = |code| StoryLine { code, notes: notes.next().unwrap_or_default(), boxes };
        story.lines.extend(code.into_iter().map(line));
    }
    story
}

/// Narrates a program with one line for each step, so that the fewest steps are also the fewest
/// lines.
pub(super) fn narrate_by_step(
    model: LabModel,
    program: &[ClientStep],
    example_boxes: &ExampleBoxes,
    evidence: Evidence,
) -> ProgramStory {
    let story = narrate(model, program, example_boxes, evidence);
    let mut lines = story.lines.into_iter();
    let joined = |&step: &ClientStep| {
        let own_lines = lines.by_ref().take(line_count(step));
        own_lines.reduce(|line, next| line.joined(next, separator(step)))
    };
    ProgramStory { lines: program.iter().filter_map(joined).collect(), ..story }
}

struct Narrator {
    outer: String,
    child: String,
    evidence: Evidence,
}

impl Narrator {
    /// Returns the notes for each of the step's lines in the listing.
    fn notes_by_line(&self, step: ClientStep, transition: &Transition) -> Vec<Vec<StoryNote>> {
        let Self { outer, child, .. } = self;
        let mut notes: Vec<StoryNote> =
            transition.events.iter().map(|&event| self.event(step, event)).collect();
        match step {
            ClientStep::Build { keeps_child: true } => return vec![self.child_built(), notes],
            ClientStep::Build { keeps_child: false } => {
                notes = [self.child_built(), notes].concat()
            }
            ClientStep::Expose if !transition.has_failed => {
                notes.push(plain(format!("The client now has a reference to {child}.")));
            }
            ClientStep::SetMargin { is_too_wide: true } => {
                notes.push(plain(format!(
                    "{child} is now too near the edge, though nothing in {outer} has changed."
                )));
            }
            ClientStep::MoveChild(_) => return vec![notes, vec![catch_note(transition)]],
            ClientStep::Read => notes.push(plain(self.read_note(transition))),
            _ => {}
        }
        let bypasses_outer = matches!(
            step,
            ClientStep::Move(_) | ClientStep::SetCell(_) | ClientStep::SetMargin { .. }
        );
        if bypasses_outer && transition.state.is_broken() {
            let text = format!("Does not check {outer}: none of its methods was called.");
            notes.push((NoteKind::Unchecked, text));
        }
        vec![notes]
    }

    fn refusal_by_line(&self, step: ClientStep, ruled_out: RuledOut) -> Vec<Vec<StoryNote>> {
        let reason = match ruled_out {
            RuledOut::By(restriction) => {
                format!("{} rules this out: {}.", restriction.key(), restriction.meaning())
            }
            RuledOut::Discarded => {
                format!("A program that uses {} again is ill typed, as in L42.", self.outer)
            }
        };
        let mut notes = vec![(NoteKind::Stopped, reason)];
        if let Evidence::Compiler { error, .. } = self.evidence {
            let headline = error.lines().next().unwrap_or_default();
            notes.push(plain(format!("It does not compile: {headline}.")));
        }
        match step {
            ClientStep::Build { keeps_child: true } => vec![self.child_built(), notes],
            _ => vec![notes],
        }
    }

    /// Returns the note on the child's construction. The child holds nothing, so no other check of
    /// it is worth a note.
    fn child_built(&self) -> Vec<StoryNote> {
        vec![(NoteKind::Held, format!("Checks {} after construction: it holds.", self.child))]
    }

    fn event(&self, step: ClientStep, event: ModelEvent) -> StoryNote {
        let Self { outer, child, .. } = self;
        let method = method_of(step);
        match event {
            ModelEvent::Checked { moment, holds } => {
                let when = if moment == Moment::Entry { "before" } else { "after" };
                let (mark, result) =
                    if holds { (NoteKind::Held, "holds") } else { (NoteKind::Failed, "fails") };
                (mark, format!("Checks {outer} {when} {method}: it {result}."))
            }
            ModelEvent::Unchecked(exemption) => {
                let why = match exemption {
                    Exemption::NeverChecked if step == ClientStep::Read => {
                        "reads are never checked"
                    }
                    Exemption::NeverChecked => "mutators are never checked",
                    Exemption::Reentry => "a method of its own is running",
                    Exemption::NotDirty => "no mutator has changed it, so it is not dirty",
                    Exemption::OtherMoment => "a mutator is checked only before it runs",
                };
                (NoteKind::Unchecked, format!("Does not check {outer} at {method}: {why}."))
            }
            ModelEvent::Moved(ChildPlace::Outside) => {
                plain(format!("{child} is now partly outside its parent."))
            }
            ModelEvent::Moved(ChildPlace::Inside) => {
                plain(format!("{child} is back inside its parent."))
            }
            ModelEvent::RolledBack => (
                NoteKind::Stopped,
                "The move is rolled back, before the client hears of it.".into(),
            ),
            ModelEvent::Discarded => plain(format!("{outer} is discarded.")),
        }
    }

    fn read_note(&self, transition: &Transition) -> String {
        let Self { outer, child, .. } = self;
        match (transition.outcome, transition.state.contents.child) {
            (Outcome::Prevented, _) => format!("The client sees {child} inside {outer}."),
            (Outcome::Late, _) => "So the error comes at this innocent read.".into(),
            (Outcome::Missed, ChildPlace::Outside) => {
                format!("The client sees {child} outside {outer}, with no error.")
            }
            (Outcome::Missed, ChildPlace::Inside) => {
                format!("The client reads {outer} while its invariant is false, with no error.")
            }
        }
    }
}

fn catch_note(transition: &Transition) -> StoryNote {
    let is_kept =
        transition.state.is_broken() && !transition.events.contains(&ModelEvent::Discarded);
    plain(match (transition.has_failed, is_kept) {
        (false, _) => "There is no error to catch.".into(),
        (true, false) => "The client catches the error.".into(),
        (true, true) => "The client catches the error. Nothing undoes the move.".into(),
    })
}

/// Returns the name of the outer box's method in which a step's checks are made.
fn method_of(step: ClientStep) -> &'static str {
    match step {
        ClientStep::Build { .. } => "construction",
        ClientStep::Expose => "expose()",
        ClientStep::MoveChild(_) => "move_child()",
        ClientStep::Read => "children()",
        _ => "swing_child()",
    }
}

fn plain(text: String) -> StoryNote {
    (NoteKind::Plain, text)
}
