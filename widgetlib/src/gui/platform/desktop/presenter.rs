//! Shows a canvas in a window, through softbuffer.

use std::{num::NonZeroU32, rc::Rc};

use softbuffer::{Context, Rect, SoftBufferError, Surface};
use winit::{
    event_loop::ActiveEventLoop,
    window::{Window, WindowAttributes},
};

use super::buffers::Buffers;
use crate::{
    gui::error::{GuiError, window_error},
    render::{Canvas, PixelRect},
};

type WindowSurface = Surface<Rc<Window>, Rc<Window>>;

pub(in crate::gui) struct Presenter {
    surface: WindowSurface,
    buffers: Buffers,
}

impl Presenter {
    pub(in crate::gui) fn open(
        events: &ActiveEventLoop,
        attributes: WindowAttributes,
    ) -> Result<Self, GuiError> {
        if let Some(surface) = surface(events, attributes.clone())? {
            return Ok(Self { surface, buffers: Buffers::new(0) });
        }
        // An X server of another depth may still offer 8 bits a colour, with an alpha channel.
        let surface = surface(events, attributes.with_transparent(true))?.ok_or_else(|| {
            window_error("this display has no 24-bit colour; start the X server with a depth of 24")
        })?;
        Ok(Self { surface, buffers: Buffers::new(0xff00_0000) })
    }

    pub(in crate::gui) fn window(&self) -> &Rc<Window> {
        self.surface.window()
    }

    /// Presents what has changed in the canvas, or all of it if the window `is_exposed`.
    pub(in crate::gui) fn present(
        &mut self,
        canvas: &mut Canvas,
        is_exposed: bool,
    ) -> Result<(), GuiError> {
        let Some(whole) = rect(canvas.whole()) else { return Ok(()) };
        let window = Rc::clone(self.window());
        self.surface.resize(whole.width, whole.height).map_err(draw_error)?;
        let mut buffer = self.surface.buffer_mut().map_err(draw_error)?;
        let age = buffer.age();
        let damage = self.buffers.update(&mut buffer, age, canvas);
        window.pre_present_notify();
        if is_exposed || age == 0 {
            return buffer.present().map_err(draw_error);
        }
        let damage: Vec<Rect> = damage.rectangles().iter().copied().filter_map(rect).collect();
        buffer.present_with_damage(&damage).map_err(draw_error)
    }
}

fn rect(pixels: PixelRect) -> Option<Rect> {
    Some(Rect {
        x: pixels.left as u32,
        y: pixels.top as u32,
        width: NonZeroU32::new(pixels.width() as u32)?,
        height: NonZeroU32::new(pixels.height() as u32)?,
    })
}

/// Opens a window and returns its surface, or `None` if softbuffer cannot draw in the window's
/// pixel format.
fn surface(
    events: &ActiveEventLoop,
    attributes: WindowAttributes,
) -> Result<Option<WindowSurface>, GuiError> {
    let window = Rc::new(events.create_window(attributes).map_err(window_error)?);
    let context = Context::new(Rc::clone(&window)).map_err(draw_error)?;
    match Surface::new(&context, window) {
        // softbuffer has no error variant for an unsupported format, so only the message tells.
        Err(SoftBufferError::PlatformError(Some(why), _)) if why.contains("pixel format") => {
            Ok(None)
        }
        other => other.map(Some).map_err(draw_error),
    }
}

/// Converts an error of softbuffer, whose own message would show a platform error in `Debug` form.
fn draw_error(error: SoftBufferError) -> GuiError {
    match error {
        SoftBufferError::PlatformError(Some(what), Some(why)) => {
            window_error(format!("{what}: {why}"))
        }
        SoftBufferError::PlatformError(Some(what), None) => window_error(what),
        SoftBufferError::PlatformError(None, Some(why)) => window_error(why),
        other => window_error(other),
    }
}
