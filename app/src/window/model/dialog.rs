//! The window's own dialogs. The dialogs about files belong to the toolkit.

use capsule_protocol::Encapsulated;
use capsule_widgets::Id;

#[derive(Clone, Debug, Encapsulated)]
pub enum WindowDialog {
    EditProperty(PropertyInput),
    Gallery,
    Protocols,
    Keys,
    /// Shows a title and its text.
    Notice(&'static str, String),
    Link {
        link: String,
        is_copied: bool,
    },
    /// Shows the invariant's source code.
    Source,
    Terms,
    /// Asks whether to save the lab's protocol before the window closes.
    UnsavedProtocol,
}

#[derive(Clone, Copy, Debug, PartialEq, Encapsulated)]
pub enum Property {
    Name,
    Color,
}

/// The name or the colour that the user has typed for a box.
#[derive(Clone, Debug, Encapsulated)]
pub struct PropertyInput {
    pub(crate) id: Id,
    pub(crate) property: Property,
    pub(crate) text: String,
    pub(crate) problem: Option<String>,
}
