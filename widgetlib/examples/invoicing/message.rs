//! Everything that the user can ask for. A form handles its own fields, so no message is needed for
//! a single field.

use std::fmt;

use capsule_protocol::Encapsulated;
use capsule_widgets::ui::Theme;

use crate::ledger::{Customer, Invoice};

/// In these messages, a record's key is `None` if the record is new.
#[derive(Clone)]
pub(crate) enum Message {
    Show(Page),
    OpenInvoice(Option<u32>),
    OpenCustomer(Option<u32>),
    SaveInvoice(Option<u32>, Invoice),
    SaveCustomer(Option<u32>, Customer),
    RenameCustomer(u32, String),
    DeleteOpenRecord,
    /// Chooses a theme. `None` follows the system's.
    Theme(Option<Theme>),
}

#[derive(Clone, Copy, Debug, PartialEq, Encapsulated)]
pub(crate) enum Page {
    Invoices,
    Customers,
}

impl fmt::Display for Page {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self:?}")
    }
}
