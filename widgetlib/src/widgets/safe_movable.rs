use std::{fmt, marker::PhantomData, mem, rc::Rc};

use capsule_protocol::{
    Capsule, Encapsulated, Invariant, Protocol, Read, Strict, TransformError, pure,
};

use crate::{
    geometry::{Color, Direction, Rect},
    tree::{
        Child, ChildNode, Event, EventContext, Handled, Id, MAX_DEPTH, Placed, Refusal, Seal,
        Transformer, Widget, depth_with_children, drop_children,
    },
    widgets::{BoxCall, Mode, Watcher, arrows, layout},
};

/// A box whose children are always inside it, and never overlap or touch each other.
///
/// One implementation serves every protocol: each method only says what kind of call it is, and `P`
/// decides whether that call is checked. Leave `W` at its default.
#[derive(Encapsulated)]
#[encapsulated(bound())]
pub struct SafeMovable<P: Protocol = Strict, W: Watcher = ()> {
    /// The state is behind a pointer, so that a copy of the box needs no check.
    state: Capsule<Rc<State>, P>,
    /// The depth is outside the capsule, so that no protocol counts a read of it.
    depth: usize,
    watcher: PhantomData<fn() -> W>,
}

/// The paper's `Box`, which holds everything about a box that can change.
#[derive(Clone, Debug, Encapsulated)]
struct State {
    id: Id,
    bounds: Rect,
    color: Color,
    mode: Mode,
    may_touch: bool,
    children: Vec<Child>,
}

#[pure]
impl Invariant for State {
    type Error = Box<Refusal>;

    #[inline]
    fn invariant(&self) -> Result<(), Self::Error> {
        layout::check(self.mode, self.may_touch, &self.id, self.bounds, &self.children)
    }
}

impl Drop for State {
    fn drop(&mut self) {
        drop_children(mem::take(&mut self.children));
    }
}

impl State {
    fn checked_depth(&self) -> Result<usize, Refusal> {
        match depth_with_children(&self.children) {
            depth @ ..=MAX_DEPTH => Ok(depth),
            _ => Err(Refusal::TooDeep(self.id.clone())),
        }
    }

    fn offer(
        &mut self,
        event: Event<'_>,
        context: &mut EventContext<'_>,
    ) -> Result<Handled, Refusal> {
        let event = event.inside(&self.id);
        let mut context = context.lend(&mut self.bounds);
        for child in &mut self.children {
            let is_offered = match self.mode {
                Mode::Fast => Some(child.id()) == event.addressee(),
                // The paper's dispatch reads no id, so this read must trigger no check.
                Mode::Paper if event.keeps_to_route => {
                    Some(child.placed().reported_id()) == event.addressee()
                }
                Mode::Paper => true,
            };
            if is_offered && child.dispatch(event, &mut context)? == Handled::Yes {
                return Ok(Handled::Yes);
            }
        }
        Ok(Handled::No)
    }
}

impl SafeMovable {
    /// Starts an empty grey box in [`Mode::Fast`].
    pub fn builder(id: impl Into<Id>, bounds: Rect) -> SafeMovableBuilder {
        let id = id.into();
        let mode = Mode::default();
        let state =
            State { id, bounds, color: Color::GRAY, mode, may_touch: false, children: Vec::new() };
        SafeMovableBuilder { state, arrows: false }
    }
}

#[allow(unsafe_code, reason = "it only vouches for the watcher to `#[pure]`")]
impl<P: Protocol, W: Watcher> SafeMovable<P, W> {
    #[pure]
    #[inline(always)]
    fn read<'a, R>(&'a self, call: BoxCall, kind: Read, body: impl FnOnce(&'a State) -> R) -> R {
        let checked = || Capsule::call(&self.state, kind, |state| body(state));
        // SAFETY: like an observer, a watcher can get an `R` only by running the closure, and so
        // cannot change what is read.
        unsafe { W::calling(call, checked) }
    }
}

impl<P: Protocol, W: Watcher> SafeMovable<P, W> {
    fn mutate<R>(
        &mut self,
        call: BoxCall,
        change: impl FnOnce(&mut State) -> Result<R, Refusal>,
    ) -> Result<R, Refusal> {
        let outcome = W::calling(call, || {
            self.state.try_transform(|state| -> Result<(R, usize), Refusal> {
                let result = change(Rc::make_mut(state))?;
                Ok((result, state.checked_depth()?))
            })
        });
        let (result, depth) = outcome.map_err(|error| match error {
            TransformError::Aborted(refusal) => refusal,
            TransformError::Violated(violation) => violation.into(),
        })?;
        self.depth = depth;
        Ok(result)
    }
}

// As in the paper, `width`, `height` and `color` are fields, and the other accessors are methods.
#[pure]
impl<P: Protocol, W: Watcher> Placed for SafeMovable<P, W> {
    fn widget(&self) -> &dyn Widget {
        self
    }

    fn id(&self) -> &Id {
        self.read(BoxCall::Id, Read::Computed, |state| &state.id)
    }

    fn bounds(&self) -> Rect {
        self.read(BoxCall::Bounds, Read::Computed, |state| state.bounds)
    }

    fn reported_id(&self) -> &Id {
        &self.state.id
    }

