//! Gives tasks and plugins their turns.

use std::{mem, time::Duration};

use super::Runtime;
use crate::ui::{
    app::{App, WindowEvent},
    plugin::AppState,
};

impl<A: App> Runtime<A> {
    /// Runs a task until it waits or ends, and returns whether any task could go on.
    pub(super) fn advance_task(&mut self) -> bool {
        let Some(effects) = self.tasks.advance() else { return false };
        self.perform(effects);
        self.memory.is_stale = true;
        self.pending.notifies_plugins = true;
        true
    }

    pub(super) fn notify_plugins(&mut self) {
        if self.plugins.is_empty() {
            return;
        }
        let now = self.schedule.now();
        let is_due = self.plugins_due().is_some_and(|due| due <= now);
        if !mem::take(&mut self.pending.notifies_plugins) && !is_due {
            return;
        }
        let state = AppState {
            model: self.store.model(),
            revision: self.store.revision,
            now,
            has_form_entries: self.memory.form_store.has_entries(),
            is_closing: self.pending.quits,
        };
        let warnings: Vec<String> =
            self.plugins.iter_mut().filter_map(|plugin| plugin.on_change(&state)).collect();
        for warning in warnings {
            self.show_notice(warning);
        }
    }

    pub(super) fn plugins_due(&self) -> Option<Duration> {
        self.plugins.iter().filter_map(|plugin| plugin.due()).min()
    }

    /// Queues a plugin's request for an event, and returns whether any plugin had one.
    pub(super) fn offer_to_plugins(&mut self, event: &WindowEvent) -> bool {
        let request = self.plugins.iter().find_map(|plugin| plugin.request_for(event));
        request.map(|request| self.tasks.interrupt_with(request)).is_some()
    }
}
