//! Converts the messages of an element to another type.

use std::rc::Rc;

use crate::ui::{
    layout::{
        BuiltElement, Element, ElementBuilder, ElementPart, ElementSetup, Extent, LayoutNode,
        LayoutPass,
    },
    listener::Listener,
};

impl<M: Clone + 'static> Element<M> {
    /// Wraps each message that the element sends, so that a part of a program can have a message
    /// type of its own.
    pub fn map<N: Clone + 'static>(self, wrap: impl Fn(M) -> N + 'static) -> Element<N> {
        let grows = self.options.grows;
        let fits_content = self.options.fits_content;
        Element::new(|setup, pass| Mapped::new(self.prepare(&setup.context, pass), wrap)).with(
            |widget| {
                widget.grows = grows;
                widget.fits_content = fits_content;
            },
        )
    }
}

/// A part that shows one element as the whole content of another, and converts its messages.
pub(super) struct Mapped<M, N> {
    inner: LayoutNode<M>,
    wrap: Rc<dyn Fn(M) -> N>,
}

impl<M, N> Mapped<M, N> {
    pub(super) fn new(inner: LayoutNode<M>, wrap: impl Fn(M) -> N + 'static) -> Self {
        Self { inner, wrap: Rc::new(wrap) }
    }
}

impl<M: Clone + 'static, N: 'static> ElementPart<N> for Mapped<M, N> {
    fn widths(&self) -> Extent {
        self.inner.widths()
    }

    fn heights(&mut self, width: i32, _: &ElementSetup, pass: &mut LayoutPass<'_>) -> Extent {
        self.inner.heights(width, pass)
    }

    fn build(self: Box<Self>, builder: &mut ElementBuilder<N>, pass: &mut LayoutPass<'_>) {
        let BuiltElement { widget, listeners } =
            self.inner.build(builder.room, builder.origin(), pass);
        builder.children.extend(widget);
        for Listener { target, respond } in listeners {
            let wrap = Rc::clone(&self.wrap);
            builder.listen_as(target, move |event, memory| respond(event, memory).map(&wrap));
        }
    }

    fn can_be_clipped(&self) -> bool {
        false
    }
}
