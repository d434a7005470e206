//! Text that the user edits, on one line or on many.

mod control;
mod direct;
mod editing;
mod form_text;
mod multiline;

use std::{
    any::Any,
    fmt::Display,
    num::{IntErrorKind, ParseFloatError, ParseIntError},
    str::FromStr,
};

use crate::ui::layout::Element;
use control::text_control;
use direct::DirectBinding;
pub(in crate::ui) use editing::text_detail;
pub(crate) use form_text::FormText;

/// A field for one line of text, or for any value that parses from one. Each edit sends
/// `on_change`.
///
/// Text that does not parse, or whose message is refused, stays in the field as a *draft* with the
/// reason under it, until it is corrected. Escape drops a draft, and so does a button or a choice
/// that might lead to another record. A rule about one field of the model is shown at the field
/// with that name or [id](Element::id).
///
/// The user's own spelling, such as `1.50` or a last space, stays while they type.
///
/// To edit a record, use a [`form`](crate::forms::form), which sends only the finished value.
pub fn field<T: FromStr<Err: Display + 'static>, M: Clone + 'static>(
    name: impl Into<String>,
    value: impl Display,
    on_change: impl Fn(T) -> M + 'static,
) -> Element<M> {
    let read = move |text: &str| {
        let parsed = text.parse().or_else(|_| text.trim().parse());
        parsed.map(&on_change).map_err(|error| in_plain_words(&error))
    };
    text_control(name, false, DirectBinding { value: value.to_string(), read })
}

/// A field for many lines of text, which wraps and scrolls. Each edit sends `on_change`, and text
/// whose message is refused stays as a draft, as in a [`field`].
///
/// A text area is four lines high, unless it is given a [height](Element::height) or
/// [grows](Element::grow). Enter begins a line, so Control+Enter sends its
/// [`on_press`](Element::on_press) message.
pub fn text_area<M: Clone + 'static>(
    name: impl Into<String>,
    text: &str,
    on_change: impl Fn(String) -> M + 'static,
) -> Element<M> {
    let read = move |text: &str| Ok(on_change(text.into()));
    text_control(name, true, DirectBinding { value: text.into(), read })
}

/// Makes a field or a text area whose text a form holds.
pub(crate) fn form_text_field<M: Clone + 'static>(
    name: String,
    is_multiline: bool,
    text: FormText<M>,
) -> Element<M> {
    text_control(name, is_multiline, text)
}

/// Rewords an error of parsing, because the standard library's messages are written for
/// programmers.
fn in_plain_words<E: Display + 'static>(error: &E) -> String {
    let any: &dyn Any = error;
    match any.downcast_ref().map(ParseIntError::kind) {
        Some(IntErrorKind::PosOverflow) => "that is too large".into(),
        Some(IntErrorKind::NegOverflow | IntErrorKind::Zero) => "that is too small".into(),
        Some(_) => "this needs a whole number".into(),
        None if any.is::<ParseFloatError>() => "this needs a number".into(),
        None => error.to_string(),
    }
}
