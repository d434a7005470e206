//! The window in the toolkit's harness, with helpers for the tests that use it.

use std::{
    ops::{Deref, DerefMut},
    rc::Rc,
};

use capsule_widgets::{
    Area, Harness, Input, Key, Mode, Modifiers, Rect, Response, Screen,
    documents::Storage,
    ui::{Role, Running},
};
use nestbox::{
    experiment::protocols::ProtocolChoice,
    formats::{
        files::{Destination, Source},
        scene::Scene,
        script::Script,
    },
    window::{self, Files, Handle, Model},
};

use crate::{in_process::parse_scene, program::Folder};

pub(crate) const PAPER: &str = include_str!("../../../assets/paper.toml");
pub(crate) const NO_MODIFIERS: Modifiers = Modifiers::NONE;

#[derive(Clone, Copy, Debug)]
pub(crate) struct DisplaySetup {
    pub(crate) width: u32,
    pub(crate) height: u32,
    pub(crate) text_percent: u32,
}

pub(crate) const PHONE: DisplaySetup = DisplaySetup { width: 390, height: 844, text_percent: 100 };
pub(crate) const LAPTOP: DisplaySetup =
    DisplaySetup { width: 1366, height: 768, text_percent: 100 };
pub(crate) const PROJECTOR: DisplaySetup =
    DisplaySetup { width: 1024, height: 768, text_percent: 200 };

pub(crate) struct Window {
    harness: Harness<Running<Model>>,
    pub(crate) handle: Handle,
}

impl Window {
    pub(crate) fn with_protocols(
        scene: &Rc<Scene>,
        protocols: &[ProtocolChoice],
        mode: Mode,
        script: Option<Script>,
        files: Files,
    ) -> Self {
        let (running, handle) = window::open(scene, protocols, mode, script, files).unwrap();
        Self { harness: Harness::new(running), handle }
    }

    /// Opens the window as in a page, by a link that ends in `fragment`.
    pub(crate) fn from_link(fragment: &str, storage: &Storage) -> Self {
        let (running, handle) = window::open_in_page(storage.clone(), "", fragment).unwrap();
        Self { harness: Harness::new(running), handle }
    }

    /// Opens the link that the window makes, as another visitor would.
    pub(crate) fn follow_own_link(&mut self) -> Self {
        self.menu("File", "Copy a link");
        let link = self.widget("Link").value.clone();
        self.click("Close");
        Self::from_link(&link, &Storage::in_memory())
    }

    #[track_caller]
    pub(crate) fn menu(&mut self, menu: &str, item: &str) -> Response {
        self.click(menu);
        self.click(item)
    }

    /// Picks an option of a drop-down.
    #[track_caller]
    pub(crate) fn choose(&mut self, list: &str, option: &str) {
        self.menu(list, option);
    }

    /// Returns the text of the widget with this id.
    #[track_caller]
    pub(crate) fn text_of(&self, id: &str) -> &str {
        &self.widget(id).name
    }

    pub(crate) fn show_on(&mut self, display: DisplaySetup) {
        self.resize(display.width, display.height, 1.0);
        for _ in (100..display.text_percent).step_by(20) {
            self.key(Key::Char('+'), Modifiers::CONTROL);
        }
    }

    /// Asserts that all of a widget can be seen with no scrolling.
    #[track_caller]
    pub(crate) fn assert_in_view(&self, name: &str, display: DisplaySetup) {
        let area = self.area_of(name);
        let window = Area::new(0.0, 0.0, display.width.into(), display.height.into());
        let is_inside = area.left >= 0.0
            && area.top >= 0.0
            && area.right <= window.right
            && area.bottom <= window.bottom;
        assert!(is_inside && area.height() > 0.0, "{name} is at {area:?} on {display:?}");
    }

    /// Lets time pass until nothing is playing or under way.
    pub(crate) fn finish(&mut self) {
        while self.screen().tick_interval().is_some() {
            self.send(Input::Tick);
        }
    }

    pub(crate) fn status(&self) -> &str {
        &self.widget("Scene").value
    }

    pub(crate) fn text(&self) -> Vec<&str> {
        self.screen().widgets().iter().map(|widget| &*widget.name).collect()
    }

    /// Returns the text of each widget from the open dialog's title on.
    pub(crate) fn dialog_text(&self) -> Vec<&str> {
        let widgets =
            self.screen().widgets().iter().skip_while(|widget| widget.role != Role::Dialog);
        widgets.map(|widget| &*widget.name).collect()
    }

    pub(crate) fn scene(&self) -> Scene {
        self.handle.results().swap_remove(0).0
    }

    pub(crate) fn totals(&self) -> Vec<String> {
        self.handle
            .results()
            .iter()
            .map(|(_, counts)| counts.by_phase().total().to_string())
            .collect()
    }
}

impl Deref for Window {
    type Target = Harness<Running<Model>>;

    fn deref(&self) -> &Self::Target {
        &self.harness
    }
}

impl DerefMut for Window {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.harness
    }
}

pub(crate) fn open(scene: &str, mode: Mode, script: Option<&str>, files: Files) -> Window {
    let scene = parse_scene(scene);
    let script = script.map(|text| {
        Script::parse(Source::from_bytes("", text.as_bytes()).unwrap(), &scene).unwrap()
    });
    Window::with_protocols(&scene, &ProtocolChoice::PAPER, mode, script, files)
}

pub(crate) fn open_with_defaults(scene: &str) -> Window {
    open(scene, Mode::Paper, None, Files::default())
}

pub(crate) fn file(folder: &Folder, name: &str) -> Option<Destination> {
    Some(Destination::new(&folder.path(name), &[]).unwrap())
}

pub(crate) fn bounds(window: &Window, id: &str) -> Option<Rect> {
    window.scene().boxes().iter().find(|spec| spec.id.name() == id).map(|spec| spec.bounds)
}

pub(crate) fn shows_text(window: &Window, text: &str) -> bool {
    window.text().contains(&text)
}
