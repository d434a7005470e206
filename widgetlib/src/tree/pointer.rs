use crate::tree::Id;

/// The state of the pointer over one display list: the widget that it is over, and the widget that
/// its button went down on.
#[derive(Clone, Debug, Default)]
pub struct Pointer {
    hovered: Vec<Id>,
    held: Option<Vec<Id>>,
}

impl Pointer {
    /// Records the route that is now under the pointer, and returns whether it has changed.
    pub fn hover(&mut self, route: Vec<Id>) -> bool {
        std::mem::replace(&mut self.hovered, route) != self.hovered
    }

    /// Returns the route under the pointer, which is empty if the pointer is over no widget.
    pub fn hovered(&self) -> &[Id] {
        &self.hovered
    }

    /// Records that the button went down.
    pub fn down(&mut self) {
        self.held = Some(self.hovered.clone());
    }

    /// Records that the button came up. Returns the clicked route if the pointer is over the widget
    /// that the button went down on.
    pub fn up(&mut self) -> Option<Vec<Id>> {
        self.held.take().filter(|route| *route == self.hovered && !route.is_empty())
    }

    pub(crate) fn is_pressing(&self) -> bool {
        self.held.as_ref() == Some(&self.hovered)
    }
}
