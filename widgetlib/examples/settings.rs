//! A settings form. Its fields are saved in one capsule, whose rules relate them, so the saved
//! settings always make sense as a whole.

use capsule_protocol::{Capsule, Encapsulated, invariant};
use capsule_widgets::{
    Button, Child, Color, Dialog, Extended, Extension, Flow, Gui, Input, Key, Label, Message,
    Modifiers, Rect, Refusal, Response, ScrollArea, SendAction, Stage, TextField, TextStyle,
    resize,
};

#[derive(Clone, Debug, PartialEq, Encapsulated)]
#[invariant(const self.least <= self.most, "The fewest workers cannot be more than the most.")]
#[invariant(
    const self.most as u64 * self.memory_each as u64 <= self.memory_limit as u64,
    "The most workers would need more than the memory limit."
)]
struct Pool {
    name: String,
    least: u32,
    most: u32,
    memory_each: u32,
    memory_limit: u32,
}

#[derive(Clone, Copy, Encapsulated)]
enum Command {
    Save,
    Revert,
    KeepEditing,
    Discard,
}

/// The id of each field is its caption.
const NAME: &str = "Name";
const LEAST: &str = "Fewest workers";
const MOST: &str = "Most workers";
const MEMORY_EACH: &str = "Memory for each (MiB)";
const MEMORY_LIMIT: &str = "Memory limit (MiB)";
const NUMBERS: [&str; 4] = [LEAST, MOST, MEMORY_EACH, MEMORY_LIMIT];

const INK: Color = Color::hex(0x1f2328);
const MUTED: Color = Color::hex(0x59636e);
const PANEL: Color = Color::hex(0xf3f5f8);
const BLUE: Color = Color::hex(0x1552b8);
const RED: Color = Color::hex(0xcf222e);

struct Settings {
    saved: Capsule<Pool>,
}

impl Settings {
    /// Builds a pool from all the fields at once, so that they can be typed in any order.
    fn draft(&self, stage: &Stage) -> Result<Capsule<Pool>, Refusal> {
        let [least, most, memory_each, memory_limit] = NUMBERS.map(|id| number(stage, id));
        Ok(Capsule::new(Pool {
            name: text(stage, NAME).into(),
            least: least?,
            most: most?,
            memory_each: memory_each?,
            memory_limit: memory_limit?,
        })?)
    }

    fn is_edited(&self, stage: &Stage) -> bool {
        !self.draft(stage).is_ok_and(|draft| *draft == *self.saved)
    }

    fn show_status(&self, stage: &mut Stage) -> Result<(), Refusal> {
        for id in NUMBERS {
            if let Some(field) = stage.find::<TextField>(id).cloned() {
                stage.replace(field.invalid(number(stage, id).is_err()))?;
            }
        }
        stage.replace(footer(self.draft(stage).err(), self.is_edited(stage))?)
    }

    fn run(&mut self, command: Command, stage: &mut Stage) -> Result<(), Refusal> {
        match command {
            Command::Save => {
                if let Ok(draft) = self.draft(stage) {
                    self.saved = draft;
                }
            }
            Command::Revert => stage.replace(form(&self.saved)?)?,
            Command::KeepEditing => stage.close_dialog(),
            Command::Discard => stage.quit(),
        }
        Ok(())
    }
}

impl Extension for Settings {
    fn message(&mut self, message: Message, stage: &mut Stage) -> Result<(), Refusal> {
        if let Ok(command) = message.downcast::<Command>() {
            self.run(command, stage)?;
        }
        self.show_status(stage)
    }

    fn input(&mut self, input: Input, stage: &mut Stage) -> Result<Option<Response>, Refusal> {
        match input {
            Input::Key(Key::Enter, _) | Input::Key(Key::Char('s'), Modifiers::CONTROL) => {
                self.run(Command::Save, stage)?;
                self.show_status(stage)?;
            }
            Input::CloseRequested if stage.has_dialog() => {}
            Input::CloseRequested if self.is_edited(stage) => stage.open_dialog(confirmation()?),
            _ => return Ok(None),
        }
        Ok(Some(Response::Repaint))
    }
}

fn text<'a>(stage: &'a Stage, id: &str) -> &'a str {
    stage.find::<TextField>(id).map_or("", TextField::text)
}

fn number(stage: &Stage, id: &str) -> Result<u32, Refusal> {
    let not_a_number = |_| Refusal::Rule(format!("{id} must be a whole number."));
    text(stage, id).trim().parse().map_err(not_a_number)
}

fn size(width: i32, height: i32) -> Rect {
    Rect::new(0, 0, width, height)
}

fn button(caption: &str, color: Color, command: Command) -> Button {
    Button::new(caption, size(104, 32), SendAction(command)).colored(color)
}

