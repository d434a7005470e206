//! A field's refused text is tried again when another value changes, but only for the record that
//! it was typed for.
//!
//! The toolkit cannot see which record a message is for. Before it commits a draft, it therefore
//! applies the draft to a copy of the model from when the draft was typed, and replays the later
//! messages. If those messages made the draft acceptable, the result is valid. If they only led to
//! another record, the result is not valid.

use capsule_protocol::Capsule;

use crate::ui::{
    app::App,
    model_store::run_update,
    refusal_details::{RefusalDetails, catching_panics},
};

/// A draft that has waited through more messages than this is not tried again.
pub(super) const MAX_REPLAYED_MESSAGES: usize = 1_000;

/// The model when a draft was typed, and the messages that it has accepted since.
pub(super) struct DraftOrigin<A: App> {
    pub(super) model: A,
    pub(super) messages: Vec<A::Message>,
}

impl<A: App> DraftOrigin<A> {
    /// Whether the messages accepted since the draft was typed have made it valid. A draft that
    /// `update` itself refuses cannot be replayed, and then the answer is `if_unknown`.
    pub(super) fn becomes_valid_on_replay(self, draft: A::Message, if_unknown: bool) -> bool {
        let Self { mut model, messages } = self;
        let replay = catching_panics(|| -> Result<bool, RefusalDetails> {
            if run_update(&mut model, draft).is_err() {
                return Ok(if_unknown);
            }
            for message in messages {
                run_update(&mut model, message).map_err(RefusalDetails::from_reason)?;
            }
            Ok(Capsule::new(model).is_ok())
        });
        replay.unwrap_or(false)
    }
}
