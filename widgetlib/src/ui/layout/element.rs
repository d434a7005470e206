//! The public `Element`, and the first pass of layout, which prepares one.

use std::fmt;

use super::{
    builder::ElementBuilder,
    node::{Attachment, ElementPart, LayoutNode},
    pass::LayoutPass,
    setup::{ElementOptions, ElementSetup, LayoutContext, Surface},
};
use crate::{
    tree::depth::{StackSafe, ensure_stack},
    ui::{description::Role, listener::Reply},
};

type PrepareFn<M> = Box<dyn FnOnce(&ElementSetup, &mut LayoutPass<'_>) -> Box<dyn ElementPart<M>>>;

/// A piece of a view, whose widgets send messages of type `M`.
///
/// Make one with a function such as [`button`](crate::ui::button) or [`row`](crate::ui::row), and
/// adjust it with the methods here. Lengths are in ems: multiples of the size of its text. The
/// default element is nothing at all, which suits `.map(…).unwrap_or_default()`.
#[must_use]
pub struct Element<M> {
    pub(in crate::ui) options: Box<ElementOptions>,
    pub(in crate::ui) press: Option<Reply<M>>,
    attachments: Vec<Attachment<M>>,
    prepare: StackSafe<PrepareFn<M>>,
}

impl<M: Clone + 'static> Element<M> {
    pub(in crate::ui) fn new<P: ElementPart<M> + 'static>(
        prepare: impl FnOnce(&ElementSetup, &mut LayoutPass<'_>) -> P + 'static,
    ) -> Self {
        let prepare: PrepareFn<M> = Box::new(|setup, pass| Box::new(prepare(setup, pass)));
        Self {
            options: Box::default(),
            press: None,
            attachments: Vec::new(),
            prepare: StackSafe::new(prepare),
        }
    }

    pub(in crate::ui) fn with(mut self, change: impl FnOnce(&mut ElementOptions)) -> Self {
        change(&mut self.options);
        self
    }

    pub(in crate::ui) fn named(mut self, role: Role, name: impl Into<String>) -> Self {
        self.options.role = Some(role);
        self.options.name = name.into();
        self
    }

    pub(in crate::ui) fn with_surface(self, surface: Surface) -> Self {
        self.with(|options| options.surface = surface)
    }

    pub(in crate::ui) fn pressed_for(mut self, reply: Reply<M>) -> Self {
        if self
            .options
            .role
            .is_none_or(|role| role.is_text() || matches!(role, Role::Group | Role::Picture))
        {
            self.options.role = Some(Role::Button);
        }
        Self { press: Some(reply), ..self }
    }

    /// Registers `attach` to be called once the element's content is built.
    pub(in crate::ui) fn attach(
        mut self,
        attach: impl FnOnce(&mut ElementBuilder<M>, &mut LayoutPass<'_>) + 'static,
    ) -> Self {
        self.attachments.push(Box::new(attach));
        self
    }

    pub(in crate::ui) fn prepare(
        self,
        outer: &LayoutContext,
        pass: &mut LayoutPass<'_>,
    ) -> LayoutNode<M> {
        let Self { mut options, press, attachments, prepare } = self;
        if let Some(Reply::UndoOrRedo(direction)) = press {
            options.is_disabled |= !pass.memory.undo_directions.contains(&direction);
        }
        // A text's name is left out of its identity, so that a label keeps its id when its text
        // changes.
        let role = options.role.filter(|role| !role.is_text());
        let key = options.key.map(|key| key.to_string());
        let identity = options.id.as_ref().or(key.as_ref());
        let id = match identity {
            Some(id) => pass.memory.ids.id_for(&outer.scope, Some(Role::Group), id),
            None => pass.memory.ids.id_for(&outer.scope, role, role.map_or("", |_| &options.name)),
        };
        let mut context = inherit(outer, &options, pass);
        if identity.is_some() {
            context.scope = id.clone();
        }
        if role.is_some_and(|role| role.has_options() || role == Role::MenuBar) {
            context.group = Some(id.clone());
        }
        let setup = Box::new(ElementSetup { id, options, context });
        let part = ensure_stack(|| prepare.into_inner()(&setup, pass));
        LayoutNode { setup, part, press, attachments, measured: None }
    }
}

fn inherit(
    outer: &LayoutContext,
    options: &ElementOptions,
    pass: &LayoutPass<'_>,
) -> LayoutContext {
    let mut context = outer.clone();
    let theme = pass.theme;
    let waits_for_draft = options.is_default && pass.memory.has_draft_in(&outer.layer);
    context.is_enabled &= !options.is_disabled && !waits_for_draft;
    context.face.is_bold |= options.is_bold;
    context.face.is_monospaced |= options.is_monospaced;
    context.is_in_cell |= options.surface == Surface::Cell;
    if let Some(scale) = options.text_scale.filter(|scale| scale.is_finite()) {
        context.em = (context.em * scale).clamp(4.0, 400.0);
    }
    if let Some(ink) = options.ink {
        context.ink = ink.in_theme(theme);
    }
    if !context.is_enabled {
        context.ink = theme.faded(theme.ink);
    } else if options.is_primary && options.surface == Surface::Button {
        context.ink = theme.accent.ink();
    }
    context
}

impl<M> fmt::Debug for Element<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ElementOptions { role, name, .. } = &*self.options;
        f.debug_struct("Element").field("role", role).field("name", name).finish_non_exhaustive()
    }
}
