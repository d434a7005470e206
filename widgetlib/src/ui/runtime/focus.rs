//! Moves the focus when the view changes.

use super::Runtime;
use crate::{
    screen::Stage,
    tree::Id,
    ui::{
        app::App,
        description::{Description, Role},
        layout::ViewFrame,
    },
    widgets::Scrolling,
};

impl<A: App> Runtime<A> {
    pub(super) fn apply_wanted_focus(&mut self, stage: &mut Stage) {
        // A menu bar only borrows the focus, which must return to its widget when the menu closes.
        if let Some((_, previous)) =
            self.memory.open_menu.as_ref().and(self.memory.focus_to_restore.as_ref())
        {
            stage.focus(previous.clone()).ok();
        }
        if let Some(id) = self.memory.wanted_focus.take() {
            stage.focus(id).ok();
        }
    }

    /// Whether a widget that has gained the focus is getting it back, and so should go on where it
    /// left off.
    pub(super) fn is_focus_back(&mut self, layer: &Id, widget: &Id) -> bool {
        let covered = self.memory.covered_focus.remove(layer);
        let is_in_bar = self.memory.menu_buttons.bar_of(widget).is_some();
        let focus_to_restore =
            self.memory.focus_to_restore.take_if(|(within, _)| within == layer && !is_in_bar);
        covered.into_iter().chain(focus_to_restore.map(|(_, id)| id)).any(|id| id == *widget)
    }

    /// Lets a widget whose text has changed, as from Play to Pause, keep the focus and the pointer.
    /// Returns whether `next` must be laid out again for that.
    pub(super) fn keep_focus_on_successors(&mut self, next: &ViewFrame) -> bool {
        let mut ids: Vec<&Id> =
            self.interaction.focus.iter().chain(&self.interaction.pointer_capture).collect();
        ids.dedup();
        let pairs: Vec<(Id, Id)> = (ids.into_iter())
            .filter_map(|id| {
                Some((id.clone(), successor(self.description_of(id)?, &self.frame, next)?.clone()))
            })
            .collect();
        for (old, new) in &pairs {
            self.memory.ids.swap(old, new);
        }
        !pairs.is_empty()
    }

    /// Moves the focus to the first row of a list that Tab has just entered, or to the last row
    /// when going `backwards`. A list builds only the rows in view, so Tab first lands on one of
    /// those. `from` is the route that the focus left.
    pub(in crate::ui) fn enter_list_at_its_end(
        &mut self,
        from: &[Id],
        backwards: bool,
        stage: &mut Stage,
    ) {
        let to = stage.focus_route().to_vec();
        let index = |route: &[Id]| {
            self.frame.descriptions.iter().position(|widget| Some(&widget.id) == route.last())
        };
        let Some(reached) = index(&to) else { return };
        let left = index(from);
        let has_gone_round =
            left.is_some_and(|left| left != reached && (reached > left) == backwards);
        let role = |id: &Id| self.description_of(id).map(|widget| widget.role);
        let Some(row) = to.iter().position(|id| role(id) == Some(Role::ListItem)) else { return };
        let Some(list) =
            to[..row].iter().rfind(|id| matches!(role(id), Some(Role::List | Role::Table)))
        else {
            return;
        };
        if from.contains(list) && !has_gone_round {
            return;
        }
        let end = if backwards { f64::INFINITY } else { 0.0 };
        self.memory.state::<Scrolling>(list).down.scroll_to(end);
        self.rebuild_view(stage);

        let widgets = &self.frame.descriptions;
        let Some(start) = widgets.iter().position(|widget| widget.id == *list) else { return };
        let mut stops = widgets[start + 1..][..widgets[start].descendant_count]
            .iter()
            .filter(|widget| widget.takes_keys);
        if let Some(stop) = if backwards { stops.next_back() } else { stops.next() } {
            stage.focus(stop.id.clone()).ok();
        }
    }

    /// Gives the focus to a dialog or a menu that has just opened.
    pub(super) fn focus_new_layers(&self, earlier: &ViewFrame, stage: &mut Stage) {
        let is_new = |id: &Id| earlier.layers.iter().all(|layer| layer.root.id() != id);
        let upper_layers = self.frame.layers.iter().skip(1).map(|layer| layer.root.id());
        for layer in upper_layers.filter(|id| is_new(id)) {
            let stops = self
                .frame
                .descriptions
                .iter()
                .filter(|widget| widget.layer == *layer && widget.takes_keys);
            let rank = |widget: &&Description| {
                (
                    widget.role != Role::Field,
                    !matches!(widget.role, Role::Slider | Role::List),
                    !widget.claims_focus,
                )
            };
            if let Some(first) = stops.min_by_key(rank) {
                stage.focus(first.id.clone()).ok();
            }
        }
    }
}

/// Finds the new widget of the same role that has taken the place of the widget `gone`.
fn successor<'a>(gone: &Description, earlier: &ViewFrame, next: &'a ViewFrame) -> Option<&'a Id> {
    let has = |frame: &ViewFrame, id: &Id| frame.descriptions.iter().any(|widget| widget.id == *id);
    let is_alike = |widget: &&Description| widget.role == gone.role && widget.layer == gone.layer;
    if has(next, &gone.id) || gone.given_id.is_some() {
        return None;
    }
    let index =
        earlier.descriptions.iter().filter(is_alike).position(|widget| widget.id == gone.id)?;
    let replacement = next.descriptions.iter().filter(is_alike).nth(index)?;
    // A new field must not inherit the old field's draft and undo history.
    (gone.role != Role::Field && replacement.given_id.is_none() && !has(earlier, &replacement.id))
        .then_some(&replacement.id)
}
