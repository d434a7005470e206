//! Finds a font for some text. The system's fonts are consulted only when the built-in one lacks a
//! glyph, so text that the built-in font covers looks the same on every machine.

use std::{
    collections::{HashMap, HashSet},
    sync::{LazyLock, Mutex, PoisonError},
};

use fontdb::{Database, FaceInfo, ID, Style, Weight};
use read_fonts::{FontRef, TableProvider, types::Tag};

use super::font::{Font, visible};
use crate::tree::Typeface;

static SYSTEM: LazyLock<Mutex<SystemFonts>> = LazyLock::new(|| Mutex::new(SystemFonts::scan()));

/// Returns a font that covers all of `text`, if there is one.
pub(super) fn font_for(text: &str, face: Typeface) -> Option<&'static Font> {
    let faces = [face, Typeface { is_bold: false, ..face }, Typeface::REGULAR];
    let built_in = faces.into_iter().map(Font::built_in).find(|font| font.covers(text));
    built_in
        .or_else(|| SYSTEM.lock().unwrap_or_else(PoisonError::into_inner).find(text, face.is_bold))
}

#[derive(Default)]
struct SystemFonts {
    database: Database,
    loaded: HashMap<ID, &'static Font>,
    /// The fonts that have been chosen for regular text, and for bold. They are tried first,
    /// because that opens no file.
    chosen: [Vec<&'static Font>; 2],
    /// The letters that no font has.
    missing: HashSet<char>,
}

impl SystemFonts {
    fn scan() -> Self {
        let mut fonts = Self::default();
        fonts.database.load_system_fonts();
        fonts
    }

    fn find(&mut self, text: &str, bold: bool) -> Option<&'static Font> {
        if let Some(font) = self.chosen[usize::from(bold)].iter().find(|font| font.covers(text)) {
            return Some(font);
        }
        if text.chars().any(|letter| self.missing.contains(&letter)) {
            return None;
        }
        let Some(id) = self.best_face(text, bold) else {
            self.missing.extend(text.parse::<char>());
            return None;
        };
        let font = self.load(id)?;
        self.chosen[usize::from(bold)].push(font);
        Some(font)
    }

    fn best_face(&self, text: &str, bold: bool) -> Option<ID> {
        let mut faces: Vec<&FaceInfo> = self.database.faces().collect();
        faces.sort_by_cached_key(|face| preference_key(face, bold));
        faces.into_iter().map(|face| face.id).find(|&id| {
            let can_draw = |bytes: &[u8], index: u32| {
                FontRef::from_index(bytes, index)
                    .is_ok_and(|font| has_outlines(&font) && covers(&font, text))
            };
            self.database.with_face_data(id, can_draw) == Some(true)
        })
    }

    fn load(&mut self, id: ID) -> Option<&'static Font> {
        if let Some(font) = self.loaded.get(&id) {
            return Some(font);
        }
        let parse = |bytes: &[u8], index: u32| Font::parse(bytes.to_vec().leak(), index);
        let font: &'static Font = Box::leak(Box::new(self.database.with_face_data(id, parse)??));
        self.loaded.insert(id, font);
        Some(font)
    }
}

/// Returns a sort key that puts upright sans-serif faces of the right weight first. The name
/// settles ties.
fn preference_key(face: &FaceInfo, bold: bool) -> impl Ord + use<'_> {
    let name = &face.post_script_name;
    let weight = if bold { Weight::BOLD } else { Weight::NORMAL };
    (
        name.contains("LastResort"),
        face.style != Style::Normal,
        face.monospaced,
        !name.contains("Sans"),
        face.weight.0.abs_diff(weight.0),
        name,
    )
}

/// Returns whether a font has outlines to draw. A font of colour pictures has none, or only blank
/// ones.
fn has_outlines(face: &FontRef<'_>) -> bool {
    let has = |table| face.table_data(Tag::new(table)).is_some();
    ![b"sbix", b"CBDT", b"COLR"].into_iter().any(has)
        && [b"glyf", b"CFF ", b"CFF2"].into_iter().any(has)
}

/// Returns whether a font file has every glyph of `text`. The file is read in place, because making
/// a [`Font`] of it would copy it.
fn covers(face: &FontRef<'_>, text: &str) -> bool {
    let Some((_, _, charmap)) = face.cmap().ok().and_then(|cmap| cmap.best_subtable()) else {
        return false;
    };
    visible(text).all(|letter| charmap.map_codepoint(letter).is_some_and(|id| id.to_u32() != 0))
}
