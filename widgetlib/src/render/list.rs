//! Paints a display list, skipping what is off the canvas or too small to see. Each widget is
//! clipped to all its ancestors, because a user's container may let its children stick out.

use super::{Canvas, figure, label, raster::PixelRect};
use crate::{
    geometry::{Area, Color, Direction, Point, View},
    tree::{
        Align, DisplayList, Drawn, Face, Pointer, RUN_LENGTH, Shape, TextStyle, Unwrapped,
        depth::ensure_stack,
    },
};

/// A detail is left out of a widget that is thinner than these sizes, in logical pixels.
const MIN_SIZE_FOR_BORDER: f64 = 5.0;
const MIN_SIZE_FOR_ARROW: f64 = 5.0;
const MIN_SIZE_FOR_LABEL: f64 = 22.0;
/// Arrows that span this much of their box look as if they are at its edges.
const MIN_ARROW_SPREAD: f64 = 0.9;

/// A display list, with the view and the pointer that decide how it is painted.
pub(super) struct PaintScene {
    pub(super) list: DisplayList,
    pub(super) view: View,
    pub(super) pointer: Pointer,
}

impl PaintScene {
    pub(super) fn new(list: &DisplayList, view: View, pointer: &Pointer) -> Self {
        Self { list: list.clone(), view, pointer: pointer.clone() }
    }

    pub(super) fn hovered(&self) -> Option<(&Drawn, Area)> {
        self.list.find(self.pointer.hovered())
    }
}

impl Canvas {
    /// Paints a display list, with `pointer`'s hover and pressed states.
    pub fn paint(&mut self, list: &DisplayList, view: View, pointer: &Pointer) {
        debug_assert!(self.recorded.is_none(), "a recorder takes display lists itself");
        self.forget_frame();
        paint(self, &PaintScene::new(list, view, pointer));
    }
}

pub(super) fn paint(canvas: &mut Canvas, scene: &PaintScene) {
    let mut pass = PaintPass {
        view: scene.view.zoomed(canvas.scale, Point::default()),
        visible: canvas.raster.clip.area(),
        hairline: canvas.whole_pixels(1.0),
        hovered: scene.hovered().map(|(drawn, area)| (drawn, area.corner())),
        pressed: scene.pointer.is_pressing(),
        canvas,
    };
    pass.widget(scene.list.root(), Point::default());
}

/// Returns the two bars of the cross that is painted under a box's arrows, relative to the box.
/// Arrows are laid out in whole units, so in a small box they may gather in one corner. The cross
/// then makes them look like one direction pad.
pub(super) fn pad_bars(drawn: &Drawn) -> Option<[Area; 2]> {
    let arrow = |direction: Direction| {
        let mut last = drawn.children().rev().take(Direction::ALL.len());
        last.find(|child| child.id().arrow_direction() == Some(direction))
            .map(|arrow| Area::from(arrow.bounds))
    };
    let ends = [Direction::Left, Direction::Right, Direction::Up, Direction::Down].map(arrow);
    let [Some(left), Some(right), Some(up), Some(down)] = ends else { return None };
    let whole = Area::from(drawn.bounds);
    let is_in_corner = right.right < MIN_ARROW_SPREAD * whole.width()
        || down.bottom < MIN_ARROW_SPREAD * whole.height();
    is_in_corner.then(|| [left.union(right), up.union(down)])
}

/// Returns the area and the font size of a box's label. `view` maps the box's `area` to device
/// pixels.
pub(super) fn label_placement(
    canvas: &mut Canvas,
    view: View,
    text: &str,
    drawn: &Drawn,
    area: Area,
) -> Option<(Area, f64)> {
    let on_canvas = |inner: Area| view.to_screen(inner.shifted(area.corner()));
    let covered: Vec<Area> = match drawn.runs.is_empty() {
        true => drawn.children().map(|child| on_canvas(child.bounds.into())).collect(),
        // A long list of children counts as one block, so that a frame need not visit each child.
        false => Vec::from_iter(
            drawn.runs.iter().map(|run| run.extent).reduce(Area::union).map(on_canvas),
        ),
    };
    let ems = canvas.typesetter.width(text, label_style(1.0, Color::BLACK));
    let pixels = PixelRect::nearest(view.to_screen(area));
    label::place(pixels.area(), &covered, canvas.scale, |size| ems * size)
}

