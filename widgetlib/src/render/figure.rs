//! Rounded rectangles, circles and strokes.

use super::raster::{PixelRect, Raster};
use crate::{
    geometry::{Area, Color, Point, View},
    tree::Figure,
};

/// Paints a figure, which `view` maps to device pixels.
pub(super) fn paint(raster: &mut Raster, figure: Figure, view: View) {
    let zoom = view.zoom();
    match figure {
        Figure::Rounded { area, radius, border, color } => {
            let border = border.map(|width| (width * zoom).round().clamp(1.0, 1e4));
            rounded(raster, PixelRect::nearest(view.to_screen(area)), radius * zoom, border, color);
        }
        Figure::Stroke { from, to, width, color } => {
            raster.line(on_screen(from, view), on_screen(to, view), width * zoom, color);
        }
    }
}

/// Returns a rectangle around all that [`paint`] can touch.
pub(super) fn paint_bounds(figure: Figure, view: View) -> PixelRect {
    match figure {
        Figure::Rounded { area, .. } => PixelRect::nearest(view.to_screen(area)),
        Figure::Stroke { from, to, width, .. } => {
            PixelRect::around_line(on_screen(from, view), on_screen(to, view), width * view.zoom())
        }
    }
}

fn on_screen(point: Point, view: View) -> Point {
    view.to_screen(Area::new(point.x, point.y, 0.0, 0.0)).corner()
}

/// Paints a rounded rectangle. Only the corners are blended, so a large panel costs no more than a
/// plain fill.
fn rounded(raster: &mut Raster, whole: PixelRect, radius: f64, border: Option<f64>, color: Color) {
    if whole.thickness() <= 0 {
        return;
    }
    let corner_size = (radius.round() as i32).clamp(0, whole.thickness() / 2);
    let centers = whole.inset(corner_size);
    let band = PixelRect { top: centers.top, bottom: centers.bottom, ..whole };
    let upright = PixelRect { left: centers.left, right: centers.right, ..whole };
    let straight = match border {
        Some(width) => {
            let width = (width as i32).min(whole.thickness());
            [
                PixelRect { bottom: whole.top + width, ..upright },
                PixelRect { top: whole.bottom - width, ..upright },
                PixelRect { right: whole.left + width, ..band },
                PixelRect { left: whole.right - width, ..band },
            ]
        }
        None => [
            band,
            PixelRect { bottom: centers.top, ..upright },
            PixelRect { top: centers.bottom, ..upright },
            PixelRect::default(),
        ],
    };
    for part in straight {
        raster.fill(part, color);
    }

    for (left, center_x) in [(whole.left, corner_size), (centers.right, 0)] {
        for (top, center_y) in [(whole.top, corner_size), (centers.bottom, 0)] {
            let corner =
                PixelRect { left, top, right: left + corner_size, bottom: top + corner_size };
            raster.blend(corner, color, |x, y| {
                let across = f64::from(x - center_x) + 0.5;
                let down = f64::from(y - center_y) + 0.5;
                let depth = f64::from(corner_size) - (across * across + down * down).sqrt();
                let covered = |depth: f64| (depth + 0.5).clamp(0.0, 1.0);
                let hollow = border.map_or(0.0, |width| covered(depth - width));
                ((covered(depth) - hollow) * 255.0) as u8
            });
        }
    }
}
