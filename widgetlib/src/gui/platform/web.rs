//! The platform for a web page, where a canvas fills the page and the browser keeps its own
//! shortcuts.

mod clipboard;
mod embedding;
mod full_screen;
mod mirror;
mod presenter;

use std::{cell::RefCell, rc::Rc};

use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, Document, HtmlCanvasElement, KeyboardEvent, WheelEvent};
use winit::{
    dpi::{LogicalSize, PhysicalSize},
    event_loop::{ActiveEventLoop, EventLoopProxy},
    platform::web::{WindowAttributesExtWebSys, WindowExtWebSys},
    window::{Window, WindowAttributes},
};

use crate::{
    browser::{capture, is_in_frame},
    gui::{
        error::GuiError,
        platform_trait::{Platform, WindowSystem},
        user_event::UserEvent,
    },
    screen::{Desktop, DesktopEvent, Input, Key, Modifiers},
};
use embedding::TabExit;
pub(in crate::gui) use mirror::ScreenReaderBridge;
pub(in crate::gui) use presenter::Presenter;

const CANVAS_STYLE: &str =
    "position: fixed; inset: 0; width: 100%; height: 100%; outline: none; touch-action: none";

pub(in crate::gui) struct WebPlatform;

impl Platform for WebPlatform {
    /// Leaves the canvas's size to the page's style. In a frame, the canvas does not take the
    /// focus, because the host page would scroll to it.
    fn finish_attributes(
        _: &ActiveEventLoop,
        mut attributes: WindowAttributes,
    ) -> WindowAttributes {
        attributes.inner_size = None;
        attributes.min_inner_size = None;
        attributes.with_canvas(new_canvas()).with_append(true).with_active(!is_in_frame())
    }

    fn attach(window: &Rc<Window>) {
        if is_in_frame() {
            embedding::share_wheel(window);
        }
    }

    fn consume_wheel_event() {
        embedding::consume_wheel_event();
    }

    fn supports_full_screen() -> bool {
        document().is_some_and(|document| full_screen::is_available(&document))
    }

    fn set_full_screen(_: &Window, is_on: bool) {
        if let Some(document) = document() {
            full_screen::set(&document, is_on);
        }
    }

    fn keeps_pixels(_: WindowSystem) -> bool {
        true
    }

    /// Returns winit's size, which is exact to the pixel, unless it disagrees with the canvas's
    /// styled size. winit has no size before the first frame, and does not scale it where a browser
    /// imitates a phone.
    fn window_size(window: &Window) -> PhysicalSize<u32> {
        let reported = window.inner_size();
        let scale = window.scale_factor();
        let Some(canvas) = window.canvas() else { return reported };
        let styled: PhysicalSize<u32> =
            LogicalSize::new(canvas.client_width(), canvas.client_height()).to_physical(scale);
        if f64::from(styled.width.abs_diff(reported.width)) <= scale { reported } else { styled }
    }

    fn set_title(window: &Window, title: &str) {
        window.set_title(title);
        if let Some(document) = document() {
            document.set_title(title);
        }
    }
}

fn document() -> Option<Document> {
    web_sys::window()?.document()
}

fn new_canvas() -> Option<HtmlCanvasElement> {
    let canvas = document()?.create_element("canvas").ok()?;
    canvas.set_attribute("style", CANVAS_STYLE).ok()?;
    canvas.dyn_into().ok()
}

/// Starts to listen to the page, and returns what a screen may ask of it, such as the clipboard.
pub(in crate::gui) fn connect_desktop(
    proxy: EventLoopProxy<UserEvent>,
) -> Result<Box<dyn Desktop>, GuiError> {
    let window =
        web_sys::window().ok_or_else(|| GuiError::NoDisplay("this is not a web page".into()))?;
    let page = PageDesktop { window, proxy, pasted: Rc::default(), tab_exit: TabExit::default() };
    page.listen();
    Ok(Box::new(page))
}

#[derive(Clone)]
struct PageDesktop {
    window: web_sys::Window,
    proxy: EventLoopProxy<UserEvent>,
    /// The text that was last pasted or copied. It is kept because a page may read the clipboard
    /// only while the user pastes.
    pasted: Rc<RefCell<Option<String>>>,
    tab_exit: TabExit,
}

impl PageDesktop {
    fn send(&self, event: DesktopEvent) {
        _ = self.proxy.send_event(UserEvent::Desktop(event));
    }

    /// Adds the page's listeners. winit cancels the browser's default action for each event that
    /// reaches its canvas, so the browser's own shortcuts are stopped before they get there.
    fn listen(&self) {
        self.tab_exit.listen(&self.window);
        if let Some(document) = self.window.document() {
            let page = self.clone();
            full_screen::watch(&document, move |is_on| page.send(DesktopEvent::FullScreen(is_on)));
        }
        capture(&self.window, "keydown", |event: KeyboardEvent| {
            if is_browser_shortcut(&event) {
                event.stop_propagation();
            }
        });
        capture(&self.window, "wheel", |event: WheelEvent| {
            if event.ctrl_key() {
                event.stop_propagation();
            }
        });
        let page = self.clone();
        capture(&self.window, "paste", move |event: ClipboardEvent| {
            // The browser pastes into a field by itself.
            if mirror::is_for_a_field(&event) {
                return;
            }
            let text = event.clipboard_data().and_then(|data| data.get_data("text/plain").ok());
            page.pasted.replace(text);
            let paste_key = Input::Key(Key::Char('v'), Modifiers::CONTROL);
            _ = page.proxy.send_event(UserEvent::Input(paste_key));
        });
    }
}

/// Whether a key is left to the browser. The application keeps the keys for editing, opening and
/// saving. Control+V is left to the browser, and comes back as a `paste` event.
fn is_browser_shortcut(event: &KeyboardEvent) -> bool {
    let key = event.key();
    // Modifier keys must reach winit, which learns from them that a modifier is held.
    let is_modifier = matches!(&*key, "Alt" | "Control" | "Meta" | "Shift");
    if is_modifier || mirror::types_with_alt(event) {
        false
    } else if event.ctrl_key() || event.meta_key() {
        match &*mirror::shortcut_key(event) {
            "c" => event.shift_key(),
            "a" | "o" | "s" | "x" | "y" | "z" => false,
            "home" | "end" | "backspace" | "delete" | "enter" => false,
            other => !other.starts_with("arrow"),
        }
    } else {
        event.alt_key() && key.chars().count() > 1
            || matches!(&*key, "F5" | "F6" | "F7" | "F11" | "F12")
    }
}

impl Desktop for PageDesktop {
    fn paste(&mut self) -> Option<String> {
        self.pasted.borrow().clone()
    }

    fn copy(&mut self, text: &str) -> bool {
        self.pasted.replace(Some(text.into()));
        let page = self.clone();
        clipboard::copy(&self.window, text, move || page.send(DesktopEvent::CopyFailed));
        true
    }

    fn waker(&self) -> Box<dyn Fn()> {
        UserEvent::waker(self.proxy.clone())
    }

    fn is_embedded(&self) -> bool {
        is_in_frame()
    }

    fn let_tab_leave(&mut self, is_backwards: bool) {
        self.tab_exit.open(is_backwards);
    }
}
