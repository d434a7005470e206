//! The event loop: an input goes to a listener, its message to the model, and a new view to the
//! stage.

mod drafts;
mod focus;
mod inputs;
mod messages;
mod paint;
mod rebuild;
mod tasks;
mod tooltip;
mod wheel;

use std::{collections::VecDeque, time::Duration};

use foldhash::HashMap;

use super::{
    app::App,
    description::{self, Description},
    effects::Effects,
    layout::{InteractionState, ViewFrame},
    listener::Listener,
    mailbox::Mailbox,
    memory::Memory,
    model_store::ModelStore,
    plugin::Plugin,
    schedule::Schedule,
    system_theme::DarkMode,
    task_queue::TaskQueue,
    theme::Theme,
};
use crate::{
    geometry::{Area, Point},
    render::FrameRecording,
    screen::{Cursor, Screen, Stage},
    tree::{Id, Key, Modifiers, Refusal},
};
use drafts::DraftOrigin;
use tooltip::Tooltip;
use wheel::WheelGesture;

type CommitHook<A> = dyn FnMut(<A as App>::Message, &A, &mut Effects<<A as App>::Message>);
type UndoHook<A> = dyn FnMut(&A, &mut Effects<<A as App>::Message>);

/// All the state of a running application, except for the stage that shows it.
pub(super) struct Runtime<A: App> {
    pub(super) store: ModelStore<A>,
    pub(super) hooks: Vec<Box<CommitHook<A>>>,
    pub(super) undo_hooks: Vec<Box<UndoHook<A>>>,
    pub(super) plugins: Vec<Box<dyn Plugin<A>>>,
    pub(super) tasks: TaskQueue<A::Message>,
    pub(super) schedule: Schedule<A::Message>,
    /// The messages that effects have sent, and that have yet to be dispatched.
    queue: VecDeque<A::Message>,
    pub(super) mailbox: Mailbox<A::Message>,
    pub(super) refusal: Option<String>,
    /// The text along the bottom of the window, such as a refusal that no field shows.
    notice: Option<String>,
    /// The control whose change made the last undo step.
    last_step_by: Option<Id>,
    draft_origins: HashMap<Id, DraftOrigin<A>>,
    pending: PendingWork,

    pub(super) memory: Memory,
    pub(super) frame: ViewFrame,
    listeners: Vec<Listener<A::Message>>,
    /// The focus and the pointer as the current frame shows them.
    interaction: InteractionState,
    painted: Option<FrameRecording>,
    pub(super) dark_mode: DarkMode,
    /// The theme of the current frame.
    theme: Theme,
    tooltip: Tooltip,
    window: Option<Area>,
    pub(super) first_size: (u32, u32),

    pub(super) is_keyboard_in_use: bool,
    position: Point,
    /// When the primary button last went down, and where.
    pub(super) last_press: Option<(Duration, Point)>,
    /// The widget that accepted a press of a button other than the primary one.
    other_button_capture: Option<Id>,
    wheel_gesture: Option<WheelGesture>,
    /// Whether the key that is being handled has already been offered as a shortcut.
    has_tried_shortcuts: bool,
}

/// The work that waits for the next view.
#[derive(Default)]
struct PendingWork {
    has_new_model: bool,
    notifies_plugins: bool,
    /// Whether a control's value has been set, which may have made a draft valid.
    retries_drafts: bool,
    /// Whether that value was a choice, which may have led to another record.
    has_chosen: bool,
    focus: Option<String>,
    keys: Vec<(String, Key, Modifiers)>,
    quits: bool,
}

impl<A: App> Runtime<A> {
    pub(super) fn new(model: A) -> Result<Self, Refusal> {
        let mut memory = Memory::default();
        memory.is_stale = true;
        Ok(Self {
            store: ModelStore::new(model)?,
            hooks: Vec::new(),
            undo_hooks: Vec::new(),
            plugins: Vec::new(),
            tasks: TaskQueue::new(),
            schedule: Schedule::new(),
            queue: VecDeque::new(),
            mailbox: Mailbox::new(),
            refusal: None,
            notice: None,
            last_step_by: None,
            draft_origins: HashMap::default(),
            pending: PendingWork::default(),
            memory,
            frame: ViewFrame::default(),
            listeners: Vec::new(),
            interaction: InteractionState::default(),
            painted: None,
            dark_mode: DarkMode::default(),
            theme: Theme::default(),
            tooltip: Tooltip::default(),
            window: None,
            first_size: (0, 0),
            is_keyboard_in_use: false,
            position: Point::default(),
            last_press: None,
            other_button_capture: None,
            wheel_gesture: None,
            has_tried_shortcuts: false,
        })
    }

    pub(super) fn time_to_next(&self) -> Option<Duration> {
        let queued =
            (!self.queue.is_empty() || self.mailbox.has_mail()).then_some(Duration::from_millis(1));
        let due = self.tooltip.due().into_iter().chain(self.plugins_due()).min();
        let until_due = due.map(|due| due.saturating_sub(self.schedule.now()));
        let times = [queued, until_due, self.tasks.time_to_next(), self.schedule.time_to_next()];
        times.into_iter().flatten().min()
    }

    pub(super) fn cursor(&self, stage: &Stage) -> Cursor {
        let widget = self.memory.pointer_capture.as_ref().or(stage.hovered_route().last());
        let mut cursors = self.frame.cursors.iter();
        let asked =
            cursors.find(|(id, area, _)| Some(id) == widget && area.contains(self.position));
        asked.map_or_else(|| stage.cursor(), |&(.., cursor)| cursor)
    }

    /// Finds the widget with this text or id, looking in the top layer first.
    pub(super) fn find(&self, name: &str) -> Option<&Description> {
        let mut layers = self.frame.layers.iter().rev();
        layers.find_map(|layer| description::find(&self.frame.descriptions, layer.root.id(), name))
    }

    pub(super) fn find_on_top(&self, name: &str) -> Option<&Description> {
        description::find(&self.frame.descriptions, self.frame.top_layer()?, name)
    }

    /// Finds a title of the open menu's bar. The pointer can reach such a title even while the menu
    /// is open.
    pub(super) fn find_menu_title(&self, name: &str) -> Option<Area> {
        let buttons = &self.memory.menu_buttons;
        let bar = buttons.bar_of(&self.memory.open_menu.as_ref()?.owner)?;
        let is_named = |id: &Id| self.description_of(id).is_some_and(|title| title.name == name);
        buttons.in_bar(bar).find(|title| is_named(&title.id)).map(|title| title.area)
    }

    /// Returns the area of an editor's box with this id. If a widget has the same name, the box
    /// wins only when that widget is plain text and no dialog or menu is open.
    pub(super) fn find_editor_box(&self, same_name: Option<&Description>, id: &Id) -> Option<Area> {
        if same_name.is_some_and(|widget| !widget.role.is_text() || self.frame.layers.len() > 1) {
            return None;
        }
        self.frame.box_locators.iter().find_map(|find| find(id, &self.memory))
    }

    pub(super) fn description_of(&self, id: &Id) -> Option<&Description> {
        self.frame.descriptions.iter().find(|widget| widget.id == *id)
    }
}
