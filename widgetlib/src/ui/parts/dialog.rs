//! Modal dialogs, for an application's view and for its tasks.

use std::rc::Rc;

use super::{
    label::heading,
    layers::{Anchor, context_above, show_layer},
    leaf::space,
    linear::{column, row},
    scroll::scroll,
};
use crate::{
    geometry::{Point, Rect},
    tree::{Id, Key, Sense, WidgetInput},
    ui::{
        action::DeferredAction,
        description::Role,
        layout::{ChildOrigin, Element, ElementBuilder, LayoutContext, LayoutPass},
        listener::{Listener, ListenerEvent, Reply},
    },
};

/// A panel over the window, which gets all the input for as long as it is in the view. Put the
/// dialog anywhere in the view, as it takes no room. Escape sends `on_cancel`.
///
/// The dialog opens with the focus on its first field, slider or list, or else on its
/// [primary](Element::primary) button, and the focus goes back when it closes. A key that is held
/// down never answers it. The user can drag it aside by its title.
pub fn dialog<M: Clone + 'static>(
    title: impl Into<String>,
    body: Element<M>,
    buttons: impl IntoIterator<Item = Element<M>>,
    on_cancel: M,
) -> Element<M> {
    let title = title.into();
    let footer = row([space(), row(buttons).wrap()]).gap(0.0);
    // The body scrolls first, so that the title and the buttons stay in view.
    let body = scroll(body);
    let content = column([heading(title.clone()).attach(add_drag_listener), body, footer]);
    let panel = scroll(content.gap(1.0).padding(1.3, 1.1)).card().padding(0.1, 0.1);
    let panel = panel.named(Role::Dialog, title.clone());
    let owner = Element::default().named(Role::Group, title);
    owner.attach(move |builder, pass| {
        // The panel has the description. The owner's role and name only told it from other dialogs.
        builder.setup.options.role = None;
        let first = pass.frame.descriptions.len();
        let context = context_above(&builder.setup, pass);
        let layer = context.layer.clone();
        let panel = panel.prepare(&context, pass);
        let anchor = Anchor::Center(pass.memory.state::<DialogDrag>(&layer).offset);
        builder.listeners.append(&mut show_layer(panel, context, anchor, pass));
        let body =
            pass.frame.descriptions[first..].iter().find(|widget| widget.role == Role::Scroll);
        if let Some((shown, body)) = pass.frame.layers.last_mut().zip(body) {
            shown.scrolling = body.id.clone();
        }
        builder.listen_as(layer, move |event, _| match event.fresh_plain_key() {
            Some(Key::Escape) => Reply::Send(on_cancel.clone()),
            _ => Reply::Ignored,
        });
    })
}

/// Shows a task's dialog over all of the application's layers. The dialog's messages go to
/// `on_answer`, and never to the model.
pub(in crate::ui) fn show_task_dialog<Answer: Clone + 'static, M: 'static>(
    dialog: Element<Answer>,
    on_answer: &Rc<dyn Fn(Answer)>,
    pass: &mut LayoutPass<'_>,
) -> Vec<Listener<M>> {
    // No application nests its own dialogs and menus this deeply.
    const LEVEL: usize = 100;
    let context = LayoutContext::of_layer(Id::new("task"), LEVEL, pass.theme);
    let origin = ChildOrigin { corner: Point::default(), clip: pass.window.into() };
    let built = dialog.prepare(&context, pass).build(Rect::default(), origin, pass);
    let redirect = |Listener { target, respond }: Listener<Answer>| {
        let on_answer = Rc::clone(on_answer);
        let respond = Box::new(move |event: ListenerEvent<'_>, memory: &mut _| {
            match respond(event, memory) {
                Reply::Send(answer) | Reply::SetValue(answer) => {
                    on_answer(answer);
                    // An action clears the last notice, which a reply that only reports the event
                    // as handled would not.
                    Reply::Act(DeferredAction::new(|_| true))
                }
                Reply::Ignored => Reply::Ignored,
                _ => Reply::Handled,
            }
        });
        Listener { target, respond }
    };
    built.listeners.into_iter().map(redirect).collect()
}

#[derive(Default)]
struct DialogDrag {
    offset: Point,
    /// The pointer's position in the window when the drag began, minus the offset at that time.
    grip: Point,
}

fn add_drag_listener<M>(builder: &mut ElementBuilder<M>, _: &mut LayoutPass<'_>) {
    let layer = builder.setup.context.layer.clone();
    let corner = builder.corner;
    builder.listen(&[Sense::Pointer], move |event, memory| {
        let drag = memory.state::<DialogDrag>(&layer);
        match event {
            ListenerEvent::Widget(WidgetInput::PointerDown(at)) => {
                drag.grip = corner + at - drag.offset
            }
            ListenerEvent::Widget(WidgetInput::PointerDragged(at)) => {
                drag.offset = corner + at - drag.grip
            }
            _ => return Reply::Ignored,
        }
        Reply::Handled
    });
}
