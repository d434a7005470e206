/// Gives a container of yours the checked list of children that a [`SafeMovable`] has.
///
/// Keep a [`SafeMovable`] in a field, and name that field inside `impl Widget`. The macro writes
/// `id`, `bounds`, `set_bounds`, `children`, `dispatch` and `transform`, so the container's bounds
/// are always the ones that its children were checked against. The box itself is not painted.
///
/// ```
/// use capsule_protocol::Encapsulated;
/// use capsule_widgets::{Child, Label, Rect, SafeMovable, Widget, checked_children, resize};
///
/// #[derive(Clone, Encapsulated)]
/// struct Card { body: SafeMovable }
///
/// impl Widget for Card {
///     checked_children!(body);
/// }
///
/// let text = Label::new("text", Rect::new(5, 5, 60, 20), "Hello");
/// let body = SafeMovable::builder("card", Rect::new(0, 0, 80, 30)).child(text).build()?;
/// assert!(resize(&mut Child::new(Card { body }), 40, 30).is_err());
/// # Ok::<(), capsule_widgets::Refusal>(())
/// ```
///
/// [`SafeMovable`]: crate::SafeMovable
#[macro_export]
macro_rules! checked_children {
    ($field:tt) => {
        fn id(&self) -> &$crate::Id {
            <$crate::SafeMovable<_> as $crate::Widget>::id(&self.$field)
        }

        fn bounds(&self) -> $crate::Rect {
            $crate::Widget::bounds(&self.$field)
        }

        fn set_bounds(
            &mut self,
            bounds: $crate::Rect,
        ) -> ::core::result::Result<(), $crate::Refusal> {
            $crate::Widget::set_bounds(&mut self.$field, bounds)
        }

        fn children(&self) -> &[$crate::Child] {
            $crate::Widget::children(&self.$field)
        }

        fn dispatch(
            &mut self,
            event: $crate::Event<'_>,
            context: &mut $crate::EventContext<'_>,
        ) -> ::core::result::Result<$crate::Handled, $crate::Refusal> {
            $crate::Widget::dispatch(&mut self.$field, event, context)
        }

        fn transform(
            &mut self,
            transformer: &mut $crate::Transformer<'_>,
        ) -> ::core::result::Result<(), $crate::Refusal> {
            $crate::Widget::transform(&mut self.$field, transformer)
        }
    };
}
