//! The methods of a stage that the `ui` module uses. That module gives it whole new trees, in which
//! each id is unique.

use std::mem;

use super::{Stage, layer::StageLayer};
use crate::tree::{Child, DisplayList, Id, Sense};

impl Stage {
    /// Shows these layers, from back to front. A layer whose root has the same id as before keeps
    /// its focus.
    pub(crate) fn show_layers(&mut self, roots: impl IntoIterator<Item = Child>) {
        let mut earlier = mem::take(&mut self.layers);
        for root in roots {
            let place = earlier.iter().position(|layer| layer.root.id() == root.id());
            self.layers.push(match place.map(|place| earlier.swap_remove(place)) {
                Some(mut layer) => {
                    layer.replace_root(root);
                    layer
                }
                None => StageLayer::new(root, None),
            });
        }
    }

    /// Yields the display list of each layer, from back to front.
    pub(crate) fn displays(&self) -> impl Iterator<Item = &DisplayList> {
        self.layers.iter().map(|layer| &layer.display)
    }

    pub(crate) fn top_id(&self) -> &Id {
        self.top().root.id()
    }

    pub(crate) fn hovered_route(&self) -> &[Id] {
        self.top().pointer.hovered()
    }

    /// Returns the route to the focus, which is empty if there is none. The focused widget may
    /// since have been removed.
    pub(crate) fn focus_route(&self) -> &[Id] {
        self.top().focus.as_deref().unwrap_or_default()
    }

    pub(crate) fn takes_keys(&self, route: &[Id]) -> bool {
        self.top().senses(route, Sense::Keys)
    }

    /// Moves the focus as Tab does.
    pub(crate) fn pass_focus(&mut self, backwards: bool) {
        self.top_mut().pass_focus(backwards);
    }

    /// Makes Tab past either end leave no widget with the focus, instead of wrapping round.
    pub(crate) fn add_tab_exits(&mut self) {
        self.has_tab_exits = true;
    }

    /// If Tab has gone past an end since the last call, returns whether it went backwards.
    pub(crate) fn take_tab_exit(&mut self) -> Option<bool> {
        self.tab_exit.take()
    }

    /// Handles the Tab key, and returns whether it did anything.
    pub(super) fn handle_tab(&mut self, backwards: bool) -> bool {
        if self.has_tab_exits && self.top().is_at_last_stop(backwards) {
            self.top_mut().focus = None;
            self.tab_exit = Some(backwards);
            return true;
        }
        self.top_mut().pass_focus(backwards)
    }
}
