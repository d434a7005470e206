use std::{
    collections::HashMap,
    sync::{LazyLock, Mutex, PoisonError},
};

use ab_glyph::{Font as _, FontRef, GlyphId, OutlinedGlyph};
use rustybuzz::{Direction, Face, GlyphBuffer, Script, ShapePlan, UnicodeBuffer, ttf_parser};

/// A typeface, kept for the life of the process. A glyph's outline is read only when it is
/// drawn, as a Chinese font has tens of thousands.
pub(crate) struct Font {
    face: Face<'static>,
    outlines: FontRef<'static>,
    /// Making a plan takes longer than shaping a label with it.
    plans: Mutex<HashMap<(Direction, Script), ShapePlan>>,
}

impl Font {
    pub(super) fn parse(bytes: &'static [u8], index: u32) -> Option<Self> {
        Some(Self {
            face: Face::from_slice(bytes, index)?,
            outlines: FontRef::try_from_slice_and_index(bytes, index).ok()?,
            plans: Mutex::default(),
        })
    }

    /// DejaVu Sans.
    pub(super) fn built_in(bold: bool) -> &'static Self {
        static FONTS: LazyLock<[Font; 2]> = LazyLock::new(|| {
            [dejavu::sans::regular(), dejavu::sans::bold()]
                .map(|bytes| Font::parse(bytes, 0).expect("the built-in font is valid"))
        });
        &FONTS[usize::from(bold)]
    }

    pub(super) fn covers(&self, text: &str) -> bool {
        covers(&self.face, text)
    }

    pub(super) fn to_ems(&self, units: i32) -> f64 {
        f64::from(units) / f64::from(self.face.units_per_em())
    }

    pub(super) fn shape(&self, mut text: UnicodeBuffer) -> GlyphBuffer {
        text.guess_segment_properties();
        let (direction, script) = (text.direction(), text.script());
        // The guess leaves digits and punctuation with no script, and a plan must match.
        text.set_script(script);
        let mut plans = self.plans.lock().unwrap_or_else(PoisonError::into_inner);
        let plan = (plans.entry((direction, script)))
            .or_insert_with(|| ShapePlan::new(&self.face, direction, Some(script), None, &[]));
        rustybuzz::shape_with_plan(&self.face, plan, text)
    }

    /// A glyph with an em of `size` pixels, unless it is blank.
    pub(crate) fn outline(&self, glyph: u16, size: f32) -> Option<OutlinedGlyph> {
        // ab_glyph sizes a font by its height, not its em.
        let height = size * self.outlines.height_unscaled() / self.outlines.units_per_em()?;
        self.outlines.outline_glyph(GlyphId(glyph).with_scale(height))
    }
}

/// Whether `face` has a glyph for all of `text` that needs one.
pub(super) fn covers(face: &ttf_parser::Face<'_>, text: &str) -> bool {
    text.chars().all(|letter| is_invisible(letter) || face.glyph_index(letter).is_some())
}

/// Controls, joiners, direction marks, variation selectors and tags.
fn is_invisible(letter: char) -> bool {
    letter.is_control()
        || matches!(letter,
            '\u{61c}' | '\u{180b}'..='\u{180f}' | '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202e}'
            | '\u{2060}'..='\u{206f}' | '\u{fe00}'..='\u{fe0f}' | '\u{feff}'
            | '\u{e0000}'..='\u{e0fff}')
}
