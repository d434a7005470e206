//! Runs a screen in a winit window, and presents its frames.

use std::{mem, rc::Rc};

use web_time::Instant;
use winit::{
    application::ApplicationHandler,
    event::{DeviceEvent, DeviceId, WindowEvent},
    event_loop::{ActiveEventLoop, ControlFlow, EventLoopProxy},
    keyboard::ModifiersState,
    window::{Theme, Window, WindowId},
};

use super::{
    alt_tap::AltTap,
    attributes,
    error::GuiError,
    input_method::InputMethod,
    latin,
    platform::{CurrentPlatform, Presenter, ScreenReaderBridge},
    platform_trait::{Platform, WindowSystem},
    pointing::PointerTranslator,
    translate,
    user_event::UserEvent,
};
use crate::{
    geometry::Area,
    render::Canvas,
    screen::{Cursor, DesktopEvent, Input, Key, Modifiers, Response, Screen},
    tree::Seal,
};

/// Receives winit's events for one window, and passes them to its screen.
pub(super) struct WindowHandler<'a> {
    screen: &'a mut dyn Screen,
    canvas: Canvas,
    presenter: Option<Presenter>,
    /// Whether the window system keeps the window's pixels. If it does not, its own request to
    /// redraw needs all of them. winit merges that request with the toolkit's, so the toolkit's
    /// requests then go through `needs_paint` instead.
    system_keeps_pixels: bool,
    needs_paint: bool,
    pointing: PointerTranslator,
    modifiers: ModifiersState,
    alt_tap: AltTap,
    /// This field and the next three hold what the screen and the window were last told, so that
    /// they are told only of changes.
    area: Option<Area>,
    title: String,
    cursor: Cursor,
    is_full_screen: bool,
    /// Whether the window system last reported the window as full screen.
    was_seen_full_screen: bool,
    follows_dark_mode: bool,
    input_method: InputMethod,
    screen_reader: ScreenReaderBridge,
    next_tick: Option<Instant>,
    outcome: Result<(), GuiError>,
}

impl<'a> WindowHandler<'a> {
    pub(super) fn new(screen: &'a mut dyn Screen, proxy: EventLoopProxy<UserEvent>) -> Self {
        Self {
            title: screen.title(),
            screen,
            canvas: Canvas::new(1, 1, 1.0),
            presenter: None,
            system_keeps_pixels: false,
            needs_paint: false,
            pointing: PointerTranslator::new(WindowSystem::Other),
            modifiers: ModifiersState::empty(),
            alt_tap: AltTap::default(),
            area: None,
            cursor: Cursor::Default,
            is_full_screen: false,
            was_seen_full_screen: false,
            follows_dark_mode: false,
            input_method: InputMethod::new(WindowSystem::Other),
            screen_reader: ScreenReaderBridge::new(proxy),
            next_tick: None,
            outcome: Ok(()),
        }
    }

    #[cfg_attr(target_family = "wasm", expect(dead_code, reason = "a page never finishes"))]
    pub(super) fn finish(self) -> Result<(), GuiError> {
        self.outcome
    }

    fn window(&self) -> Option<Rc<Window>> {
        self.presenter.as_ref().map(|presenter| Rc::clone(presenter.window()))
    }

    fn open(&mut self, events: &ActiveEventLoop) -> Result<(), GuiError> {
        self.pointing = PointerTranslator::new(CurrentPlatform::window_system(events));
        self.input_method = InputMethod::new(CurrentPlatform::window_system(events));
        let attributes = attributes::for_screen(events, self.screen, &mut self.canvas);
        let presenter = Presenter::open(events, ScreenReaderBridge::prepare(attributes))?;
        let window = Rc::clone(presenter.window());
        self.presenter = Some(presenter);
        self.system_keeps_pixels =
            CurrentPlatform::keeps_pixels(CurrentPlatform::window_system(events));
        CurrentPlatform::attach(&window);
        self.screen_reader.attach(events, &window);
        CurrentPlatform::set_title(&window, &self.title);
        // X11 sends no first `Resized`.
        self.sync_size(events, &window);
        if !CurrentPlatform::supports_full_screen() {
            self.send_desktop_event(events, DesktopEvent::NoFullScreen);
        }
        Ok(())
    }

