//! What an open dialog of the window's own is showing. Those about files are the toolkit's.

use capsule_protocol::Encapsulated;
use capsule_widgets::Id;

#[derive(Clone, Debug, Encapsulated)]
pub enum WindowDialog {
    EditProperty(PropertyInput),
    Gallery,
    Protocols,
    Keys,
    /// A title, and its text.
    Notice(&'static str, String),
    Link {
        link: String,
        is_copied: bool,
    },
    /// The invariant's.
    Source,
    Terms,
    /// Whether to save the lab's protocol before the window closes.
    UnsavedProtocol,
}

#[derive(Clone, Copy, Debug, PartialEq, Encapsulated)]
pub enum Property {
    Name,
    Color,
}

/// What has been typed about a box.
#[derive(Clone, Debug, Encapsulated)]
pub struct PropertyInput {
    pub(crate) id: Id,
    pub(crate) property: Property,
    pub(crate) text: String,
    pub(crate) problem: Option<String>,
}
