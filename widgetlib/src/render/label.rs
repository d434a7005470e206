//! Finds a place for a box's id where no child will be painted over it. Areas are in device pixels.

use crate::geometry::Area;

/// The smallest font size of a label, in logical pixels.
const MIN_FONT_SIZE: f64 = 9.0;
/// The largest font size of a label, in logical pixels.
const MAX_FONT_SIZE: f64 = 16.0;
/// The heights at which a label is tried, in order. The top of the box is 0, and the bottom is 1.
const LINES: [f64; 5] = [0.0, 1.0, 0.5, 0.25, 0.75];

/// Returns the label's area and font size. If the id fits nowhere, even in the smallest size, the
/// area is the widest gap.
pub(super) fn place(
    widget: Area,
    covered: &[Area],
    scale: f64,
    width_at: impl Fn(f64) -> f64,
) -> Option<(Area, f64)> {
    let natural =
        (widget.width().min(widget.height()) / scale * 0.16).clamp(MIN_FONT_SIZE, MAX_FONT_SIZE);
    let sizes =
        [natural, natural.midpoint(MIN_FONT_SIZE), MIN_FONT_SIZE].map(|size| size.round() * scale);
    let whole = sizes.into_iter().find_map(|size| {
        let width = width_at(size).ceil();
        let (gap, line) = gaps(widget, covered, size).find(|(gap, _)| gap.width() >= width)?;
        // At the top or bottom, the label starts at the left of its gap. Elsewhere it is centred.
        let slack = if line == 0.0 || line == 1.0 { 0.0 } else { (gap.width() - width) / 2.0 };
        Some((Area { left: gap.left + slack, ..gap }, size))
    });
    whole.or_else(|| {
        let size = MIN_FONT_SIZE * scale;
        let widest = gaps(widget, covered, size)
            .map(|(gap, _)| gap)
            .reduce(|a, b| if b.width() > a.width() { b } else { a });
        widest.filter(|gap| gap.width() >= 2.0 * size).map(|gap| (gap, size))
    })
}

/// Yields the uncovered stretches at each height, each with that height.
fn gaps(widget: Area, covered: &[Area], size: f64) -> impl Iterator<Item = (Area, f64)> {
    let room = widget.inset((size * 0.25).round());
    LINES.into_iter().flat_map(move |line| {
        let strip =
            Area::new(room.left, room.top + (room.height() - size) * line, room.width(), size);
        let mut blocks: Vec<Area> = covered
            .iter()
            .map(|area| area.inset(-1.0))
            .filter(|area| area.intersects(strip))
            .collect();
        blocks.sort_by(|a, b| a.left.total_cmp(&b.left));
        blocks.push(Area { left: strip.right, ..strip });
        blocks.into_iter().scan(strip.left, move |left, block| {
            let gap = Area { left: *left, right: block.left, ..strip };
            *left = left.max(block.right + size * 0.25);
            Some((gap, line))
        })
    })
}
