//! The nodes that describe a screen to a screen reader, and the actions that a reader can ask of
//! them.

use std::ops::Range;

use crate::geometry::Area;

/// The kind of a widget, as a screen reader would announce it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each is named after the function that makes it")]
pub enum Role {
    Alert,
    /// A box in an editor.
    Box,
    Button,
    Canvas,
    Checkbox,
    Dialog,
    DropDown,
    Editor,
    Field,
    Group,
    Heading,
    Label,
    List,
    ListItem,
    Menu,
    MenuItem,
    Picture,
    ProgressBar,
    RadioButton,
    RadioButtons,
    Scroll,
    Slider,
    Tab,
    Table,
    Tabs,
    Tooltip,
    /// The title of a column in a data table.
    ColumnTitle,
    MenuBar,
    /// The divider between two panes.
    Splitter,
}

impl Role {
    /// Returns whether a widget of this role is one of several that share one Tab stop.
    pub(crate) fn is_option(self) -> bool {
        matches!(self, Self::ListItem | Self::RadioButton | Self::Tab)
    }

    pub(crate) fn has_options(self) -> bool {
        matches!(self, Self::List | Self::RadioButtons | Self::Tabs)
    }

    pub(crate) fn is_text(self) -> bool {
        matches!(
            self,
            Self::Alert | Self::ColumnTitle | Self::Heading | Self::Label | Self::Tooltip
        )
    }
}

/// One thing that a screen reader can read out. No other crate can name this type.
#[derive(Clone, Debug, PartialEq)]
pub struct AccessNode {
    /// The key stays the same from one view to the next.
    pub(crate) key: u64,
    /// The parent comes earlier in the list. With none, the node is in the window itself.
    pub(crate) parent: Option<u64>,
    pub(crate) role: Role,
    pub(crate) detail: AccessDetail,
    pub(crate) name: String,
    pub(crate) value: String,
    /// The text that a reader adds after the name: the problem if there is one, or else the
    /// tooltip.
    pub(crate) description: String,
    pub(crate) area: Area,
    pub(crate) is_enabled: bool,
    pub(crate) is_invalid: bool,
    pub(crate) is_selected: bool,
    /// At most one node is focused. In a list or a table, that is the current option or cell.
    pub(crate) is_focused: bool,
    pub(crate) can_focus: bool,
    pub(crate) can_click: bool,
}

impl AccessNode {
    /// Creates a node that can be read, but not focused or clicked.
    pub(crate) fn new(key: u64, parent: Option<u64>, role: Role, area: Area) -> Self {
        Self {
            key,
            parent,
            role,
            detail: AccessDetail::None,
            name: String::new(),
            value: String::new(),
            description: String::new(),
            area,
            is_enabled: true,
            is_invalid: false,
            is_selected: false,
            is_focused: false,
            can_focus: false,
            can_click: false,
        }
    }
}

/// The extra properties that a screen reader needs for some kinds of node.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum AccessDetail {
    None,
    /// A field or a text area.
    Text {
        selection: TextSelection,
        is_multiline: bool,
        /// The byte offsets at which a text area has wrapped its lines, as far as it is laid out.
        wraps: Vec<usize>,
    },
    /// A slider, a progress bar or a divider.
    Number {
        value: f64,
        min: f64,
        max: f64,
        step: f64,
    },
    /// A drop-down, or a button that opens a menu.
    Popup {
        is_open: bool,
    },
    /// A list of `count` rows.
    List {
        count: usize,
        is_selectable: bool,
    },
    /// A row of a list. Only the rows near the view have nodes.
    Item {
        index: usize,
        count: usize,
        is_selectable: bool,
    },
    /// A table. Its titles count as the first row.
    Table {
        rows: usize,
        columns: usize,
        selects_many: bool,
    },
    /// A group that holds the cells of this row of a table.
    Row(usize),
    /// A cell or a title of a table.
    Cell {
        row: usize,
        column: usize,
        is_current: bool,
    },
    /// An alert that waits until the reader has finished speaking.
    Status,
}

/// A selection, given by the byte offsets of its two ends.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct TextSelection {
    pub(crate) anchor: usize,
    pub(crate) caret: usize,
}

/// An action that a screen reader, or a browser's own editing, asks of a node.
#[derive(Clone, Debug, PartialEq)]
pub enum AccessAction {
    Focus,
    Click,
    ScrollIntoView,
    ShowContextMenu,
    Expand,
    Collapse,
    Increment,
    Decrement,
    SetNumber(f64),
    /// Replaces a field's whole text. An input method may still be composing the bytes in
    /// `composed`.
    SetText {
        text: String,
        selection: TextSelection,
        composed: Range<usize>,
    },
    ReplaceSelection(String),
    Select(TextSelection),
}

impl AccessAction {
    /// Returns the number that this action asks for, from a control that now has `value`.
    pub(crate) fn number(&self, value: f64, step: f64) -> Option<f64> {
        match *self {
            Self::Increment => Some(value + step),
            Self::Decrement => Some(value - step),
            Self::SetNumber(number) if !number.is_nan() => Some(number),
            _ => None,
        }
    }
}
