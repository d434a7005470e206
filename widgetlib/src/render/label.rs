//! Finds room for a box's id where no child will be painted over it. All is in device pixels.

use crate::geometry::Area;

/// Font sizes, in logical pixels.
const LEAST: f64 = 9.0;
const MOST: f64 = 16.0;
/// The lines to try, from the top of the box to the bottom.
const LINES: [f64; 5] = [0.0, 1.0, 0.5, 0.25, 0.75];

/// A place and a font size. If the id fits nowhere, even small, the place is the widest there is.
pub(super) fn place(
    widget: Area,
    covered: &[Area],
    scale: f64,
    width_at: impl Fn(f64) -> f64,
) -> Option<(Area, f64)> {
    let natural = (widget.width().min(widget.height()) / scale * 0.16).clamp(LEAST, MOST);
    let sizes = [natural, natural.midpoint(LEAST), LEAST].map(|size| size.round() * scale);
    let whole = sizes.into_iter().find_map(|size| {
        let width = width_at(size).ceil();
        let (gap, line) = gaps(widget, covered, size).find(|(gap, _)| gap.width() >= width)?;
        // In a corner it hugs the side, and elsewhere it takes the middle.
        let slack = if line == 0.0 || line == 1.0 { 0.0 } else { (gap.width() - width) / 2.0 };
        Some((Area { left: gap.left + slack, ..gap }, size))
    });
    whole.or_else(|| {
        let size = LEAST * scale;
        let widest = gaps(widget, covered, size)
            .map(|(gap, _)| gap)
            .reduce(|a, b| if b.width() > a.width() { b } else { a });
        widest.filter(|gap| gap.width() >= 2.0 * size).map(|gap| (gap, size))
    })
}

/// The uncovered stretches of each line.
fn gaps(widget: Area, covered: &[Area], size: f64) -> impl Iterator<Item = (Area, f64)> {
    let room = widget.inset((size * 0.25).round());
    LINES.into_iter().flat_map(move |line| {
        let strip =
            Area::new(room.left, room.top + (room.height() - size) * line, room.width(), size);
        let mut blocks: Vec<Area> =
            covered.iter().map(|it| it.inset(-1.0)).filter(|it| it.intersects(strip)).collect();
        blocks.sort_by(|a, b| a.left.total_cmp(&b.left));
        blocks.push(Area { left: strip.right, ..strip });
        blocks.into_iter().scan(strip.left, move |left, block| {
            let gap = Area { left: *left, right: block.left, ..strip };
            *left = left.max(block.right + size * 0.25);
            Some((gap, line))
        })
    })
}