    fn left(&self) -> i32 {
        self.read(BoxCall::Left, Read::Computed, |state| state.bounds.left)
    }

    fn top(&self) -> i32 {
        self.read(BoxCall::Top, Read::Computed, |state| state.bounds.top)
    }

    fn width(&self) -> i32 {
        self.read(BoxCall::Width, Read::Getter, |state| state.bounds.width)
    }

    fn height(&self) -> i32 {
        self.read(BoxCall::Height, Read::Getter, |state| state.bounds.height)
    }
}

impl<P: Protocol, W: Watcher> ChildNode for SafeMovable<P, W> {
    fn widget_mut(&mut self) -> &mut dyn Widget {
        self
    }

    fn depth(&self) -> usize {
        self.depth
    }

    fn reported_bounds(&self) -> Rect {
        self.state.bounds
    }
}

impl<P: Protocol, W: Watcher> Widget for SafeMovable<P, W> {
    fn id(&self) -> &Id {
        Placed::id(self)
    }

    fn bounds(&self) -> Rect {
        Placed::bounds(self)
    }

    fn read_left(&self, _: Seal) -> i32 {
        Placed::left(self)
    }

    fn read_top(&self, _: Seal) -> i32 {
        Placed::top(self)
    }

    fn read_width(&self, _: Seal) -> i32 {
        Placed::width(self)
    }

    fn read_height(&self, _: Seal) -> i32 {
        Placed::height(self)
    }

    fn color(&self) -> Color {
        self.read(BoxCall::Color, Read::Getter, |state| state.color)
    }

    fn children(&self) -> &[Child] {
        self.read(BoxCall::Children, Read::Computed, |state| &state.children)
    }

    fn set_bounds(&mut self, bounds: Rect) -> Result<(), Refusal> {
        self.mutate(BoxCall::SetBounds, |state| {
            state.bounds = bounds;
            Ok(())
        })
    }

    fn dispatch(
        &mut self,
        event: Event<'_>,
        context: &mut EventContext<'_>,
    ) -> Result<Handled, Refusal> {
        self.mutate(BoxCall::Dispatch, |state| {
            let handled = state.offer(event, context)?;
            if handled == Handled::No {
                W::passed_event_on();
            }
            Ok(handled)
        })
    }

    fn transform(&mut self, transformer: &mut Transformer<'_>) -> Result<(), Refusal> {
        self.mutate(BoxCall::Transform, |state| transformer(&mut state.children))
    }

    fn reported_id(&self) -> &Id {
        Placed::reported_id(self)
    }

    fn sealed_into_child(self, _: Seal) -> Child {
        Child::of_node(self)
    }
}

impl<P: Protocol, W: Watcher> Clone for SafeMovable<P, W> {
    fn clone(&self) -> Self {
        Self { state: self.state.share(), depth: self.depth, watcher: PhantomData }
    }
}

impl<P: Protocol, W: Watcher> fmt::Debug for SafeMovable<P, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("SafeMovable").field(&self.state).finish()
    }
}

/// A builder for a [`SafeMovable`]. It gathers all the parts first, so that the box is checked only
/// once.
#[derive(Clone, Debug)]
#[must_use]
pub struct SafeMovableBuilder {
    state: State,
    arrows: bool,
}

impl SafeMovableBuilder {
    /// Sets the colour.
    pub fn color(mut self, color: Color) -> Self {
        self.state.color = color;
        self
    }

    /// Sets how the box checks its invariant and routes events.
    pub fn mode(mut self, mode: Mode) -> Self {
        self.state.mode = mode;
        self
    }

    /// Lets the children share edges, though still not overlap. The paper has no such box, so one
    /// is always checked as in [`Mode::Fast`].
    pub fn children_may_touch(mut self) -> Self {
        self.state.may_touch = true;
        self
    }

    /// Adds a child.
    pub fn child(self, child: impl Into<Child>) -> Self {
        self.children([child.into()])
    }

    /// Adds children.
    pub fn children(mut self, children: impl IntoIterator<Item = Child>) -> Self {
        self.state.children.extend(children);
        self
    }

    /// Adds four buttons that move the box, after all the other children.
    pub fn arrows(self) -> Self {
        Self { arrows: true, ..self }
    }

    /// Builds and checks the box, which will follow the [`Strict`] protocol.
    pub fn build(self) -> Result<SafeMovable, Refusal> {
        self.build_with_protocol()
    }

    /// Builds and checks the box, which will follow the protocol `P`.
    pub fn build_with_protocol<P: Protocol>(self) -> Result<SafeMovable<P>, Refusal> {
        self.build_watched()
    }

    #[doc(hidden)]
    pub fn build_watched<P: Protocol, W: Watcher>(self) -> Result<SafeMovable<P, W>, Refusal> {
        let mut state = self.state;
        if self.arrows {
            state.children.reserve_exact(Direction::ALL.len());
            for direction in Direction::ALL {
                state.children.push(arrows::button(&state.id, state.bounds, direction)?);
            }
        }
        let depth = state.checked_depth()?;
        let state = W::calling(BoxCall::New, || Capsule::with_protocol(Rc::new(state)))?;
        Ok(SafeMovable { state, depth, watcher: PhantomData })
    }
}
