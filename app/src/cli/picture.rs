//! The `--png` option, which draws a scene to a file without a display.

use std::{ffi::OsStr, path::Path};

use capsule_widgets::{Area, Canvas, Child, DisplayList, Mode, Point, Pointer, View};

use crate::{
    error::{Error, Result},
    figures::grouped,
    formats::{files::Destination, scene::Scene},
    limits,
};

/// The widest margin around the root. A root within this distance of the origin keeps its place, so
/// that pixels match scene coordinates.
const MAX_MARGIN: f64 = 64.0;

pub(super) struct Picture {
    pub(super) destination: Destination,
    zoom: f64,
}

impl Picture {
    pub(super) fn new(path: &Path, zoom: f64, in_use: &[Option<&Path>]) -> Result<Self> {
        let is_other = |ending: &OsStr| {
            ["svg", "jpg", "jpeg", "gif", "bmp", "webp", "pdf"]
                .iter()
                .any(|other| ending.eq_ignore_ascii_case(other))
        };
        if path.extension().is_some_and(is_other) {
            return Err(Error::input(format!(
                "the picture is a PNG, so name it .png: {}",
                path.display()
            )));
        }
        Ok(Self { destination: Destination::for_picture(path, in_use)?, zoom })
    }

    /// Refuses an oversized picture before the run, and not after it.
    pub(super) fn check_size(&self, scene: &Scene) -> Result<()> {
        self.size_and_view(scene).map(drop)
    }

    pub(super) fn write(&self, scene: &Scene) -> Result<()> {
        let (width, height, view) = self.size_and_view(scene)?;
        let root = scene
            .build(Mode::Fast, &mut |_, builder| builder.build().map(Child::new))
            .map_err(Error::failure)?;
        // A zoom above 1 is applied as a HiDPI scale factor, so that borders and labels grow too.
        let mut canvas = Canvas::new(width, height, self.zoom.max(1.0));

        canvas.paint(&DisplayList::draw(&root), view, &Pointer::default());
        self.destination.write(&canvas.to_png().map_err(Error::failure)?)
    }

    fn size_and_view(&self, scene: &Scene) -> Result<(u32, u32, View)> {
        let root = Area::from(scene.root().bounds);
        let margin = Point::new(root.left.clamp(0.0, MAX_MARGIN), root.top.clamp(0.0, MAX_MARGIN));
        let size = Point::new(root.width(), root.height()) + margin * 2.0;
        let width = (size.x * self.zoom).ceil();
        let height = (size.y * self.zoom).ceil();
        if width.max(height) > f64::from(limits::PNG_SIDE) {
            let message = format!(
                "the picture would be over the limit of {} pixels a side",
                grouped(limits::PNG_SIDE)
            );
            let fitting = (f64::from(limits::PNG_SIDE) / size.x.max(size.y)).log10().floor() as i32;
            return Err(
                Error::input(message).help(format!("try `--png-zoom {}`", 10_f32.powi(fitting)))
            );
        }
        let shrink = self.zoom.min(1.0);
        Ok((width as u32, height as u32, View::new((margin - root.corner()) * shrink, shrink)))
    }
}