fn label_style(size: f64, ink: Color) -> TextStyle {
    TextStyle::new(size, ink).bold()
}

struct PaintPass<'a> {
    canvas: &'a mut Canvas,
    /// The map from the scene to device pixels.
    view: View,
    visible: Area,
    hairline: i32,
    /// The hovered widget and its corner. The corner is needed because branches may share one
    /// drawing.
    hovered: Option<(&'a Drawn, Point)>,
    pressed: bool,
}

impl PaintPass<'_> {
    fn widget(&mut self, drawn: &Drawn, parent: Point) {
        let area = Area::from(drawn.bounds).shifted(parent);
        if !self.is_visible(area, drawn.bounds.width.min(drawn.bounds.height)) {
            return;
        }
        let corner = area.corner();
        let pixels = self.pixels(area);
        for shape in &drawn.shapes {
            self.shape(shape, drawn, corner, pixels);
        }
        if !drawn.children.is_empty() {
            let outer = self.canvas.raster.clip;
            self.canvas.raster.clip = pixels.intersection(outer);
            ensure_stack(|| self.children(drawn, corner));
            self.canvas.raster.clip = outer;
        }
    }

    fn children(&mut self, drawn: &Drawn, corner: Point) {
        if drawn.runs.is_empty() {
            return drawn.children().for_each(|child| self.widget(child, corner));
        }
        for (run, children) in drawn.runs.iter().zip(drawn.children.chunks(RUN_LENGTH)) {
            if self.is_visible(run.extent.shifted(corner), run.max_thickness) {
                children.iter().for_each(|child| self.widget(child, corner));
            }
        }
    }

    #[inline]
    fn is_visible(&self, area: Area, thickness: i32) -> bool {
        f64::from(thickness) * self.view.zoom() >= 1.0
            && self.view.to_screen(area).intersects(self.visible)
    }

    #[inline]
    fn pixels(&self, area: Area) -> PixelRect {
        PixelRect::nearest(self.view.to_screen(area))
    }

    fn is_at_least(&self, pixels: PixelRect, logical: f64) -> bool {
        f64::from(pixels.thickness()) >= logical * self.canvas.scale
    }

    #[inline]
    fn shape(&mut self, shape: &Shape, drawn: &Drawn, corner: Point, pixels: PixelRect) {
        match shape {
            Shape::Frame { color, label } => {
                self.bordered(pixels, *color, 150);
                if self.is_at_least(pixels, MIN_SIZE_FOR_LABEL) {
                    self.pad(drawn, corner, color.mix(color.ink(), 70));
                    self.label(label.name(), drawn, corner, pixels, color.ink());
                }
            }
            Shape::Key { color, face, enabled } => {
                let is_hovered = self
                    .hovered
                    .is_some_and(|(hovered, at)| std::ptr::eq(hovered, drawn) && at == corner);
                let color = match (*enabled && is_hovered, self.pressed) {
                    (false, _) => *color,
                    (true, false) => {
                        color.mix(Color::WHITE, if color.ink() == Color::BLACK { 190 } else { 45 })
                    }
                    (true, true) => color.mix(Color::BLACK, 110),
                };
                self.bordered(pixels, color, if *enabled { 90 } else { 20 });
                if self.is_at_least(pixels, MIN_SIZE_FOR_ARROW) {
                    let ink = color.mix(color.ink(), if *enabled { 225 } else { 90 });
                    self.face(face, drawn, pixels, ink);
                }
            }
            Shape::Fill { rect, color } => {
                let part = self.pixels(Area::from(*rect).shifted(corner));
                self.canvas.raster.clipped(pixels, |raster| raster.fill(part, *color));
            }
            Shape::Text(text) => {
                let (rect, text, style) = &**text;
                let part = self.pixels(Area::from(*rect).shifted(corner));
                self.write(
                    pixels,
                    part,
                    text,
                    TextStyle { size: style.size * self.view.zoom(), ..*style },
                );
            }
            Shape::Line(line) => self.line(line, corner, pixels),
            Shape::Figure(figure) => {
                let view = self.view.panned(corner * self.view.zoom());
                self.canvas.raster.clipped(pixels, |raster| figure::paint(raster, **figure, view));
            }
            Shape::Image(scaled) => {
                let part = self.pixels(scaled.area.shifted(corner));
                (self.canvas.raster)
                    .clipped(pixels, |raster| raster.image(part, &scaled.image, scaled.opacity));
            }
            // The owner of the focus paints the caret.
            Shape::Caret(_) => {}
        }
    }

    fn pad(&mut self, drawn: &Drawn, corner: Point, color: Color) {
        for bar in pad_bars(drawn).into_iter().flatten() {
            let bar = self.pixels(bar.shifted(corner));
            self.canvas.raster.fill(bar, color);
        }
    }

    fn line(&mut self, line: &Unwrapped, corner: Point, widget: PixelRect) {
        let window = Area::from(line.window);
        let start = self.view.to_screen(Area::default().shifted(corner + line.start)).corner();
        let style = TextStyle { size: line.style.size * self.view.zoom(), ..line.style };
        let clip = self.pixels(window.shifted(corner)).intersection(widget);
        let Canvas { raster, typesetter, .. } = self.canvas;
        raster.clipped(clip, |raster| typesetter.write_line(raster, start, &line.text, style));
    }

    /// Fills a rectangle and gives it a border. The border is mixed towards black or white, so that
    /// a box shows on a parent of its own colour.
    #[inline]
    fn bordered(&mut self, mut pixels: PixelRect, color: Color, contrast: u8) {
        if self.is_at_least(pixels, MIN_SIZE_FOR_BORDER) {
            let border = color.mix(color.ink(), contrast);
            if pixels.thickness() < 64 {
                self.canvas.raster.fill(pixels, border);
            } else {
                pixels
                    .edges(self.hairline)
                    .into_iter()
                    .for_each(|edge| self.canvas.raster.fill(edge, border));
            }
            pixels = pixels.inset(self.hairline);
        }
        self.canvas.raster.fill(pixels, color);
    }

    fn face(&mut self, face: &Face, drawn: &Drawn, pixels: PixelRect, ink: Color) {
        let text = match face {
            Face::Arrow(direction) => return self.arrow(*direction, pixels, ink),
            Face::Id => drawn.id().name(),
            Face::Text(text) => text,
        };
        let style = TextStyle::new(13.0 * self.view.zoom(), ink).aligned(Align::Center);
        self.write(pixels, pixels.inset(2 * self.hairline), text, style);
    }

    fn arrow(&mut self, direction: Direction, pixels: PixelRect, ink: Color) {
        let size = (f64::from(pixels.thickness()) * 0.27).min(18.0 * self.canvas.scale);
        let ahead = match direction {
            Direction::Left => Point::new(-size, 0.0),
            Direction::Right => Point::new(size, 0.0),
            Direction::Up => Point::new(0.0, -size),
            Direction::Down => Point::new(0.0, size),
        };
        let center = pixels.area().center();
        let aside = Point::new(ahead.y, ahead.x);
        let base = center - ahead * 0.7;
        self.canvas.raster.triangle([center + ahead * 0.9, base + aside, base - aside], ink);
    }

    fn label(&mut self, text: &str, drawn: &Drawn, corner: Point, pixels: PixelRect, ink: Color) {
        let area = Area::from(drawn.bounds.at(0, 0)).shifted(corner);
        if let Some((spot, size)) = label_placement(self.canvas, self.view, text, drawn, area) {
            self.write(pixels, PixelRect::nearest(spot), text, label_style(size, ink));
        }
    }

    fn write(&mut self, widget: PixelRect, within: PixelRect, text: &str, style: TextStyle) {
        let Canvas { raster, typesetter, .. } = self.canvas;
        raster.clipped(widget, |raster| typesetter.write(raster, within, text, style));
    }
}
