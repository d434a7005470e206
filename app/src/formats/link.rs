//! Reads and writes the part of a link to the web page that follows the `#`. A browser sends that
//! part to no server.
//!
//! A link that the program makes starts with `v=2` and ends with `end`, so that a cut anywhere
//! between them is noticed. One that is written by hand, or by an earlier release, needs neither.

use std::fmt;

use base64::{Engine, prelude::BASE64_URL_SAFE_NO_PAD};
use capsule_widgets::Mode;
use miniz_oxide::{deflate, inflate};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use crate::{
    error::{Error, Result},
    figures::grouped,
    formats::{files::Source, number, scene::Scene},
    limits,
    names::{choices, mode_name, quoted},
};

const START: &str = "v=2";
const END: &str = "end";
const KEYS: [&str; 7] = ["protocols", "mode", "tour", "lab", "own", "script", "scene"];
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-');
/// A comma within a name is written as a tab, which no name can hold. Escaping it would not do:
/// some programs escape the commas between names too, so a list is split after it is decoded.
const COMMA_IN_NAME: &str = "\t";
/// The punctuation that may follow a link in a sentence, and that a mail program may take to be
/// part of the link.
const PUNCTUATION: &str = ".,;:!?)]}>'\"*’”»…";

#[derive(Debug, Default, PartialEq)]
pub struct Link {
    pub protocols: Vec<String>,
    pub mode: Option<Mode>,
    /// The number of the tour's stop that the page opens on.
    pub tour: Option<usize>,
    /// The name of the protocol that the lab opens on.
    pub lab: Option<String>,
    /// The text of a protocol file.
    pub own: Option<String>,
    /// The text of a script.
    pub script: Option<String>,
    pub scene: Option<Scene>,
}

impl Link {
    pub fn parse(fragment: &str) -> Result<Self> {
        if fragment.len() > limits::LINK {
            let limit = grouped(limits::LINK);
            return Err(Error::input(format!("it is over the limit of {limit} characters")));
        }
        let pairs = decoded_pairs(fragment);
        if is_cut_short(&pairs) {
            return Err(Error::input("it was cut short when it was copied"));
        }
        let mut link = Self::default();
        for pair in pairs.iter().filter(|pair| !["", START, END].contains(&pair.as_str())) {
            let (key, value) = pair.split_once('=').unwrap_or((pair, ""));
            link.set(key, value.trim_matches(' '))?;
        }
        Ok(link)
    }

    fn set(&mut self, key: &str, value: &str) -> Result<()> {
        match key {
            "protocols" => {
                let names =
                    value.split(',').map(|name| name.replace(COMMA_IN_NAME, ",").trim().into());
                self.protocols = names.collect();
            }
            "mode" => self.mode = Some(mode_called(value)?),
            "tour" => {
                let stop = number::whole(value, "`tour`", 0..=99).map_err(Error::input)?;
                self.tour = Some(stop as usize);
            }
            "lab" => self.lab = Some(value.into()),
            "own" => self.own = Some(unpack(value, "its protocol")?.text),
            "script" => self.script = Some(unpack(value, "its script")?.text),
            "scene" => self.scene = Some(Scene::parse(&unpack(value, "its scene")?)?),
            "v" => return Err(Error::input("it was made by a newer version of nestbox")),
            other => return Err(unknown("key", other, &KEYS)),
        }
        Ok(())
    }

    /// Returns the link's text, from its `#` on. It fails if the link would be too long to open.
    pub fn fragment(&self) -> Result<String> {
        // No box takes fewer bytes than this, so a very large scene is refused before it is written
        // out.
        const LEAST_BYTES_OF_A_BOX: usize = 50;
        let too_large = |what: &str| {
            Error::input(format!("this {what} is too large for a link; share its file instead"))
        };
        let boxes = self.scene.as_ref().map_or(0, |scene| scene.boxes().len());
        if boxes * LEAST_BYTES_OF_A_BOX > limits::LINKED_FILE {
            return Err(too_large("scene"));
        }
        let fragment = self.to_string();
        let scene_size = self.scene.as_ref().map_or(0, |scene| scene.to_string().len());
        let script_size = self.script.as_ref().map_or(0, String::len);
        if scene_size.max(script_size) > limits::LINKED_FILE || fragment.len() > limits::LINK {
            return Err(too_large(if script_size > scene_size { "script" } else { "scene" }));
        }
        Ok(fragment)
    }
}

