//! Text that the browser draws, because a web page can read no font but the built-in one.

use std::{cell::RefCell, rc::Rc};

use foldhash::HashMap;
use js_sys::{Object, Reflect};
use unicode_script::{Script, UnicodeScript};
use unicode_segmentation::UnicodeSegmentation;
use wasm_bindgen::JsCast;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

use super::glyph_bitmap::{GlyphBitmap, MAX_GLYPH_EXTENT};
use crate::{geometry::Color, tree::Typeface};

/// Text is measured with an em of this many pixels.
const MEASURED_SIZE: f64 = 64.0;
/// The most graphemes of a word that are drawn as one cluster.
const MAX_GRAPHEMES: usize = 12;
/// Text is drawn in black, so a channel above this belongs to a picture with colours of its own.
const COLOR_THRESHOLD: u8 = 48;
/// A system's usual font may have plain outlines of some emoji, so these come before it.
const EMOJI_FONTS: &str = "'Apple Color Emoji', 'Segoe UI Emoji', 'Noto Color Emoji',";

thread_local! {
    static BROWSER: RefCell<Option<BrowserRasterizer>> = RefCell::new(BrowserRasterizer::connect());
}

/// One or more graphemes that are drawn as one glyph. The number is an index into the list of all
/// the clusters seen so far.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Cluster(usize);

/// Measures and draws clusters with a canvas of the browser's.
struct BrowserRasterizer {
    /// A scratch canvas, which is not in the document.
    canvas: HtmlCanvasElement,
    context: CanvasRenderingContext2d,
    /// The text and typeface of each cluster, by its index.
    texts: Vec<(Rc<str>, Typeface)>,
    /// The cluster for each text and typeface, with its width in ems.
    clusters: HashMap<(Rc<str>, Typeface), (Cluster, f64)>,
}

/// Returns whether the browser is to draw this text, given whether a built-in font has all of it.
/// The browser also draws emoji, because the built-in font has none in colour.
pub(super) fn is_for_browser(text: &str, is_built_in: bool) -> bool {
    !is_built_in || text.chars().any(is_emoji) && !text.ends_with('\u{fe0e}')
}

/// Returns whether a character is a picture by default, or is a mark that makes a picture of
/// another.
fn is_emoji(letter: char) -> bool {
    matches!(letter,
        '\u{fe0f}' | '\u{20e3}' | '\u{1f1e6}'..='\u{1faff}' | '\u{231a}' | '\u{231b}'
        | '\u{25fd}' | '\u{25fe}' | '\u{2614}' | '\u{2615}' | '\u{2648}'..='\u{2653}' | '\u{267f}'
        | '\u{2693}' | '\u{26a1}' | '\u{26aa}' | '\u{26ab}' | '\u{2b1b}' | '\u{2b1c}')
}

/// Splits `text` into clusters, in logical order. Each comes with its first byte and its width in
/// ems.
pub(super) fn split(text: &str, face: Typeface) -> Vec<(usize, Cluster, f64)> {
    BROWSER.with_borrow_mut(|browser| {
        let Some(browser) = browser else { return Vec::new() };
        let mut clusters = Vec::new();
        let mut start = 0;
        while start < text.len() {
            let (length, cluster, width) = browser.first_cluster(&text[start..], face);
            clusters.push((start, cluster, width));
            start += length;
        }
        clusters
    })
}

impl Cluster {
    pub(super) fn rasterize(self, size: f32) -> GlyphBitmap {
        BROWSER.with_borrow(|browser| browser.as_ref()?.draw(self, size.into())).unwrap_or_default()
    }
}

/// Returns whether a grapheme looks the same whatever its neighbours are.
fn stands_alone(grapheme: &str) -> bool {
    use Script::{Bopomofo, Common, Han, Hangul, Hiragana, Inherited, Katakana, Latin, Unknown};
    grapheme.chars().next().is_none_or(|letter| {
        matches!(
            letter.script(),
            Bopomofo | Common | Han | Hangul | Hiragana | Inherited | Katakana | Latin | Unknown
        )
    })
}