fn field(caption: &str, value: impl ToString) -> Result<Flow, Refusal> {
    let label = Label::new("caption", size(200, 18), caption).styled(TextStyle::new(13.0, MUTED));
    let field = TextField::new(caption, size(200, 32), &value.to_string());
    Flow::column(format!("{caption} field")).gap(4).child(label).child(field).build()
}

fn form(pool: &Pool) -> Result<Flow, Refusal> {
    let title = Label::new("title", size(200, 28), "Worker pool");
    let workers = Flow::row("workers")
        .gap(16)
        .growing(field(LEAST, pool.least)?)
        .growing(field(MOST, pool.most)?);
    let memory = Flow::row("memory")
        .gap(16)
        .growing(field(MEMORY_EACH, pool.memory_each)?)
        .growing(field(MEMORY_LIMIT, pool.memory_limit)?);
    Flow::column("form")
        .gap(16)
        .padding(24)
        .child(title.styled(TextStyle::new(20.0, INK).bold()))
        .child(field(NAME, &pool.name)?)
        .child(workers.build()?)
        .child(memory.build()?)
        .build()
}

fn footer(problem: Option<Refusal>, is_edited: bool) -> Result<Flow, Refusal> {
    let (status, color) = match &problem {
        Some(problem) => (problem.to_string(), RED),
        None if is_edited => ("You have unsaved changes.".into(), INK),
        None => ("All changes are saved.".into(), MUTED),
    };
    let status = Label::new("verdict", size(200, 36), status).styled(TextStyle::new(13.0, color));
    let can_save = is_edited && problem.is_none();
    let save = button("Save", if can_save { BLUE } else { Color::WHITE }, Command::Save);
    let revert = button("Revert", Color::WHITE, Command::Revert).enabled(is_edited);
    let buttons = Flow::row("buttons").child(revert).child(save.enabled(can_save)).build()?;
    Flow::row("footer").padding(24).color(PANEL).growing(status).child(buttons).build()
}

fn confirmation() -> Result<Dialog, Refusal> {
    let warning = Label::new("warning", size(320, 40), "Your changes to the pool will be lost.");
    let keep = button("Keep editing", Color::WHITE, Command::KeepEditing);
    let discard = button("Discard", RED, Command::Discard);
    let dialog = Dialog::new("Close without saving?", warning, [keep.into(), discard.into()])?;
    Ok(dialog.on_escape("Keep editing"))
}

fn settings() -> Result<Extended<Settings>, Refusal> {
    let name = "Thumbnails".into();
    let saved =
        Capsule::new(Pool { name, least: 2, most: 8, memory_each: 256, memory_limit: 4096 })?;
    let view = ScrollArea::new("view", size(200, 60), form(&saved)?)?;
    let page = Flow::column("Settings").gap(1).growing(view).child(footer(None, false)?);
    let mut page = Child::new(page.build()?);
    resize(&mut page, 560, 360)?;
    let mut stage = Stage::new(page);
    stage.focus(NAME)?;
    Ok(stage.extend(Settings { saved }))
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    Ok(Gui::connect()?.display(&mut settings()?)?)
}

#[cfg(test)]
mod tests {
    use capsule_widgets::Harness;

    use super::*;

    fn retype(harness: &mut Harness<Extended<Settings>>, id: &str, text: &str) -> String {
        harness.click(id);
        harness.key(Key::Char('a'), Modifiers::CONTROL);
        harness.type_text(text);
        harness.screen().stage.find::<Label>("verdict").unwrap().text().into()
    }

    #[test]
    fn only_fields_that_meet_the_rules_together_are_saved() {
        let mut harness = Harness::new(settings().unwrap());
        assert!(retype(&mut harness, LEAST, "20").contains("more than the most"));
        harness.click("Save");
        harness.key(Key::Enter, Modifiers::NONE);
        assert_eq!(harness.screen().extension.saved.least, 2);

        assert!(retype(&mut harness, MOST, "32").contains("memory limit"));
        assert!(retype(&mut harness, MEMORY_EACH, "lots").contains("whole number"));
        assert!(retype(&mut harness, MEMORY_EACH, "128").contains("unsaved"));
        harness.click("Save");
        let saved = &harness.screen().extension.saved;
        assert_eq!((saved.least, saved.most, saved.memory_each), (20, 32, 128));
        assert_eq!(harness.send(Input::CloseRequested), Response::Close);
    }

    #[test]
    fn closing_with_changes_asks_first() {
        let mut harness = Harness::new(settings().unwrap());
        retype(&mut harness, NAME, "Previews");
        assert_eq!(harness.send(Input::CloseRequested), Response::Repaint);
        harness.key(Key::Escape, Modifiers::NONE);
        assert_eq!(text(&harness.screen().stage, NAME), "Previews");
        harness.send(Input::CloseRequested);
        assert_eq!(harness.click("Discard"), Response::Close);
    }
}
