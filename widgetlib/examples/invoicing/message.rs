//! All that the user can ask for. No message is for a single field of a form.

use std::fmt;

use capsule_protocol::Encapsulated;
use capsule_widgets::ui::Theme;

use crate::ledger::{Customer, Invoice};

/// A record's key is `None` if it is new.
#[derive(Clone)]
pub(crate) enum Message {
    Show(Page),
    OpenInvoice(Option<u32>),
    OpenCustomer(Option<u32>),
    SaveInvoice(Option<u32>, Invoice),
    SaveCustomer(Option<u32>, Customer),
    RenameCustomer(u32, String),
    DeleteOpenRecord,
    /// It is `None` to follow the system.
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
