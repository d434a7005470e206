//! Reads a script's steps from its text.

use std::collections::HashMap;

use capsule_widgets::{Direction, Id, MIN_ARROW_BOX, Rect};

use super::{
    Action, Command, Expectation, ExpectedChecks, NewBox, ScriptStep,
    words::{ScriptWord, ScriptWords},
};
use crate::{
    error::{Error, Result},
    figures::grouped,
    formats::{
        files::Source,
        number,
        scene::{NamedColor, Scene},
        usage::{USAGES, first_word, usage_of},
    },
    limits,
    names::{self, choices, quoted, suggestion},
};

pub(super) fn read(source: &Source, scene: &Scene) -> Result<Vec<ScriptStep>> {
    if let Some((statement, line)) = source.first_statement()
        && (statement.starts_with('[') || names::key(statement).starts_with("version"))
    {
        let help = format!("give a scene as `--scene {}`", source.name);
        return Err(source.error_on_line(line, "this is a scene, not a script").help(help));
    }
    let known = scene.boxes().iter().map(|spec| {
        (
            names::key(spec.id.name()),
            KnownBox { id: spec.id.clone(), buttons: spec.buttons, is_root: spec.parent.is_none() },
        )
    });
    let mut reader = ScriptReader {
        source,
        known: known.collect(),
        words: ScriptWords::new(source, 0..0),
        usage: "",
        actions: 0,
    };
    let mut steps = Vec::new();
    let mut start = 0;
    for (text, line) in source.text.split('\n').zip(1..) {
        reader.words = ScriptWords::new(source, start..start + text.len());
        start += text.len() + 1;
        steps.extend(reader.command()?.map(|command| ScriptStep { line, command }));
    }
    Ok(steps)
}

/// What the reader knows about an id that the scene has, or that an earlier line gave a box.
#[derive(Clone)]
struct KnownBox {
    id: Id,
    buttons: bool,
    is_root: bool,
}

struct ScriptReader<'a> {
    source: &'a Source,
    known: HashMap<String, KnownBox>,
    words: ScriptWords<'a>,
    usage: &'static str,
    actions: u64,
}

impl<'a> ScriptReader<'a> {
    fn command(&mut self) -> Result<Option<Command>> {
        let Some(word) = self.words.next()? else { return Ok(None) };
        let name: String = match names::key(&word.text) {
            british if british == "recolour" => "recolor".into(),
            name => name,
        };
        self.usage = usage_of(&name).unwrap_or("");
        let once = |action: Action| Command::Do(action, 1);
        let command = match name.as_str() {
            "press" => self.press()?,
            "move" => once(Action::Move {
                id: self.id()?,
                left: self.position("LEFT")?,
                top: self.position("TOP")?,
            }),
            "resize" => once(Action::Resize {
                id: self.id()?,
                width: self.size("WIDTH")?,
                height: self.size("HEIGHT")?,
            }),
            "scale" => once(Action::Scale { id: self.id()?, percent: self.percent()? }),
            "add" => once(self.add()?),
            "delete" => once(self.delete()?),
            "rename" => once(self.rename()?),
            "recolor" => once(self.recolor()?),
            "undo" => once(Action::Undo),
            "redo" => once(Action::Redo),
            "reset" => once(Action::Reset),
            "say" => self.say()?,
            "expect" if self.is_about_checks()? => self.expected_checks()?,
            "expect" => Command::Expect(self.expectation(&word)?),
            _ => return Err(self.unknown("command", &word, &USAGES.map(first_word))),
        };
        if let Some(extra) = self.words.next()? {
            return Err(self.usage_error(&extra, format!("unexpected {}", quoted(&extra.text))));
        }
        if let Command::Do(_, times) = command {
            self.actions += u64::from(times);
        }
        if self.actions > limits::PRESSES {
            return Err(self.error(
                &word,
                format!("the script is over the limit of {} presses", grouped(limits::PRESSES)),
            ));
        }
        Ok(Some(command))
    }

    fn press(&mut self) -> Result<Command> {
        let word = self.word("ID")?;
        let KnownBox { id, buttons, .. } = self.lookup(&word)?;
        if !buttons {
            let help = "`move` can place it instead".to_owned();
            return Err(self
                .error(&word, format!("{} has no buttons to press", quoted(id.name())))
                .help(help));
        }
        let id = id.clone();
        let word = self.word("a direction")?;
        let name = names::key(&word.text);
        let direction = (Direction::ALL.into_iter().find(|direction| direction.name() == name))
            .ok_or_else(|| {
                self.unknown("direction", &word, &Direction::ALL.map(Direction::name))
            })?;
        let times = match self.words.next()? {
            Some(word) => self.parsed(&word, |text| {
                number::whole(text, "the number of presses", 1..=limits::PRESSES as i64)
            })?,
            None => 1,
        };
        Ok(Command::Do(Action::Press(id, direction), times as u32))
    }

