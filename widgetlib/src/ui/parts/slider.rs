//! Sliders and progress bars, which both show a number in a range.

use std::ops::RangeInclusive;

use super::{caption::captioned, leaf::leaf};
use crate::{
    geometry::{Area, Color, Direction},
    screen::AccessDetail,
    tree::{Key, Sense, WidgetInput},
    ui::{
        description::Role,
        layout::{Element, ElementBuilder, Extent, LayoutPass},
        listener::{ListenerEvent, Reply},
    },
};

/// A control that sets a number in `range`, in multiples of `step` from the range's start.
///
/// The arrows move by a step, Page Up and Page Down by a tenth, and Home and End to the ends.
pub fn slider<M: Clone + 'static>(
    name: impl Into<String>,
    value: f64,
    range: RangeInclusive<f64>,
    step: f64,
    on_change: impl Fn(f64) -> M + 'static,
) -> Element<M> {
    let scale = SliderScale::new(range, step);
    bar(Role::Slider, name, move |builder, pass| {
        let thumb_radius = f64::from(builder.setup.context.pixels(0.62));
        let track = paint_track(builder, pass, scale.fraction(value), thumb_radius + 3.0);
        let center = track.left + track.width() * scale.fraction(value);
        let thumb = Area::new(center.round(), track.center().y, 0.0, 0.0).inset(-thumb_radius);
        builder.painter.rounded(thumb, thumb_radius, pass.theme.paper);
        builder.painter.border(thumb, thumb_radius, thumb_radius * 0.45, fill_color(builder, pass));
        builder.value = value.to_string();
        builder.add_detail(scale.detail(value), pass);

        let id = builder.id();
        let control = Area::from(builder.control);
        builder.listen(&[Sense::Pointer, Sense::Keys], move |event, memory| {
            let wanted = match event {
                ListenerEvent::Widget(WidgetInput::PointerDown(at)) if control.contains(at) => {
                    // Each drag is a separate undo step.
                    memory.editing = None;
                    Some(scale.at((at.x - track.left) / track.width()))
                }
                ListenerEvent::Widget(WidgetInput::PointerDragged(at))
                    if memory.has_pointer_capture(&id) =>
                {
                    Some(scale.at((at.x - track.left) / track.width()))
                }
                ListenerEvent::Access(_, action) => action.number(value, scale.step),
                _ => event.plain_key().and_then(|key| scale.after_key(value, key)),
            };
            match wanted.map(|wanted| scale.nearest(wanted)) {
                Some(new) if new != value => Reply::SetValue(on_change(new)),
                Some(_) => Reply::Handled,
                None => Reply::Ignored,
            }
        });
    })
}

/// Shows how much is done, from 0 to 1.
pub fn progress_bar<M: Clone + 'static>(name: impl Into<String>, fraction: f64) -> Element<M> {
    let fraction = SliderScale::new(0.0..=1.0, 0.0).fraction(fraction);
    bar(Role::ProgressBar, name, move |builder, pass| {
        paint_track(builder, pass, fraction, 0.0);
        let percent = (fraction * 100.0) as u8;
        builder.value = format!("{percent}%");
        builder.add_detail(SliderScale::new(0.0..=100.0, 1.0).detail(percent.into()), pass);
    })
}

fn bar<M: Clone + 'static>(
    role: Role,
    name: impl Into<String>,
    build: impl FnOnce(&mut ElementBuilder<M>, &mut LayoutPass<'_>) + 'static,
) -> Element<M> {
    captioned(role, name, move |setup, _| {
        let context = &setup.context;
        let is_thin = role == Role::ProgressBar && !setup.options.has_caption;
        let height = if is_thin { context.pixels(0.5) } else { context.control_height() };
        let widths = context.growing(4.0, 12.0);
        leaf(widths, Extent::exactly(height), build)
    })
}

fn fill_color<M>(builder: &ElementBuilder<M>, pass: &LayoutPass<'_>) -> Color {
    if builder.setup.context.is_enabled { pass.theme.accent } else { builder.setup.context.ink }
}

/// Paints the track and returns its area, which is `margin` short of each side.
fn paint_track<M>(
    builder: &mut ElementBuilder<M>,
    pass: &LayoutPass<'_>,
    fraction: f64,
    margin: f64,
) -> Area {
    let room = Area::from(builder.room);
    let half = f64::from(builder.setup.context.pixels(0.22));
    let top = room.center().y.round() - half;
    let track =
        Area::new(room.left + margin, top, (room.width() - 2.0 * margin).max(1.0), 2.0 * half);
    let done = Area { right: track.left + track.width() * fraction, ..track };
    let color = fill_color(builder, pass);
    builder.painter.rounded(track, half, pass.theme.control);
    builder.painter.border(track, half, 1.0, pass.theme.border);
    builder.painter.rounded(done, half, color);
    track
}

#[derive(Clone, Copy)]
struct SliderScale {
    start: f64,
    end: f64,
    step: f64,
}

impl SliderScale {
    fn new(range: RangeInclusive<f64>, step: f64) -> Self {
        let start = *range.start();
        let end = range.end().max(*range.start());
        Self { start, end, step: if step > 0.0 { step } else { (end - start) / 100.0 } }
    }

    fn detail(self, value: f64) -> AccessDetail {
        AccessDetail::Number { value, min: self.start, max: self.end, step: self.step }
    }

    fn fraction(self, value: f64) -> f64 {
        let fraction = (value - self.start) / (self.end - self.start);
        if fraction.is_nan() { 0.0 } else { fraction.clamp(0.0, 1.0) }
    }

    fn at(self, fraction: f64) -> f64 {
        self.start + (self.end - self.start) * fraction
    }

    fn nearest(self, value: f64) -> f64 {
        if value >= self.end {
            return self.end;
        }
        let stepped = self.start + ((value - self.start) / self.step).round() * self.step;
        // Rounding to 13 significant digits makes three steps of 0.1 come to exactly 0.3.
        let tidy = format!("{stepped:.12e}").parse().unwrap_or(stepped);
        tidy.max(self.start).min(self.end)
    }

    fn after_key(self, value: f64, key: Key) -> Option<f64> {
        let page = ((self.end - self.start) / 10.0).max(self.step);
        Some(match key {
            Key::Arrow(Direction::Left | Direction::Down) => value - self.step,
            Key::Arrow(Direction::Right | Direction::Up) => value + self.step,
            Key::PageDown => value - page,
            Key::PageUp => value + page,
            Key::Home => self.start,
            Key::End => self.end,
            _ => return None,
        })
    }
}
