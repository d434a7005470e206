//! Decides which tooltip is shown, and when.

use std::time::Duration;

use super::Runtime;
use crate::{
    geometry::Area,
    screen::{Screen, Stage},
    tree::Id,
    ui::{app::App, layout::Frame},
};

const DELAY: Duration = Duration::from_millis(500);

#[derive(Default)]
pub(super) struct Tooltip {
    /// The widget that the pointer or the focus rests on.
    owner: Option<Id>,
    phase: Phase,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Phase {
    #[default]
    Hidden,
    Due(Duration),
    Shown,
}

impl Tooltip {
    pub(super) fn due(&self) -> Option<Duration> {
        match self.phase {
            Phase::Due(time) => Some(time),
            Phase::Hidden | Phase::Shown => None,
        }
    }

    /// Hides the tooltip, and returns whether it was shown.
    pub(super) fn dismiss(&mut self) -> bool {
        std::mem::take(&mut self.phase) == Phase::Shown
    }

    /// Returns the text of the tooltip that is shown, and the area of its owner.
    pub(super) fn shown<'a>(&self, frame: &'a Frame, stage: &Stage) -> Option<(&'a str, Area)> {
        let owner = self.owner.as_ref().filter(|_| self.phase == Phase::Shown)?;
        let (_, text) = frame.tooltips.iter().find(|(id, _)| id == owner)?;
        Some((text, stage.locate(owner)?))
    }
}

impl<A: App> Runtime<A> {
    pub(super) fn follow_tooltip(&mut self, stage: &Stage) {
        let route =
            if self.is_keyboard_in_use { stage.focus_route() } else { stage.hovered_route() };
        let owner =
            route.iter().rfind(|id| self.frame.tooltips.iter().any(|(owner, _)| owner == *id));
        let (tooltip, now) = (&mut self.tooltip, self.schedule.now());
        if owner != tooltip.owner.as_ref() {
            self.memory.is_stale |= tooltip.dismiss();
            tooltip.owner = owner.cloned();
            if owner.is_some() && self.memory.held.is_none() {
                tooltip.phase = Phase::Due(now.saturating_add(DELAY));
            }
        } else if tooltip.due().is_some_and(|due| due <= now) {
            tooltip.phase = Phase::Shown;
            self.memory.is_stale = true;
        }
    }
}
