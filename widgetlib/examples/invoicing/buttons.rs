//! The Cancel and Save buttons at the foot of each form.

use capsule_protocol::Encapsulated;
use capsule_widgets::{forms::Form, ui::*};

use crate::message::Message;

pub(crate) fn cancel_and_save<T: Clone + Encapsulated + 'static>(
    form: &Form<T, Message>,
) -> Element<Message> {
    let note = form.is_edited().then(|| label("Not saved").quiet());
    row([space(), note.unwrap_or_default(), form.cancel("Cancel"), form.submit("Save")])
}
