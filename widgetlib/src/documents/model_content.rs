//! Adapts a model's [`Document`] to the [`Content`] trait.

mod loading;

use std::{cell::RefCell, rc::Rc, time::Duration};

use super::{
    content::{Content, Draft, DraftKind, Origin},
    document::Document,
    file::{File, Format},
};
use crate::ui::{
    AppState, Plugin,
    task::{Task, TaskResult},
};
use loading::{encode, load};

/// A document with more bytes than this is not encoded at every change, but once in each
/// `ENCODE_INTERVAL`.
const MAX_EAGERLY_ENCODED_BYTES: usize = 256 << 10;
const ENCODE_INTERVAL: Duration = Duration::from_secs(1);

/// The content of a model that is a [`Document`]. Clones share the same state.
#[derive(Clone)]
pub(super) struct ModelContent<A>(Rc<RefCell<EncodedModel<A>>>);

struct EncodedModel<A> {
    /// A copy of the model, and its revision.
    model: A,
    revision: u64,
    /// The document as it was last encoded, or the reason why encoding failed.
    bytes: Result<Rc<[u8]>, String>,
    /// When the document is to be encoded again, if `bytes` is out of date.
    due: Option<Duration>,
    /// The document as it was encoded when it was opened or saved. A restored draft has no such
    /// bytes.
    saved_bytes: Option<Rc<[u8]>>,
    /// The fingerprint of the document's file, as it was when it was opened or saved.
    saved_file: Rc<[u8]>,
    /// The last good `bytes`, which a draft keeps while the document cannot be encoded.
    draft_bytes: Rc<[u8]>,
}

impl<A: Document> EncodedModel<A> {
    /// Creates the state of a document that has just been opened.
    fn new(model: A, revision: u64, saved_file: Rc<[u8]>) -> Self {
        let bytes = encode(&model);
        let saved_bytes = bytes.clone().ok();
        let draft_bytes = saved_bytes.clone().unwrap_or_default();
        Self { model, revision, bytes, due: None, saved_bytes, saved_file, draft_bytes }
    }

    fn encode(&mut self) {
        self.due = None;
        let bytes = encode(&self.model);
        // Bytes that have not changed keep their `Rc`, so that the draft is not written again.
        if let Some(changed) = bytes.as_ref().ok().filter(|bytes| **bytes != self.draft_bytes) {
            self.draft_bytes = Rc::clone(changed);
        }
        self.bytes = bytes.map(|_| Rc::clone(&self.draft_bytes));
    }

    fn is_edited(&self) -> bool {
        self.bytes.is_err() || self.saved_bytes.as_ref() != Some(&self.draft_bytes)
    }
}

impl<A: Document> ModelContent<A> {
    pub(super) fn new(model: &A) -> Self {
        Self(Rc::new(RefCell::new(EncodedModel::new(model.clone(), 0, fingerprint(&[])))))
    }

    fn encode_if_due(&self) {
        let mut state = self.0.borrow_mut();
        if state.due.is_some() {
            state.encode();
        }
    }
}

/// Returns a short hash that stands for a file's contents in a draft, which would otherwise be
/// twice as long. The hash is 64-bit FNV-1a, which unlike std's hashers is the same in every
/// version.
fn fingerprint(bytes: &[u8]) -> Rc<[u8]> {
    let mix = |hash: u64, byte: &u8| (hash ^ u64::from(*byte)).wrapping_mul(0x100_0000_01b3);
    let hash = bytes.iter().fold(0xcbf2_9ce4_8422_2325, mix);
    format!("{} bytes, {hash:016x}\n", bytes.len()).as_bytes().into()
}

impl<A: Document> Plugin<A> for ModelContent<A> {
    fn on_change(&mut self, app: &AppState<'_, A>) -> Option<String> {
        let mut state = self.0.borrow_mut();
        if state.revision != app.revision {
            state.model = app.model.clone();
            state.revision = app.revision;
            let is_large = state.draft_bytes.len() > MAX_EAGERLY_ENCODED_BYTES;
            state.due.get_or_insert(if is_large { app.now + ENCODE_INTERVAL } else { app.now });
        }
        if !state.due.is_some_and(|due| due <= app.now || app.is_closing) {
            return None;
        }
        let was_good = state.bytes.is_ok();
        state.encode();
        let reason = state.bytes.as_ref().err().filter(|_| was_good)?;
        Some(format!("the {} cannot be saved as it is: {reason}", A::FORMAT.noun))
    }

    fn due(&self) -> Option<Duration> {
        self.0.borrow().due
    }
}

impl<A: Document> Content for ModelContent<A> {
    type Message = A::Message;
    /// Parsing keeps only the origin. The model may handle messages while the user is asked a
    /// question, so the document is loaded into it only when it is opened.
    type Parsed = Origin;

    const FORMAT: Format = A::FORMAT;

    async fn parse(&self, origin: &Origin, _: &Task<A::Message>) -> TaskResult<Origin> {
        load(&self.0.borrow().model, origin)?;
        Ok(origin.clone())
    }

    async fn open(&self, origin: Origin, task: &Task<A::Message>) -> TaskResult<()> {
        let mut state = self.0.borrow_mut();
        let model = load(&state.model, &origin)?;
        let saved_file = match &origin {
            Origin::File(file) => fingerprint(&file.bytes),
            Origin::Draft(draft) => Rc::clone(&draft.saved),
            Origin::New | Origin::Template(_) => fingerprint(&[]),
        };
        // Replacing the model will raise its revision by one.
        *state = EncodedModel::new(A::clone(&model), state.revision + 1, saved_file);
        if let Origin::Draft(_) = origin {
            state.saved_bytes = None;
        }
        task.effects(|effects| effects.replace_model(model));
        Ok(())
    }

    async fn to_bytes(&self, _: &Task<A::Message>) -> TaskResult<Vec<u8>> {
        self.encode_if_due();
        Ok(self.0.borrow().bytes.clone()?.to_vec())
    }

    fn mark_saved(&self, file: &File, _: &Task<A::Message>) {
        let mut state = self.0.borrow_mut();
        state.saved_bytes = Some(Rc::clone(&state.draft_bytes));
        state.saved_file = fingerprint(&file.bytes);
    }

    /// Compares `bytes`, which are either a file's contents or a draft's fingerprint of them, with
    /// the saved file.
    async fn is_saved_as(&self, bytes: &[u8], _: &Task<A::Message>) -> TaskResult<bool> {
        let saved_file = &self.0.borrow().saved_file;
        Ok(**saved_file == *bytes || *saved_file == fingerprint(bytes))
    }

    fn is_edited(&self) -> bool {
        self.0.borrow().is_edited()
    }

    async fn would_lose_work(&self, _: &Task<A::Message>) -> TaskResult<bool> {
        self.encode_if_due();
        Ok(self.is_edited())
    }

    fn drafts(&self) -> Vec<Draft> {
        let state = self.0.borrow();
        let saved = Rc::clone(&state.saved_file);
        let draft = Draft::new(0, DraftKind::Offered, saved, Rc::clone(&state.draft_bytes));
        state.is_edited().then_some(draft).into_iter().collect()
    }

    fn describe(&self, draft: &Draft) -> String {
        match draft.base.len() {
            1 => "1 byte".into(),
            length @ ..10_000 => format!("{length} bytes"),
            length => format!("{} kB", length / 1_000),
        }
    }
}
