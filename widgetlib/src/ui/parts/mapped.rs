//! Converts the messages of an element to another type.

use std::rc::Rc;

use crate::ui::{
    layout::{Built, Element, Extent, Node, Part, Pass, Setup, Sketch},
    listener::Listener,
};

impl<M: Clone + 'static> Element<M> {
    /// Wraps each message that the element sends, so that a part of a program can have a message
    /// type of its own.
    pub fn map<N: Clone + 'static>(self, wrap: impl Fn(M) -> N + 'static) -> Element<N> {
        let grows = self.options.grows;
        let hugs = self.options.hugs;
        Element::new(|setup, pass| Mapped::new(self.prepare(&setup.context, pass), wrap)).with(
            |widget| {
                widget.grows = grows;
                widget.hugs = hugs;
            },
        )
    }
}

/// One element, as the whole content of another.
pub(super) struct Mapped<M, N> {
    inner: Node<M>,
    wrap: Rc<dyn Fn(M) -> N>,
}

impl<M, N> Mapped<M, N> {
    pub(super) fn new(inner: Node<M>, wrap: impl Fn(M) -> N + 'static) -> Self {
        Self { inner, wrap: Rc::new(wrap) }
    }
}

impl<M: Clone + 'static, N: 'static> Part<N> for Mapped<M, N> {
    fn widths(&self) -> Extent {
        self.inner.widths()
    }

    fn heights(&mut self, width: i32, _: &Setup, pass: &mut Pass<'_>) -> Extent {
        self.inner.heights(width, pass)
    }

    fn build(self: Box<Self>, sketch: &mut Sketch<N>, pass: &mut Pass<'_>) {
        let Built { widget, listeners } = self.inner.build(sketch.room, sketch.origin(), pass);
        sketch.children.extend(widget);
        for Listener { target, respond } in listeners {
            let wrap = Rc::clone(&self.wrap);
            sketch.listen_as(target, move |stimulus, memory| respond(stimulus, memory).map(&wrap));
        }
    }

    fn can_be_cut(&self) -> bool {
        false
    }
}
