//! What must be painted again, if the canvas still shows the last frame.

use crate::{
    geometry::{Area, Color, Point},
    render::{Canvas, FrameId},
    tree::{DisplayList, Drawn, depth::descend},
    ui::layout::Backdrop,
};

/// All that decides a frame's pixels.
pub(super) struct Picture {
    pub(super) page: Color,
    pub(super) backdrops: Vec<(Backdrop, Area)>,
    pub(super) displays: Vec<DisplayList>,
    /// Where the application paints, and so anything may have changed.
    pub(super) paintings: Vec<Area>,
}

impl Picture {
    /// One area around all that differs from an earlier frame, if anything does.
    pub(super) fn damage(
        &self,
        earlier: Option<&(FrameId, Self)>,
        canvas: &Canvas,
    ) -> Option<Area> {
        let Some((_, earlier)) = earlier.filter(|(frame, earlier)| {
            canvas.still_shows(*frame)
                && (earlier.page, &earlier.backdrops) == (self.page, &self.backdrops)
                && earlier.displays.len() == self.displays.len()
        }) else {
            return Some(canvas.area());
        };
        let pairs = earlier.displays.iter().zip(&self.displays);
        let widgets =
            pairs.filter_map(|(old, new)| difference(old.root(), new.root(), Point::default()));
        let paintings = earlier.paintings.iter().chain(&self.paintings).copied();
        widgets.chain(paintings).reduce(Area::union)
    }
}

fn difference(old: &Drawn, new: &Drawn, parent: Point) -> Option<Area> {
    let [was, is] = [old, new].map(|drawn| Area::from(drawn.bounds).shifted(parent));
    if was != is || old.shapes != new.shapes || old.children.len() != new.children.len() {
        return Some(was.union(is));
    }
    let pairs = old.children().zip(new.children());
    descend(|| pairs.filter_map(|(old, new)| difference(old, new, is.corner())).reduce(Area::union))
}
