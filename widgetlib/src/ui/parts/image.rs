//! The element that shows an image.

use crate::{
    geometry::Area,
    tree::Image,
    ui::{
        description::Role,
        layout::{Element, ElementBuilder, ElementPart, ElementSetup, Extent, LayoutPass, Place},
    },
};

/// An image shrinks to no fewer ems than this, unless it is given a size.
const MIN_SIDE: f64 = 2.0;

/// Shows an image, which a screen reader knows by `name`. An image with an empty name is
/// decoration.
///
/// The image takes a logical pixel for each of its own pixels, and shrinks where that is too wide.
/// Give it a [width](Element::width) or a [height](Element::height), or let it
/// [grow](Element::grow), to scale it. It always keeps its proportions.
pub fn image<M: Clone + 'static>(name: impl Into<String>, image: &Image) -> Element<M> {
    let image = image.clone();
    let element = Element::new(|setup, _| {
        let min_side = setup.context.pixels(MIN_SIDE);
        let aspect = f64::from(image.width()) / f64::from(image.height());
        let natural = match setup.options.height {
            Some(ems) => setup.context.pixels(ems * aspect).max(1),
            None => image.width() as i32,
        };
        let widths = Extent { grows: setup.options.grows, ..Extent::between(min_side, natural) };
        ImagePart { image, aspect, widths }
    });
    element.named(Role::Picture, name).with(|options| options.fits_content = true)
}

struct ImagePart {
    image: Image,
    /// The image's width divided by its height.
    aspect: f64,
    widths: Extent,
}

impl<M> ElementPart<M> for ImagePart {
    fn widths(&self) -> Extent {
        self.widths
    }

    fn heights(&mut self, width: i32, setup: &ElementSetup, _: &mut LayoutPass<'_>) -> Extent {
        let height = ((f64::from(width) / self.aspect).round() as i32).max(1);
        match setup.options.grows {
            true => Extent::between(setup.context.pixels(MIN_SIDE), height).growing(),
            // An image in a table is at most one line high, because all rows are as high as the
            // highest cell.
            false if setup.context.is_in_cell => {
                Extent::exactly(height.min(setup.context.lines(1)))
            }
            false => Extent::exactly(height),
        }
    }

    fn build(self: Box<Self>, builder: &mut ElementBuilder<M>, _: &mut LayoutPass<'_>) {
        let room = builder.room;
        let fitted = |limit: i32, wanted: f64| {
            // The room's size was rounded too, so an image within a pixel of that size fills it.
            if wanted + 1.0 >= f64::from(limit) { limit } else { (wanted.round() as i32).max(1) }
        };
        let width = fitted(room.width, f64::from(room.height) * self.aspect);
        let height = fitted(room.height, f64::from(room.width) / self.aspect);
        let place = builder.setup.options.place.unwrap_or(Place::Center);
        let left = room.left + place.offset(room.width - width);
        let top = room.top + Place::Center.offset(room.height - height);
        builder.control = room.sized(width, height).at(left, top);
        let opacity = if builder.setup.context.is_enabled { 1.0 } else { 0.5 };
        builder.painter.image(self.image, Area::from(builder.control), opacity);
    }
}