    fn sync_size(&mut self, events: &ActiveEventLoop, window: &Window) {
        let size = CurrentPlatform::window_size(window);
        self.canvas.resize(size.width, size.height, window.scale_factor());
        let area = self.canvas.area();
        if self.area.replace(area) != Some(area) {
            self.send(events, Input::Resized(area));
        }
    }

    fn send(&mut self, events: &ActiveEventLoop, input: Input) {
        self.call_screen(events, |screen| screen.input(input));
    }

    fn send_pointer_input(&mut self, events: &ActiveEventLoop, input: Input) {
        let response = self.screen.input(input);
        let is_wheel = matches!(input, Input::Wheel(_) | Input::WheelAcross(_));
        if is_wheel && response != Response::Unchanged {
            CurrentPlatform::consume_wheel_event();
        }
        self.call_screen(events, |_| response);
    }

    fn send_desktop_event(&mut self, events: &ActiveEventLoop, event: DesktopEvent) {
        let response = self.screen.sealed_desktop_event(event, Seal);
        if let DesktopEvent::FullScreen(_) = event {
            // A screen that only follows the window has asked for nothing.
            self.is_full_screen = self.screen.sealed_is_full_screen(Seal);
        }
        self.call_screen(events, |_| response);
    }

    /// Tells the screen if the window has entered or left full screen. winit has no event for that,
    /// so this is called whenever the window's size changes.
    fn sync_full_screen(&mut self, events: &ActiveEventLoop, window: &Window) {
        let is_on = window.fullscreen().is_some();
        if mem::replace(&mut self.was_seen_full_screen, is_on) != is_on {
            self.send_desktop_event(events, DesktopEvent::FullScreen(is_on));
        }
    }

    /// Calls the screen, acts on its response, and brings the window up to date with the screen.
    fn call_screen(
        &mut self,
        events: &ActiveEventLoop,
        call: impl FnOnce(&mut dyn Screen) -> Response,
    ) {
        let Some(window) = self.window() else { return };
        match call(self.screen) {
            Response::Unchanged => {}
            Response::Repaint if self.system_keeps_pixels => window.request_redraw(),
            Response::Repaint => self.needs_paint = true,
            Response::Close => self.close(events, Ok(())),
        }
        let title = self.screen.title();
        let cursor = self.screen.cursor();
        if title != self.title {
            CurrentPlatform::set_title(&window, &title);
            self.title = title;
        }
        if cursor != self.cursor {
            window.set_cursor(translate::icon(cursor));
            self.cursor = cursor;
        }
        if self.is_full_screen != self.screen.sealed_is_full_screen(Seal) {
            self.is_full_screen = !self.is_full_screen;
            CurrentPlatform::set_full_screen(&window, self.is_full_screen);
        }
        self.input_method.set_caret(&window, self.screen.input_method_caret());
        if !self.follows_dark_mode && self.screen.sealed_follows_dark_mode(Seal) {
            self.follows_dark_mode = true;
            self.sync_dark_mode(events, &window);
        }
    }

    fn sync_dark_mode(&mut self, events: &ActiveEventLoop, window: &Window) {
        if self.follows_dark_mode
            && let Some(is_dark) = CurrentPlatform::is_dark(window)
        {
            self.send(events, Input::DarkModeChanged(is_dark));
        }
    }

    /// Paints the screen and presents the frame. A window that `is_exposed` has lost its pixels,
    /// and is given all of them.
    fn present(&mut self, events: &ActiveEventLoop, window: &Window, is_exposed: bool) {
        let size = CurrentPlatform::window_size(window);
        if size.width == 0 || size.height == 0 {
            return;
        }
        self.sync_size(events, window);
        let Some(presenter) = &mut self.presenter else { return };
        self.needs_paint = false;
        self.screen.paint(&mut self.canvas);
        self.screen_reader.update(self.screen, window.scale_factor());
        if let Err(error) = presenter.present(&mut self.canvas, is_exposed) {
            self.close(events, Err(error));
        }
    }

    fn close(&mut self, events: &ActiveEventLoop, outcome: Result<(), GuiError>) {
        self.presenter = None;
        self.outcome = outcome;
        events.exit();
    }
}

