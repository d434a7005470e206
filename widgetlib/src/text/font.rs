use std::{
    collections::HashMap,
    ptr,
    sync::{LazyLock, Mutex, OnceLock, PoisonError},
};

use harfrust::{Buffer, Direction, Script, ShapeOptions, ShapePlan, ShaperFont};

use super::glyph_bitmap::GlyphBitmap;
use crate::tree::Typeface;

/// The function that loads the monospaced font. Only [`link_monospaced`] sets it, so that a program
/// with no monospaced text does not contain that font.
static MONOSPACED: OnceLock<fn(bool) -> &'static Font> = OnceLock::new();

/// Makes DejaVu Sans Mono available. Call it before any text asks for that font.
pub(crate) fn link_monospaced() {
    static REGULAR: LazyLock<Font> =
        LazyLock::new(|| Font::with_rasteriser(dejavu::sans_mono::regular()));
    static BOLD: LazyLock<Font> =
        LazyLock::new(|| Font::with_rasteriser(dejavu::sans_mono::bold()));
    MONOSPACED.get_or_init(|| |is_bold| if is_bold { &BOLD } else { &REGULAR });
}

/// A loaded font, which is kept for the life of the process.
pub(crate) struct Font {
    face: harfrust::Font,
    /// Only a built-in font has a rasteriser. fontdue reads every outline before it draws one,
    /// which would take seconds for a Chinese font.
    rasteriser: Option<fontdue::Font>,
    /// The shaping plans are cached, because making one takes longer than shaping a label with it.
    plans: Mutex<HashMap<(Direction, Option<Script>), ShapePlan>>,
}

impl Font {
    pub(super) fn parse(bytes: &'static [u8], index: u32) -> Option<Self> {
        Some(Self {
            face: harfrust::Font::new(bytes, index).filter(|face| face.units_per_em() > 0)?,
            rasteriser: None,
            plans: Mutex::default(),
        })
    }

    /// Returns DejaVu Sans or DejaVu Sans Mono, in the weight of `face`.
    pub(super) fn built_in(face: Typeface) -> &'static Self {
        static REGULAR: LazyLock<Font> =
            LazyLock::new(|| Font::with_rasteriser(dejavu::sans::regular()));
        static BOLD: LazyLock<Font> = LazyLock::new(|| Font::with_rasteriser(dejavu::sans::bold()));
        match MONOSPACED.get().filter(|_| face.is_monospaced) {
            Some(monospaced) => monospaced(face.is_bold),
            None if face.is_bold => &BOLD,
            None => &REGULAR,
        }
    }

    fn with_rasteriser(bytes: &'static [u8]) -> Self {
        let rasteriser = fontdue::Font::from_bytes(bytes, fontdue::FontSettings::default()).ok();
        Self { rasteriser, ..Self::parse(bytes, 0).expect("the built-in font is valid") }
    }

    pub(super) fn covers(&self, text: &str) -> bool {
        let charmap = self.face.charmap();
        visible(text).all(|letter| charmap.map_unicode(letter).is_some())
    }

    pub(super) fn to_ems(&self, units: i32) -> f64 {
        f64::from(units) / f64::from(self.face.units_per_em())
    }

    pub(super) fn shape(&self, mut text: Buffer) -> Buffer {
        text.guess_segment_properties();
        let direction = text.direction();
        let script = text.script();
        let mut plans = self.plans.lock().unwrap_or_else(PoisonError::into_inner);
        let plan = (plans.entry((direction, script)))
            .or_insert_with(|| ShapePlan::new(&self.face, direction, script, None, &[]));
        let options = ShapeOptions::new().plan(Some(plan));
        harfrust::shape(&ShaperFont::new(&self.face), &mut text, options)
            .expect("the plan was made for this direction and script");
        text
    }

    /// Draws a glyph with an em of `size` pixels.
    pub(super) fn rasterize(&self, glyph: u16, size: f32) -> GlyphBitmap {
        match &self.rasteriser {
            Some(font) => GlyphBitmap::from_fontdue(font, glyph, size),
            None => GlyphBitmap::from_outline(&self.face, glyph, size).unwrap_or_default(),
        }
    }
}

/// A font is loaded only once, so fonts are compared by address.
impl PartialEq for Font {
    fn eq(&self, other: &Self) -> bool {
        ptr::eq(self, other)
    }
}

impl Eq for Font {}

/// Yields the characters of `text` that need a glyph.
pub(super) fn visible(text: &str) -> impl Iterator<Item = char> {
    text.chars().filter(|&letter| !is_invisible(letter))
}

/// Returns whether a character is a control, a joiner, a direction mark, a variation selector or a
/// tag.
fn is_invisible(letter: char) -> bool {
    letter.is_control()
        || matches!(letter,
            '\u{61c}' | '\u{180b}'..='\u{180f}' | '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202e}'
            | '\u{2060}'..='\u{206f}' | '\u{fe00}'..='\u{fe0f}' | '\u{feff}'
            | '\u{e0000}'..='\u{e0fff}')
}
