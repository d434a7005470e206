//! The form in iced. It goes through the steps of iced's runtime and compositor, with no window.

use std::{mem, time::Instant};

use iced_runtime::{UserInterface, user_interface::Cache};
use iced_tiny_skia::{Layer, Renderer};
use iced_widget::{
    Column, button, checkbox,
    core::{
        Alignment, Element, Event, Font, Rectangle, Size, Theme, clipboard, mouse::Cursor,
        renderer::Style, theme::Base, window,
    },
    graphics::{Viewport, damage, text::font_system},
    progress_bar, row, slider, text, text_input,
};
use tiny_skia::{Mask, Pixmap};

use crate::{
    measuring::Contender,
    model::{Form, Job, Message, TITLE, WIDTHS, WINDOW},
};

/// The font size. It and the other lengths here match the default theme of `capsule_widgets`.
const EM: f32 = 14.0;
const GAP: f32 = 8.0;

fn view(form: &Form) -> Element<'_, Message, Theme, Renderer> {
    Column::new()
        .push(text(TITLE).height(20))
        .extend(form.jobs.iter().enumerate().map(|(index, job)| job_row(index, job)))
        .push(text(form.status()))
        .spacing(GAP)
        .padding(EM)
        .into()
}

fn job_row(index: usize, job: &Job) -> Element<'_, Message, Theme, Renderer> {
    let [label, restart, folder, urgent] = WIDTHS.map(|ems| ems * EM);
    row![
        text(job.progress()).width(label),
        button(text("Restart").center())
            .on_press(Message::Restart(index))
            .padding(7)
            .width(restart),
        text_input("", &job.folder)
            .on_input(move |folder| Message::Folder(index, folder))
            .padding(7)
            .width(folder),
        checkbox(job.is_urgent)
            .label("Urgent")
            .on_toggle(move |is_urgent| Message::Urgent(index, is_urgent))
            .width(urgent),
        slider(0..=100, job.share, move |share| Message::Share(index, share)),
        progress_bar(0.0..=100.0, job.share.into()).girth(6),
    ]
    .height(32)
    .spacing(GAP)
    .align_y(Alignment::Center)
    .into()
}

pub(crate) struct Window {
    form: Form,
    message: Message,
    cache: Cache,
    renderer: Renderer,
    viewport: Viewport,
    /// The layers that `pixmap` shows. One buffer is iced's best case, because with two the damage
    /// covers two frames.
    shown: Vec<Layer>,
    pixmap: Pixmap,
    clip: Mask,
}

impl Window {
    pub(crate) fn new(message: Message) -> Self {
        font_system().write().unwrap().load_font(dejavu::sans::regular().into());
        let (width, height) = WINDOW;
        let mut window = Self {
            form: Form::new(),
            message,
            cache: Cache::new(),
            renderer: Renderer::new(Font::with_name("DejaVu Sans"), EM.into()),
            viewport: Viewport::with_physical_size(Size::new(width, height), 1.0),
            shown: Vec::new(),
            pixmap: Pixmap::new(width, height).unwrap(),
            clip: Mask::new(width, height).unwrap(),
        };
        window.draw();
        window.present();
        window
    }

    fn draw(&mut self) {
        let renderer = &mut self.renderer;
        let cursor = Cursor::Unavailable;
        let size = self.viewport.logical_size();
        let cache = mem::take(&mut self.cache);
        let mut interface = UserInterface::build(view(&self.form), size, cache, renderer);
        // Widgets settle their look on this event, and without it they are drawn as disabled.
        let redraw = Event::Window(window::Event::RedrawRequested(Instant::now()));
        interface.update(&[redraw], cursor, renderer, &mut clipboard::Null, &mut Vec::new());
        let style = Style { text_color: Theme::Light.base().text_color };
        interface.draw(renderer, &Theme::Light, &style, cursor);
        self.cache = interface.into_cache();
    }

    /// Paints only where the layers differ from those last shown.
    fn present(&mut self) {
        let layers = self.renderer.layers();
        let changed = damage::diff(&self.shown, layers, |layer| vec![layer.bounds], Layer::damage);
        self.shown = layers.to_vec();
        let regions = damage::group(changed, Rectangle::with_size(self.viewport.logical_size()));
        let pixels = &mut self.pixmap.as_mut();
        let page = Theme::Light.base().background_color;
        self.renderer.draw(pixels, &mut self.clip, &self.viewport, &regions, page);
    }
}

impl Contender for Window {
    fn show(&mut self, _: usize) {
        self.form.apply(self.message.clone());
        self.draw();
        self.present();
    }

    fn pixels(&self) -> Vec<u32> {
        self.pixmap.data().as_chunks().0.iter().map(|&bgra| u32::from_le_bytes(bgra)).collect()
    }
}