impl BrowserRasterizer {
    fn connect() -> Option<Self> {
        let element = web_sys::window()?.document()?.create_element("canvas").ok()?;
        let canvas: HtmlCanvasElement = element.unchecked_into();
        let options = Object::new();
        Reflect::set(&options, &"willReadFrequently".into(), &true.into()).ok()?;
        let context =
            canvas.get_context_with_context_options("2d", &options).ok()??.unchecked_into();
        Some(Self { canvas, context, texts: Vec::new(), clusters: HashMap::default() })
    }

    /// Returns the first cluster of `text`, with its length in bytes and its width. Letters that
    /// join form one cluster, as far as they fit the largest extent of a glyph.
    fn first_cluster(&mut self, text: &str, face: Typeface) -> (usize, Cluster, f64) {
        let joining =
            text.graphemes(true).take(MAX_GRAPHEMES).take_while(|grapheme| !stands_alone(grapheme));
        let mut count = joining.count().max(1);
        loop {
            let length = text.graphemes(true).take(count).map(str::len).sum();
            let (cluster, width) = self.measure(&text[..length], face);
            if count == 1 || width < MAX_GLYPH_EXTENT - 1.0 {
                return (length, cluster, width);
            }
            count /= 2;
        }
    }

    fn measure(&mut self, text: &str, face: Typeface) -> (Cluster, f64) {
        let key = (Rc::from(text), face);
        if let Some(&known) = self.clusters.get(&key) {
            return known;
        }
        self.set_font(text, face, MEASURED_SIZE);
        let width = self.context.measure_text(text).map_or(0.0, |metrics| metrics.width());
        let measured = (Cluster(self.texts.len()), width / MEASURED_SIZE);
        self.texts.push(key.clone());
        self.clusters.insert(key, measured);
        measured
    }

    fn set_font(&self, text: &str, face: Typeface, size: f64) {
        let weight = if face.is_bold { "bold" } else { "normal" };
        let family = if face.is_monospaced { "monospace" } else { "sans-serif" };
        let preferred = if text.chars().any(is_emoji) { EMOJI_FONTS } else { "" };
        self.context.set_font(&format!("{weight} {size}px {preferred} {family}"));
    }

    fn draw(&self, cluster: Cluster, size: f64) -> Option<GlyphBitmap> {
        let (text, face) = &self.texts[cluster.0];
        self.set_font(text, *face, size);
        let ink = self.context.measure_text(text).ok()?;
        let extent = |length: f64| length.min(MAX_GLYPH_EXTENT * size).ceil() as i32 + 1;
        let left = -extent(ink.actual_bounding_box_left());
        let top = -extent(ink.actual_bounding_box_ascent());
        let width = extent(ink.actual_bounding_box_right()) - left;
        let height = extent(ink.actual_bounding_box_descent()) - top;

        // Setting the size clears the canvas and resets its font.
        self.canvas.set_width(width.try_into().ok()?);
        self.canvas.set_height(height.try_into().ok()?);
        self.set_font(text, *face, size);
        self.context.fill_text(text, (-left).into(), (-top).into()).ok()?;
        let image = self.context.get_image_data(0.0, 0.0, width.into(), height.into()).ok()?.data();

        let (pixels, _) = image.as_chunks::<4>();
        let coverage = pixels.iter().map(|&[.., alpha]| alpha).collect();
        let is_colored = |&[red, green, blue, alpha]: &[u8; 4]| {
            red.max(green).max(blue).min(alpha) > COLOR_THRESHOLD
        };
        let colors = pixels.iter().any(is_colored).then(|| {
            pixels.iter().map(|&[red, green, blue, _]| Color::rgb(red, green, blue)).collect()
        });
        Some(GlyphBitmap { left, top, width, height, coverage, colors })
    }
}