    fn add(&mut self) -> Result<Action> {
        let word = self.word("ID")?;
        let name = self.parsed(&word, names::id)?;
        let parent = self.id()?;
        let bounds = Rect::new(
            self.position("LEFT")?,
            self.position("TOP")?,
            self.size("WIDTH")?,
            self.size("HEIGHT")?,
        );
        if bounds.width.min(bounds.height) < MIN_ARROW_BOX {
            let message = format!(
                "a new box has buttons, so it must be at least {MIN_ARROW_BOX} by {MIN_ARROW_BOX}"
            );
            return Err(self.error(&word, message));
        }
        let color = self.color()?;
        let new = || KnownBox { id: Id::new(&name), buttons: true, is_root: false };
        let known = self.known.entry(names::key(&name)).or_insert_with(new);
        known.buttons = true;
        Ok(Action::Add(Box::new(NewBox { id: known.id.clone(), parent, bounds, color })))
    }

    /// Reads a `rename`. Both ids stay known, because an undo may bring the old one back.
    fn rename(&mut self) -> Result<Action> {
        let word = self.word("ID")?;
        let KnownBox { id, buttons, .. } = self.lookup(&word)?.clone();
        let word = self.word("NEW_ID")?;
        let new_id = Id::new(&self.parsed(&word, names::id)?);
        for name in [&id, &new_id] {
            let new = || KnownBox { id: name.clone(), buttons, is_root: false };
            let known: &mut KnownBox =
                self.known.entry(names::key(name.name())).or_insert_with(new);
            // Only running the script shows which box has this id, so the reader allows what either
            // box would.
            known.buttons |= buttons;
            known.is_root = false;
        }
        Ok(Action::Rename { id, new_id })
    }

    fn recolor(&mut self) -> Result<Action> {
        let id: Id = self.id()?;
        let word = match self.color_word()? {
            Some(word) => word,
            None => self.word("COLOR")?,
        };
        let color: Option<NamedColor> = NamedColor::parse_or_default(&word.text)
            .map_err(|(message, help)| self.error(&word, message).help(help))?;
        Ok(Action::Recolor { id, color: color.map(Box::new) })
    }

    fn color(&mut self) -> Result<Option<NamedColor>> {
        let Some(word) = self.color_word()? else { return Ok(None) };
        NamedColor::parse(&word.text)
            .map(Some)
            .map_err(|(message, help)| self.error(&word, message).help(help))
    }

