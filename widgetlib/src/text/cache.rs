//! A cache of shaped lines. Layout, fields and canvases share it, so that a new text is shaped only
//! once on its way to the screen.

use std::{cell::RefCell, rc::Rc};

use foldhash::HashMap;

use super::{Line, Setting};

/// The bytes of text that the cache may hold, which is enough for a large screen full of labels.
const MAX_BYTES: usize = 256 << 10;

thread_local! {
    static CACHE: RefCell<LineCache> = RefCell::default();
}

/// Returns the shaped line for `text`. A line that is not in the cache is shaped as a whole.
pub(crate) fn cached_line(text: &str, setting: Setting) -> Rc<Line> {
    CACHE.with_borrow_mut(|cache| cache.line(text, setting))
}

#[derive(Default)]
struct LineCache {
    lines: HashMap<Setting, HashMap<Box<str>, Rc<Line>>>,
    bytes: usize,
}

impl LineCache {
    fn line(&mut self, text: &str, setting: Setting) -> Rc<Line> {
        if let Some(line) = self.lines.get(&setting).and_then(|lines| lines.get(text)) {
            return Rc::clone(line);
        }
        if self.bytes > MAX_BYTES {
            *self = Self::default();
        }
        let line = Rc::new(Line::shape(text, setting));
        self.lines.entry(setting).or_default().insert(text.into(), Rc::clone(&line));
        // The cost of a line is capped, so that one long text cannot empty the cache at every
        // frame.
        self.bytes += text.len().min(MAX_BYTES / 16);
        line
    }
}