impl fmt::Display for Link {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let escape = |name: &str| utf8_percent_encode(name, ESCAPED).to_string();
        let in_list = |name: &String| escape(&name.replace(',', COMMA_IN_NAME));
        let names: Vec<String> = self.protocols.iter().map(in_list).collect();
        let values = [
            (!names.is_empty()).then(|| names.join(",")),
            self.mode.map(|mode| mode_name(mode).into()),
            self.tour.map(|stop| stop.to_string()),
            self.lab.as_deref().map(escape),
            self.own.as_deref().map(pack),
            self.script.as_deref().map(pack),
            self.scene.as_ref().map(|scene| pack(&scene.to_string())),
        ];
        write!(f, "#{START}")?;
        for (key, value) in KEYS.into_iter().zip(values) {
            if let Some(value) = value {
                write!(f, "&{key}={value}")?;
            }
        }
        write!(f, "&{END}")
    }
}

/// Splits the fragment at each `&` and decodes the parts. Any punctuation that follows the link is
/// dropped.
fn decoded_pairs(fragment: &str) -> Vec<String> {
    let decode = |pair| percent_decode_str(pair).decode_utf8_lossy().into_owned();
    let mut pairs: Vec<String> = fragment.trim_start_matches('#').split('&').map(decode).collect();
    if let Some(last) = pairs.last_mut() {
        let is_stray = |letter: char| letter.is_whitespace() || PUNCTUATION.contains(letter);
        last.truncate(last.trim_end_matches(is_stray).len());
    }
    pairs
}

/// Whether the link has lost its end. A link with no `START` is seen to be cut only if it stops
/// where a key should be, or within a key.
fn is_cut_short(pairs: &[String]) -> bool {
    match pairs {
        [] => false,
        [only] if only.is_empty() => false,
        [first, ..] if first == START => !pairs.iter().any(|pair| pair == END),
        [.., last] => KEYS.iter().chain(&[START]).any(|key| key.starts_with(last.as_str())),
    }
}

fn mode_called(name: &str) -> Result<Mode> {
    let modes = [Mode::Paper, Mode::Fast];
    let mode = modes.into_iter().find(|&mode| mode_name(mode).eq_ignore_ascii_case(name));
    mode.ok_or_else(|| unknown("mode", name, &modes.map(mode_name)))
}

pub(crate) fn unknown(kind: &str, typed: &str, known: &[&str]) -> Error {
    Error::input(format!("unknown {kind} {}", quoted(typed))).help(choices(typed, known))
}

fn pack(text: &str) -> String {
    BASE64_URL_SAFE_NO_PAD.encode(deflate::compress_to_vec_zlib(text.as_bytes(), 9))
}

/// Reverses `pack`. `name` is what an error calls the file.
fn unpack(packed: &str, name: &str) -> Result<Source> {
    let damaged =
        || Error::input(format!("{name} is damaged, or was cut short when it was copied"));
    let bytes = BASE64_URL_SAFE_NO_PAD.decode(packed).map_err(|_| damaged())?;
    let text = inflate::decompress_to_vec_zlib_with_limit(&bytes, limits::LINKED_FILE).map_err(
        |error| match error.status {
            inflate::TINFLStatus::HasMoreOutput => Error::input(format!(
                "{name} is over the limit of {} bytes",
                grouped(limits::LINKED_FILE)
            )),
            _ => damaged(),
        },
    )?;
    Source::from_bytes(name, &text)
}
