use crate::tree::Id;

/// Follows the pointer over one display list: what it is on, and what it went down on.
#[derive(Clone, Debug, Default)]
pub struct Pointer {
    hovered: Vec<Id>,
    held: Option<Vec<Id>>,
}

impl Pointer {
    /// Notes the route that is now under the pointer, and says whether that is a change.
    pub fn hover(&mut self, route: Vec<Id>) -> bool {
        std::mem::replace(&mut self.hovered, route) != self.hovered
    }

    /// The route under the pointer. It is empty if there is none.
    pub fn hovered(&self) -> &[Id] {
        &self.hovered
    }

    /// Notes that the button went down.
    pub fn down(&mut self) {
        self.held = Some(self.hovered.clone());
    }

    /// Notes that the button came up. If that is where it went down, returns the clicked route.
    pub fn up(&mut self) -> Option<Vec<Id>> {
        self.held.take().filter(|route| *route == self.hovered && !route.is_empty())
    }

    pub(crate) fn is_pressing(&self) -> bool {
        self.held.as_ref() == Some(&self.hovered)
    }
}
