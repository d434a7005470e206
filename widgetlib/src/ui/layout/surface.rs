//! Paints the background behind an element, and the focus ring in front of it.

use super::{
    builder::ElementBuilder,
    pass::LayoutPass,
    setup::{LayoutContext, Surface},
};
use crate::{
    geometry::{Area, Color},
    ui::{description::Role, theme::Theme},
};

/// The width of the focus ring.
const RING_WIDTH: f64 = 2.0;

fn radius(context: &LayoutContext) -> f64 {
    context.em * 0.4
}

pub(super) fn paint_background<M>(builder: &mut ElementBuilder<M>, pass: &LayoutPass<'_>) {
    let theme = pass.theme;
    let options = &builder.setup.options;
    let context = &builder.setup.context;
    let whole = Area::from(builder.control);
    let radius = radius(context);
    let is_menu_item = options.role == Some(Role::MenuItem);
    let is_highlighted = match is_menu_item {
        true => pass.is_focused(&builder.setup.id),
        false if options.surface == Surface::MenuTitle => {
            pass.memory.open_menu.as_ref().is_some_and(|menu| menu.owner == builder.setup.id)
        }
        false => options.is_selected,
    };
    let shade = if is_menu_item { 0 } else { shade(builder, pass) };
    let fill =
        |usual: Color| if is_highlighted { theme.selection } else { usual }.mix(theme.ink, shade);
    let painter = &mut builder.painter;
    match options.surface {
        Surface::Button if options.is_primary && context.is_enabled => {
            painter.rounded(whole, radius, theme.accent.mix(theme.accent.ink(), shade));
        }
        Surface::Button | Surface::Card => {
            let usual = if options.surface == Surface::Card { theme.paper } else { theme.control };
            let border = if is_highlighted { theme.accent } else { theme.border };
            painter.rounded(whole, radius, faded_if_disabled(fill(usual), context, theme));
            painter.border(whole, radius, 1.0, faded_if_disabled(border, context, theme));
        }
        Surface::Cell => {
            let is_title = matches!(options.role, Some(Role::Heading | Role::ColumnTitle));
            let usual = if is_title { theme.control } else { theme.paper };
            painter.rounded(whole, 0.0, theme.border.mix(theme.paper, 90));
            let inside = Area { right: whole.right - 1.0, bottom: whole.bottom - 1.0, ..whole };
            painter.rounded(inside, 0.0, fill(usual));
        }
        Surface::Item if is_highlighted || shade > 0 => {
            painter.rounded(whole, radius / 2.0, fill(theme.paper))
        }
        Surface::MenuTitle if is_highlighted || shade > 0 => {
            painter.rounded(whole, radius, fill(theme.page))
        }
        Surface::Tab if is_highlighted || shade > 0 => {
            let color = if is_highlighted { theme.accent } else { theme.outline() };
            painter.rounded(
                Area { top: whole.bottom - 3.0, ..whole },
                1.0,
                faded_if_disabled(color, context, theme),
            );
        }
        Surface::Solid(ink) => painter.rounded(whole, 0.0, ink.in_theme(theme)),
        Surface::None if is_highlighted && options.role == Some(Role::Button) => {
            painter.rounded(whole, radius / 2.0, theme.selection);
        }
        Surface::None | Surface::Item | Surface::MenuTitle | Surface::Tab => {}
    }
}

/// Returns how much of the text colour to mix into a pressable element that is hovered or pressed.
fn shade<M>(builder: &ElementBuilder<M>, pass: &LayoutPass<'_>) -> u8 {
    let id = &builder.setup.id;
    let can_press = builder.press.is_some() && builder.setup.context.is_enabled;
    let is_hovered = can_press && pass.interaction.hovered.contains(id);
    let is_pressed = pass.interaction.pointer_capture.as_ref() == Some(id);
    match (is_hovered, is_pressed) {
        (false, _) => 0,
        (true, false) => 16,
        (true, true) => 44,
    }
}

fn faded_if_disabled(color: Color, context: &LayoutContext, theme: Theme) -> Color {
    if context.is_enabled { color } else { theme.faded(color) }
}

/// Paints the background and the edge of a field, a list or a canvas.
pub(in crate::ui) fn outline_control<M>(
    builder: &mut ElementBuilder<M>,
    theme: Theme,
    edge: Color,
) {
    let whole = Area::from(builder.control);
    let context = &builder.setup.context;
    let radius = radius(context) * 0.75;
    builder.painter.rounded(whole, radius, faded_if_disabled(theme.paper, context, theme));
    let width = if edge == theme.accent || edge == theme.danger { 1.5 } else { 1.0 };
    builder.painter.border(whole, radius, width, faded_if_disabled(edge, context, theme));
}

/// Paints the focus ring. A group's ring goes on its chosen option, if it has one.
pub(super) fn paint_focus_ring<M>(builder: &mut ElementBuilder<M>, pass: &LayoutPass<'_>) {
    let options = &builder.setup.options;
    let context = &builder.setup.context;
    let has_ring = match options.role {
        Some(Role::MenuItem | Role::Field) => false,
        Some(role) if role.is_option() => {
            options.is_selected && context.group.as_ref().is_some_and(|group| pass.has_ring(group))
        }
        Some(Role::RadioButtons | Role::Tabs) if !builder.value.is_empty() => false,
        _ => pass.has_ring(&builder.setup.id),
    };
    if has_ring {
        let whole = Area::from(builder.control);
        let radius = radius(context);
        if options.is_primary {
            // A primary button has the ring's own colour, so a gap must set the two apart.
            builder.painter.border(whole, radius, 2.0 * RING_WIDTH, pass.theme.page);
        }
        builder.painter.border(whole, radius, RING_WIDTH, pass.theme.accent);
    }
}
