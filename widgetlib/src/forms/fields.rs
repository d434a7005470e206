//! The controls of a form.

use std::{
    fmt::{self, Display},
    marker::PhantomData,
    rc::Rc,
    str::FromStr,
};

use capsule_protocol::Encapsulated;

use super::{
    entry::{
        EntryKind, EntryTarget, FormEntry, Lens, LineId, Setter, TextError, addresses_of, setter,
    },
    parse::parse,
    reasons::check,
    session::{FormControl, FormSession},
};
use crate::ui::{
    Element, ProblemNotes, ProblemSlot, Reply, Role,
    parts::{Choices, FormText, drop_down_of, form_text_field, toggle},
};

/// How many of a drop-down's other options are tried, to learn whether the drop-down caused a
/// problem.
const MAX_OTHER_OPTIONS: usize = 3;

/// Makes the controls for the parts of a `T`. A [`Form`](super::Form) and each
/// [`FormLine`](super::FormLine) dereference to this type.
///
/// Each method takes a closure that leads from the `T` to the part, such as
/// `|invoice| &mut invoice.paid`. The closure must do nothing else, because it is called often.
pub struct Fields<T, M> {
    pub(super) session: Rc<FormSession>,
    pub(super) lens: Lens<T>,
    /// The lines that the `T` is in, starting with the outermost.
    pub(super) lines: Vec<LineId>,
    /// The index of each of those lines in its list.
    pub(super) rows: Vec<usize>,
    /// Where the innermost line shows the problems of its controls that have no captions.
    pub(super) notes: Option<ProblemNotes>,
    pub(super) message: PhantomData<fn() -> M>,
}

/// The conversions between a value and its text.
struct TextFormat<V> {
    show: fn(&V) -> String,
    read: fn(&str) -> Result<V, String>,
    is_multiline: bool,
}

impl<V: FromStr<Err: Display + 'static> + Display + 'static> TextFormat<V> {
    const ONE_LINE: Self = Self { show: V::to_string, read: parse, is_multiline: false };
}

impl<T: 'static, M: Clone + 'static> Fields<T, M> {
    /// Returns a one-line field for a string, or for any value that parses from one.
    ///
    /// Numbers and dates may be typed as people type them, such as `1,250` or `25 Dec 2030`. Text
    /// that could mean two things, such as `1,25` or `3/4/2030`, gets a message and is never
    /// guessed.
    pub fn field<V>(
        &self,
        name: impl Into<String>,
        part: impl Fn(&mut T) -> &mut V + 'static,
    ) -> Element<M>
    where
        V: Clone + FromStr<Err: Display + 'static> + Display + 'static,
    {
        self.text(name.into(), self.lens_to(part), TextFormat::ONE_LINE)
    }

    /// Returns a [`field`](Self::field) that is empty for `None`.
    pub fn optional_field<V>(
        &self,
        name: impl Into<String>,
        part: impl Fn(&mut T) -> &mut Option<V> + 'static,
    ) -> Element<M>
    where
        V: Clone + FromStr<Err: Display + 'static> + Display + 'static,
    {
        let format = TextFormat {
            show: |value: &Option<V>| value.as_ref().map(V::to_string).unwrap_or_default(),
            read: |text| if text.trim().is_empty() { Ok(None) } else { parse(text).map(Some) },
            is_multiline: false,
        };
        self.text(name.into(), self.lens_to(part), format)
    }

    /// Returns a field for many lines of text, like a [`text_area`](super::text_area).
    /// Control+Enter submits the form from it.
    pub fn text_area<V>(
        &self,
        name: impl Into<String>,
        part: impl Fn(&mut T) -> &mut V + 'static,
    ) -> Element<M>
    where
        V: Clone + FromStr<Err: Display + 'static> + Display + 'static,
    {
        let format = TextFormat { is_multiline: true, ..TextFormat::ONE_LINE };
        self.text(name.into(), self.lens_to(part), format)
    }

    /// Returns a checkbox for a `bool`.
    pub fn checkbox(
        &self,
        text: impl Into<String>,
        part: impl Fn(&mut T) -> &mut bool + 'static,
    ) -> Element<M> {
        let text = text.into();
        let lens = self.lens_to(part);
        let (target, _) = self.target(&lens);
        let is_ticked = self.read(&lens, |is_ticked| *is_ticked);
        let flip = setter(&lens, !is_ticked);
        let reply = self.choice_reply(&target, Rc::clone(&flip));
        let problem = self.register(&text, target, move || vec![Rc::clone(&flip)]);
        self.with_problem(toggle(Role::Checkbox, text, reply).selected(is_ticked), problem)
    }

