//! Decides which tooltip is shown, and when.

use std::time::Duration;

use crate::{
    geometry::Area,
    screen::{Screen, Stage},
    tree::Id,
    ui::{layout::ViewFrame, memory::Memory},
};

const DELAY: Duration = Duration::from_millis(500);

#[derive(Default)]
pub(super) struct Tooltip {
    /// The widget that the pointer or the focus rests on.
    owner: Option<Id>,
    phase: TooltipPhase,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum TooltipPhase {
    #[default]
    Hidden,
    Due(Duration),
    Shown,
}

impl Tooltip {
    pub(super) fn due(&self) -> Option<Duration> {
        match self.phase {
            TooltipPhase::Due(time) => Some(time),
            TooltipPhase::Hidden | TooltipPhase::Shown => None,
        }
    }

    /// Hides the tooltip, and returns whether it was shown.
    pub(super) fn dismiss(&mut self) -> bool {
        std::mem::take(&mut self.phase) == TooltipPhase::Shown
    }

    /// Returns the text of the tooltip that is shown, and the area of its owner.
    pub(super) fn shown<'a>(&self, frame: &'a ViewFrame, stage: &Stage) -> Option<(&'a str, Area)> {
        let owner = self.owner.as_ref().filter(|_| self.phase == TooltipPhase::Shown)?;
        let (_, text) = frame.tooltips.iter().find(|(id, _)| id == owner)?;
        Some((text, stage.locate(owner)?))
    }

    /// Gives the tooltip to the innermost widget on `route` that has one, and shows it when it is due.
    pub(super) fn update(
        &mut self,
        route: &[Id],
        now: Duration,
        frame: &ViewFrame,
        memory: &mut Memory,
    ) {
        let owner = route.iter().rfind(|id| frame.tooltips.iter().any(|(owner, _)| owner == *id));
        if owner != self.owner.as_ref() {
            memory.is_stale |= self.dismiss();
            self.owner = owner.cloned();
            if owner.is_some() && memory.pointer_capture.is_none() {
                self.phase = TooltipPhase::Due(now.saturating_add(DELAY));
            }
        } else if self.due().is_some_and(|due| due <= now) {
            self.phase = TooltipPhase::Shown;
            memory.is_stale = true;
        }
    }
}
