//! A cache of shaped lines. Layout, fields and canvases share it, so that a new text is shaped only
//! once on its way to the screen.

use std::{cell::RefCell, rc::Rc};

use foldhash::HashMap;

use super::{ShapedLine, ShapingOptions};

/// The bytes of text that the cache may hold, which is enough for a large screen full of labels.
const MAX_BYTES: usize = 256 << 10;

thread_local! {
    static CACHE: RefCell<LineCache> = RefCell::default();
}

/// Returns the shaped line for `text`. A line that is not in the cache is shaped as a whole.
pub(crate) fn cached_line(text: &str, options: ShapingOptions) -> Rc<ShapedLine> {
    CACHE.with_borrow_mut(|cache| cache.line(text, options))
}

#[derive(Default)]
struct LineCache {
    lines: HashMap<ShapingOptions, HashMap<Box<str>, Rc<ShapedLine>>>,
    bytes: usize,
}

impl LineCache {
    fn line(&mut self, text: &str, options: ShapingOptions) -> Rc<ShapedLine> {
        if let Some(line) = self.lines.get(&options).and_then(|lines| lines.get(text)) {
            return Rc::clone(line);
        }
        if self.bytes > MAX_BYTES {
            *self = Self::default();
        }
        let line = Rc::new(ShapedLine::shape(text, options));
        self.lines.entry(options).or_default().insert(text.into(), Rc::clone(&line));
        // The cost of a line is capped, so that one long text cannot empty the cache at every
        // frame.
        self.bytes += text.len().min(MAX_BYTES / 16);
        line
    }
}