    /// Returns a drop-down. Each option is a label and the value that it stands for, such as a
    /// customer's name and key. The drop-down is blank while the value is none of the options.
    pub fn drop_down<V: Clone + PartialEq + 'static>(
        &self,
        name: impl Into<String>,
        part: impl Fn(&mut T) -> &mut V + 'static,
        options: impl IntoIterator<Item = (impl Into<String>, V)>,
    ) -> Element<M> {
        let name = name.into();
        let lens = self.lens_to(part);
        let (target, _) = self.target(&lens);
        let (labels, values): (Vec<String>, Vec<V>) =
            options.into_iter().map(|(label, value)| (label.into(), value)).unzip();
        let chosen = self.read(&lens, |current| values.iter().position(|value| value == current));
        let mut setters: Vec<Setter> =
            values.into_iter().map(|value| setter(&lens, value)).collect();
        let replies = setters.iter().map(|setter| self.choice_reply(&target, Rc::clone(setter)));
        let choices = Choices { options: labels.into_iter().zip(replies).collect(), chosen };

        if let Some(chosen) = chosen {
            setters.remove(chosen);
        }
        setters.truncate(MAX_OTHER_OPTIONS);
        let problem = self.register(&name, target, move || setters.clone());
        self.with_problem(drop_down_of(name, choices), problem)
    }

    /// Returns the value as it is on screen, or `None` if it breaks one of its rules or has a field
    /// whose text does not parse.
    pub fn value(&self) -> Option<T>
    where
        T: Clone + Encapsulated,
    {
        let is_inside =
            |target: &EntryTarget| self.lines.last().is_none_or(|line| target.is_in_line(line));
        let has_error = self.session.draft.unparsed_targets().any(is_inside);
        self.value_of(|whole| whole).filter(|_| !has_error)
    }

    /// Does the same as [`value`](Self::value) for a part, which is judged by its own rules and
    /// fields alone. For example, the lines of a new invoice can have a total before the invoice
    /// has a number.
    pub fn value_of<V: Clone + Encapsulated>(
        &self,
        part: impl FnOnce(&mut T) -> &mut V,
    ) -> Option<V> {
        let working = &mut **self.session.working.borrow_mut();
        let part = part((self.lens)(working));
        let value = part.clone();
        let bytes = addresses_of(part);
        let has_error =
            self.session.draft.unparsed_targets().any(|target| target.is_within(&bytes, working));
        (!has_error && check(value.clone()).is_ok()).then_some(value)
    }

    /// Returns a field or a text area, as `format` says.
    fn text<V: Clone + 'static>(
        &self,
        name: String,
        lens: Lens<V>,
        format: TextFormat<V>,
    ) -> Element<M> {
        let (target, entry) = self.target(&lens);
        let text: Rc<str> = match entry.and_then(FormEntry::typed) {
            Some(typed) => typed.into(),
            None => self.read(&lens, |value| (format.show)(value)).into(),
        };
        let read = Rc::new(move |text: &str| (format.read)(text).map(|value| setter(&lens, value)));

        let on_edit = {
            let session = Rc::clone(&self.session);
            let target = Rc::clone(&target);
            let read = Rc::clone(&read);
            let caption = name.clone();
            move |typed: &str| {
                let (setter, error) = match read(typed) {
                    Ok(setter) => (Some(setter), None),
                    Err(message) => (None, Some(TextError { caption: caption.clone(), message })),
                };
                let kind = EntryKind::Text { typed: typed.into(), error };
                let entry = FormEntry { target: Rc::clone(&target), setter, kind };
                session.edit_reply(move |draft| draft.put(entry.clone()))
            }
        };
        let on_revert = entry.map(|entry| {
            let target = Rc::clone(&entry.target);
            self.session.edit_reply(move |draft| draft.remove(|entry| entry.is_for(&target)))
        });
        let held = FormText {
            record: self.session.handle.fingerprint(),
            text: Rc::clone(&text),
            on_edit: Box::new(on_edit),
            on_leave: None,
            on_revert,
        };
        let alternatives =
            move || other_texts(&text).iter().filter_map(|other| read(other).ok()).collect();
        let problem = self.register(&name, target, alternatives);
        self.with_problem(form_text_field(name, format.is_multiline, held), problem)
    }

    pub(super) fn lens_to<V: 'static>(&self, part: impl Fn(&mut T) -> &mut V + 'static) -> Lens<V> {
        let outer = Rc::clone(&self.lens);
        Rc::new(move |record| part(outer(record)))
    }

    /// Calls `look` with a part of the value that is on screen.
    pub(super) fn read<V, R>(&self, lens: &Lens<V>, look: impl FnOnce(&mut V) -> R) -> R {
        look(lens(&mut **self.session.working.borrow_mut()))
    }

    /// Returns the target that a lens leads to, and the user's entry for that target if there is
    /// one.
    pub(super) fn target<V: 'static>(
        &self,
        lens: &Lens<V>,
    ) -> (Rc<EntryTarget>, Option<&FormEntry>) {
        let target = EntryTarget::new(self.lines.clone(), Rc::clone(lens));
        let entry = self.session.entry_at(&target);
        (entry.map_or_else(|| Rc::new(target), |entry| Rc::clone(&entry.target)), entry)
    }

    /// Registers a control with the form, and returns the slot in which the form will put the
    /// control's problem.
    pub(super) fn register(
        &self,
        caption: &str,
        target: Rc<EntryTarget>,
        alternatives: impl Fn() -> Vec<Setter> + 'static,
    ) -> ProblemSlot {
        let problem = ProblemSlot::default();
        self.session.controls.borrow_mut().push(FormControl {
            caption: caption.into(),
            target,
            rows: self.rows.clone(),
            alternatives: Box::new(alternatives),
            problem: Rc::clone(&problem),
        });
        problem
    }

    fn with_problem(&self, control: Element<M>, problem: ProblemSlot) -> Element<M> {
        control.showing_problem(problem).noting_problem_in(self.notes.clone())
    }

    fn choice_reply(&self, target: &Rc<EntryTarget>, setter: Setter) -> Reply<M> {
        let entry =
            FormEntry { target: Rc::clone(target), setter: Some(setter), kind: EntryKind::Choice };
        self.session.edit_reply(move |draft| draft.put(entry.clone()))
    }
}

/// Returns texts that are likely to parse to another value of the same type, and to keep the rules
/// that `text` keeps.
fn other_texts(text: &str) -> Vec<String> {
    let stem = &text[..text.floor_char_boundary(text.len().saturating_sub(1))];
    let mut others = vec![
        format!("{text}1"),
        format!("{stem}1"),
        format!("{stem}7"),
        format!("{stem}x"),
        "1".into(),
    ];
    others.dedup();
    others.retain(|other| other != text);
    others
}

impl<T, M> fmt::Debug for Fields<T, M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Fields").finish_non_exhaustive()
    }
}