impl ApplicationHandler<UserEvent> for WindowHandler<'_> {
    fn resumed(&mut self, events: &ActiveEventLoop) {
        if self.presenter.is_none()
            && let Err(error) = self.open(events)
        {
            self.close(events, Err(error));
        }
    }

    fn window_event(&mut self, events: &ActiveEventLoop, id: WindowId, mut event: WindowEvent) {
        let Some(window) = self.window().filter(|window| window.id() == id) else { return };
        self.screen_reader.process_event(&window, &event);
        for accent in self.input_method.resolve_dead_keys(&window, &mut event).chars() {
            self.send(events, Input::Key(Key::Char(accent), Modifiers::NONE));
        }
        if self.alt_tap.completes_tap(&event, self.modifiers) {
            self.send(events, Input::Key(Key::Alt, Modifiers::NONE));
        }
        match event {
            WindowEvent::RedrawRequested => {
                self.present(events, &window, !self.system_keeps_pixels)
            }
            WindowEvent::Resized(_) | WindowEvent::ScaleFactorChanged { .. } => {
                self.sync_full_screen(events, &window);
                window.request_redraw();
            }
            WindowEvent::ModifiersChanged(modifiers) => {
                self.modifiers = modifiers.state();
                self.send(events, Input::ModifiersChanged(translate::modifiers(self.modifiers)));
            }
            _ if let Some(text) = self.input_method.text(&event) => {
                self.call_screen(events, |screen| screen.input_method_text(text));
            }
            WindowEvent::DroppedFile(path) => {
                self.call_screen(events, |screen| screen.file_dropped(&path))
            }
            WindowEvent::ThemeChanged(theme) if self.follows_dark_mode => {
                self.send(events, Input::DarkModeChanged(theme == Theme::Dark));
            }
            // Linux reports no change of theme, but the user must have left the window to make one.
            WindowEvent::Focused(true) => self.sync_dark_mode(events, &window),
            WindowEvent::Destroyed => self.close(events, Ok(())),
            _ => {
                self.screen.sealed_note_touch(matches!(event, WindowEvent::Touch(_)), Seal);
                for input in self.pointing.inputs(&event, window.scale_factor()) {
                    self.send_pointer_input(events, input);
                }
                if let Some(input) =
                    translate::input(&event, self.modifiers).map(CurrentPlatform::adapt_input)
                {
                    match input {
                        Input::Key(key, modifiers) if translate::is_repeat(&event) => {
                            self.call_screen(events, |screen| screen.key_repeated(key, modifiers));
                        }
                        _ => self.send(events, input),
                    }
                    if let Some(latin) = latin::fallback_key(input, &event) {
                        self.send(events, latin);
                    }
                }
            }
        }
    }

    fn user_event(&mut self, events: &ActiveEventLoop, event: UserEvent) {
        match event {
            UserEvent::Wake => {}
            UserEvent::Input(input) => self.send(events, input),
            UserEvent::Desktop(event) => self.send_desktop_event(events, event),
            UserEvent::ScreenReaderStarted => self.call_screen(events, |_| Response::Repaint),
            UserEvent::Access(key, action) => {
                self.call_screen(events, |screen| screen.sealed_access_action(key, action, Seal));
            }
        }
    }

    fn device_event(&mut self, _: &ActiveEventLoop, _: DeviceId, event: DeviceEvent) {
        self.pointing.observe(&event);
    }

    fn about_to_wait(&mut self, events: &ActiveEventLoop) {
        if self.next_tick.take_if(|due| *due <= Instant::now()).is_some() {
            self.send(events, Input::Tick);
        }
        if self.needs_paint
            && let Some(window) = self.window()
        {
            self.present(events, &window, false);
        }
        self.screen_reader.update_between_frames(self.screen);
        let asked =
            self.screen.tick_interval().and_then(|interval| Instant::now().checked_add(interval));
        self.next_tick = asked.map(|asked| self.next_tick.map_or(asked, |due| due.min(asked)));
        events.set_control_flow(self.next_tick.map_or(ControlFlow::Wait, ControlFlow::WaitUntil));
    }
}
