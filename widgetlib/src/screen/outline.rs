//! A screen as a screen reader knows it.

use crate::geometry::Area;

/// What kind of widget something is, as a screen reader would say.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each is named after the function that makes it")]
pub enum Role {
    Alert,
    /// One of an editor's.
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
    /// One of a data table's.
    ColumnTitle,
    MenuBar,
    /// The divider between two panes.
    Splitter,
}

impl Role {
    /// Whether it is one of several that share one stop of Tab.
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

/// One thing that can be read out. No other crate can name this.
#[derive(Clone, Debug)]
#[cfg_attr(not(feature = "accessibility"), allow(dead_code))]
pub struct AccessNode {
    /// The same from one view to the next.
    pub(crate) key: u64,
    /// It comes earlier in the list. With none, it is the window.
    pub(crate) parent: Option<u64>,
    pub(crate) role: Role,
    pub(crate) name: String,
    pub(crate) value: String,
    pub(crate) area: Area,
    pub(crate) is_enabled: bool,
    pub(crate) is_selected: bool,
    pub(crate) is_focused: bool,
}

/// What a reader asks to have done to it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum AccessAction {
    Focus,
    Click,
}
