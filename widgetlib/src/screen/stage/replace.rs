//! Puts one widget in place of another.

use crate::{
    tree::{Child, Id, Refusal, depth::ensure_stack},
    widgets::Stack,
};

/// Replaces the widget at the end of `route`, which starts at `root`. Each stack on the way is laid
/// out again if the result would not fit it.
pub(super) fn replace(root: &mut Child, route: &[Id], new: &Child) -> Result<(), Refusal> {
    let [_, inner @ ..] = route else { return Ok(()) };
    let Some(id) = inner.first() else {
        *root = new.clone();
        return Ok(());
    };
    let replace_among = |children: &mut Vec<Child>| {
        let child = children.iter_mut().find(|child| child.id() == id);
        ensure_stack(|| replace(child.ok_or_else(|| Refusal::NotFound(id.clone()))?, inner, new))
    };
    let Some(stack) = root.downcast_ref::<Stack>().cloned() else {
        return root.update(|widget| widget.transform(&mut |children| replace_among(children)));
    };
    let mut children = root.children().to_vec();
    replace_among(&mut children)?;
    let kept_in_place = root.update(|widget| {
        widget.transform(&mut |old| {
            old.clone_from(&children);
            Ok(())
        })
    });
    kept_in_place.or_else(|_| stack.restacked(children).map(|stack| *root = stack.into()))
}