    fn color_word(&mut self) -> Result<Option<ScriptWord<'a>>> {
        let Some(word) = self.words.next()? else {
            let comment = self.source.text[self.words.rest.clone()].split_whitespace().next();
            if comment.is_some_and(|comment| NamedColor::parse(comment).is_ok()) {
                return Err(self.source.error(
                    self.words.rest.clone(),
                    "put a hex colour in quotes, or `#` starts a comment",
                ));
            }
            return Ok(None);
        };
        Ok(Some(word))
    }

    fn delete(&mut self) -> Result<Action> {
        let word = self.word("ID")?;
        match self.lookup(&word)? {
            KnownBox { is_root: true, .. } => Err(self.error(&word, "the root cannot be deleted")),
            known => Ok(Action::Delete(known.id.clone())),
        }
    }

    fn say(&mut self) -> Result<Command> {
        let word = self.word("TEXT")?;
        let spaced = word.text.split_whitespace().collect::<Vec<_>>().join(" ");
        let text = names::normalized_name(&spaced, "the text")
            .map_err(|message| self.error(&word, message))?;
        if text.chars().count() > limits::SAY_LENGTH {
            let message =
                format!("the text is over the limit of {} characters", limits::SAY_LENGTH);
            return Err(self.error(&word, message).help("split it over two lines".to_owned()));
        }
        Ok(Command::Say(text))
    }

    /// Whether this `expect` is about a count of checks. A box may be called `checks`, and then
    /// `expect checks at 0 0` is about that box.
    fn is_about_checks(&self) -> Result<bool> {
        let mut ahead = self.words.clone();
        let mut next_key = || Ok::<_, Error>(ahead.next()?.map(|word| names::key(&word.text)));
        if next_key()?.as_deref() != Some("checks") {
            return Ok(false);
        }
        let is_property = matches!(next_key()?.as_deref(), Some("at" | "size"));
        Ok(!(is_property && self.known.contains_key("checks")))
    }

    fn expected_checks(&mut self) -> Result<Command> {
        self.word("`checks`")?;
        let word = self.word("PROTOCOL")?;
        let protocol =
            self.parsed(&word, |text| names::normalized_name(text, "a protocol's name"))?;
        let word = self.word("N")?;
        let checks = self.parsed(&word, |text| number::count(text, "the number of checks"))?;
        Ok(Command::ExpectChecks(Box::new(ExpectedChecks { protocol, checks })))
    }

    fn expectation(&mut self, keyword: &ScriptWord<'_>) -> Result<Expectation> {
        let subject = self.word("what to expect")?;
        let Some(property) = self.words.next()? else {
            return match names::key(&subject.text).as_str() {
                "refused" | "accepted" if self.actions == 0 => {
                    Err(self.error(keyword, "nothing has been done yet"))
                }
                "refused" => Ok(Expectation::Refused),
                "accepted" => Ok(Expectation::Accepted),
                _ => Err(self.usage_error(
                    &subject,
                    format!("unknown expectation {}", quoted(&subject.text)),
                )),
            };
        };
        let id = self.lookup(&subject)?.id.clone();
        match names::key(&property.text).as_str() {
            "at" => {
                Ok(Expectation::At { id, left: self.position("LEFT")?, top: self.position("TOP")? })
            }
            "size" => Ok(Expectation::Size {
                id,
                width: self.size("WIDTH")?,
                height: self.size("HEIGHT")?,
            }),
            _ => Err(self
                .usage_error(&property, format!("unknown expectation {}", quoted(&property.text)))),
        }
    }

    fn word(&mut self, what: &str) -> Result<ScriptWord<'a>> {
        let missing =
            ScriptWord { text: "".into(), span: self.words.rest.start..self.words.rest.start };
        self.words
            .next()?
            .ok_or_else(|| self.usage_error(&missing, format!("this line is missing {what}")))
    }

    fn id(&mut self) -> Result<Id> {
        let word = self.word("an id")?;
        Ok(self.lookup(&word)?.id.clone())
    }

    fn lookup(&self, word: &ScriptWord<'_>) -> Result<&KnownBox> {
        self.known.get(&names::key(&word.text)).ok_or_else(|| {
            let mut ids: Vec<&str> = self.known.values().map(|known| known.id.name()).collect();
            ids.sort_unstable();
            let start = format!("{} ", names::key(&word.text));
            let help = match ids.iter().find(|id| names::key(id).starts_with(&start)) {
                Some(id) => Some(format!("an id with spaces is quoted: \"{id}\"")),
                None if ids.len() <= 8 => Some(choices(&word.text, &ids)),
                None => suggestion(&word.text, ids),
            };
            self.error(word, format!("unknown id {}", quoted(&word.text))).help(help)
        })
    }

    fn position(&mut self, what: &str) -> Result<i32> {
        let word = self.word(what)?;
        self.parsed(&word, |text| number::position(text, what))
    }

    fn size(&mut self, what: &str) -> Result<i32> {
        let word = self.word(what)?;
        self.parsed(&word, |text| number::size(text, what))
    }

    fn percent(&mut self) -> Result<u32> {
        let word = self.word("PERCENT")?;
        let parse = |text: &str| {
            number::whole(text.trim_end_matches('%'), "PERCENT", 1..=limits::SCALE_PERCENT)
        };
        self.parsed(&word, parse).map(|percent| percent as u32)
    }

    fn parsed<T>(
        &self,
        word: &ScriptWord<'_>,
        parse: impl FnOnce(&str) -> std::result::Result<T, String>,
    ) -> Result<T> {
        parse(&word.text).map_err(|message| self.error(word, message))
    }

    fn error(&self, word: &ScriptWord<'_>, message: impl Into<String>) -> Error {
        self.source.error(word.span.clone(), message)
    }

    fn usage_error(&self, word: &ScriptWord<'_>, message: String) -> Error {
        self.error(word, message).help(format!("write: {}", self.usage))
    }

    fn unknown(&self, kind: &str, word: &ScriptWord<'_>, valid: &[&str]) -> Error {
        self.error(word, format!("unknown {kind} {}", quoted(&word.text)))
            .help(choices(&word.text, valid))
    }
}
