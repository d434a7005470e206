//! Shows a canvas in a web page. The canvas's pixels are already in the browser's byte order, so
//! the browser reads the changed ones straight from the program's memory.

use std::{cell::Cell, rc::Rc};

use wasm_bindgen::{Clamped, JsCast, JsValue};
use web_sys::{CanvasRenderingContext2d, Event, HtmlCanvasElement, ImageData};
use winit::{
    event_loop::ActiveEventLoop,
    platform::web::WindowExtWebSys,
    window::{Window, WindowAttributes},
};

use crate::{
    browser::listen,
    gui::error::{GuiError, window_error},
    render::{Canvas, Region},
};

pub(in crate::gui) struct Presenter {
    window: Rc<Window>,
    element: HtmlCanvasElement,
    context: CanvasRenderingContext2d,
    /// A browser that is short of memory drops the pixels of a tab in the background.
    has_lost_pixels: Rc<Cell<bool>>,
}

impl Presenter {
    pub(in crate::gui) fn open(
        events: &ActiveEventLoop,
        attributes: WindowAttributes,
    ) -> Result<Self, GuiError> {
        let window = Rc::new(events.create_window(attributes).map_err(window_error)?);
        let element = window.canvas().ok_or_else(|| window_error("the page has no canvas"))?;
        let context = element.get_context("2d").map_err(draw_error)?;
        let context = context.ok_or_else(|| window_error("the browser allows no drawing"))?;
        let has_lost_pixels = Rc::new(Cell::new(false));
        listen(&element, "contextrestored", {
            let window = Rc::clone(&window);
            let has_lost_pixels = Rc::clone(&has_lost_pixels);
            move |_: Event| {
                has_lost_pixels.set(true);
                window.request_redraw();
            }
        });
        Ok(Self { window, element, context: context.unchecked_into(), has_lost_pixels })
    }

    pub(in crate::gui) fn window(&self) -> &Rc<Window> {
        &self.window
    }

    /// Presents what has changed in the canvas, or all of it if the window `is_exposed`.
    pub(in crate::gui) fn present(
        &mut self,
        canvas: &mut Canvas,
        is_exposed: bool,
    ) -> Result<(), GuiError> {
        let width = canvas.whole().width() as u32;
        let height = canvas.whole().height() as u32;
        let is_resized = (self.element.width(), self.element.height()) != (width, height);
        if is_resized {
            self.element.set_width(width);
            self.element.set_height(height);
        }
        let mut damage = canvas.take_damage();
        if self.has_lost_pixels.take() || is_exposed || is_resized {
            damage = canvas.whole().into();
        }
        self.put(canvas, &damage).map_err(draw_error)
    }

    fn put(&self, canvas: &Canvas, damage: &Region) -> Result<(), JsValue> {
        let bytes = Clamped(canvas.rgba().as_flattened());
        let image = ImageData::new_with_u8_clamped_array(bytes, self.element.width())?;
        for part in damage.rectangles() {
            self.context.put_image_data_with_dirty_x_and_dirty_y_and_dirty_width_and_dirty_height(
                &image,
                0.0,
                0.0,
                part.left.into(),
                part.top.into(),
                part.width().into(),
                part.height().into(),
            )?;
        }
        Ok(())
    }
}

fn draw_error(error: JsValue) -> GuiError {
    window_error(format!("the browser could not draw: {error:?}"))
}
