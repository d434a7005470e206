//! The public `Element`, and the first pass of layout, which prepares one.

use std::fmt;

use super::{
    node::{Attachment, Node, Part},
    pass::Pass,
    setup::{Context, Options, Setup, Surface},
    sketch::Sketch,
};
use crate::{
    tree::depth::{Deep, descend},
    ui::{description::Role, listener::Reply},
};

type Prepare<M> = Box<dyn FnOnce(&Setup, &mut Pass<'_>) -> Box<dyn Part<M>>>;

/// A piece of a view, whose widgets send messages of type `M`.
///
/// Make one with a function such as [`button`](crate::ui::button) or [`row`](crate::ui::row), and
/// adjust it with the methods here. Lengths are in ems: multiples of the size of its text. The
/// default element is nothing at all, which suits `.map(…).unwrap_or_default()`.
#[must_use]
pub struct Element<M> {
    pub(in crate::ui) options: Box<Options>,
    pub(in crate::ui) press: Option<Reply<M>>,
    attachments: Vec<Attachment<M>>,
    prepare: Deep<Prepare<M>>,
}

impl<M: Clone + 'static> Element<M> {
    pub(in crate::ui) fn new<P: Part<M> + 'static>(
        prepare: impl FnOnce(&Setup, &mut Pass<'_>) -> P + 'static,
    ) -> Self {
        let prepare: Prepare<M> = Box::new(|setup, pass| Box::new(prepare(setup, pass)));
        Self {
            options: Box::default(),
            press: None,
            attachments: Vec::new(),
            prepare: Deep::new(prepare),
        }
    }

    pub(in crate::ui) fn with(mut self, change: impl FnOnce(&mut Options)) -> Self {
        change(&mut self.options);
        self
    }

    pub(in crate::ui) fn named(mut self, role: Role, name: impl Into<String>) -> Self {
        self.options.role = Some(role);
        self.options.name = name.into();
        self
    }

    pub(in crate::ui) fn on(self, surface: Surface) -> Self {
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
        attach: impl FnOnce(&mut Sketch<M>, &mut Pass<'_>) + 'static,
    ) -> Self {
        self.attachments.push(Box::new(attach));
        self
    }

    pub(in crate::ui) fn prepare(self, outer: &Context, pass: &mut Pass<'_>) -> Node<M> {
        let Self { mut options, press, attachments, prepare } = self;
        if let Some(Reply::Travel(travel)) = press {
            options.is_disabled |= !pass.memory.travels.contains(&travel);
        }
        // A text's name is left out of its identity, so that a label keeps its id when its text
        // changes.
        let role = options.role.filter(|role| !role.is_text());
        let key = options.key.map(|key| key.to_string());
        let identity = options.id.as_ref().or(key.as_ref());
        let id = match identity {
            Some(id) => pass.memory.names.id_for(&outer.scope, Some(Role::Group), id),
            None => {
                pass.memory.names.id_for(&outer.scope, role, role.map_or("", |_| &options.name))
            }
        };
        let mut context = inherit(outer, &options, pass);
        if identity.is_some() {
            context.scope = id.clone();
        }
        if role.is_some_and(|role| role.has_options() || role == Role::MenuBar) {
            context.group = Some(id.clone());
        }
        let setup = Box::new(Setup { id, options, context });
        let part = descend(|| prepare.into_inner()(&setup, pass));
        Node { setup, part, press, attachments, measured: None }
    }
}

fn inherit(outer: &Context, options: &Options, pass: &Pass<'_>) -> Context {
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
        let Options { role, name, .. } = &*self.options;
        f.debug_struct("Element").field("role", role).field("name", name).finish_non_exhaustive()
    }
}
