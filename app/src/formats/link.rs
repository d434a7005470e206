//! What a link to the web page carries after its `#`, which a browser sends to no server.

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

const KEYS: [&str; 4] = ["protocols", "mode", "tour", "scene"];
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-');

#[derive(Debug, Default, PartialEq)]
pub struct Link {
    pub protocols: Vec<String>,
    pub mode: Option<Mode>,
    /// The number of a stop.
    pub tour: Option<usize>,
    pub scene: Option<Scene>,
}

impl Link {
    pub fn parse(fragment: &str) -> Result<Self> {
        check_length(fragment)?;
        let mut link = Self::default();
        for pair in fragment.trim_start_matches('#').split('&').filter(|it| !it.is_empty()) {
            let (key, value) = pair.split_once('=').unwrap_or((pair, ""));
            let value = percent_decode_str(value).decode_utf8_lossy();
            match (key, value.trim()) {
                ("protocols", names) => {
                    link.protocols = names.split(',').map(|it| it.trim().into()).collect()
                }
                ("mode", name) => link.mode = Some(mode_called(name)?),
                ("tour", stop) => {
                    link.tour =
                        Some(number::whole(stop, "`tour`", 0..=99).map_err(Error::input)? as usize)
                }
                ("scene", packed) => link.scene = Some(unpack(packed)?),
                (other, _) => return Err(unknown("key", other, &KEYS)),
            }
        }
        Ok(link)
    }

    /// It fails if the link would be too long to open.
    pub fn fragment(&self) -> Result<String> {
        let fragment = self.to_string();
        let size = self.scene.as_ref().map_or(0, |scene| scene.to_string().len());
        match size > limits::LINKED_SCENE || fragment.len() > limits::LINK {
            true => {
                Err(Error::input("this scene is too large for a link; save it as a file instead"))
            }
            false => Ok(fragment),
        }
    }
}

/// The scene is last, so that a link which is cut short is seen to be.
impl fmt::Display for Link {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names: Vec<_> =
            self.protocols.iter().map(|it| utf8_percent_encode(it, ESCAPED).to_string()).collect();
        let pack = |scene: &Scene| {
            BASE64_URL_SAFE_NO_PAD
                .encode(deflate::compress_to_vec_zlib(scene.to_string().as_bytes(), 9))
        };
        let values = [
            (!names.is_empty()).then(|| names.join(",")),
            self.mode.map(|mode| mode_name(mode).into()),
            self.tour.map(|stop| stop.to_string()),
            self.scene.as_ref().map(pack),
        ];
        let pairs = KEYS
            .into_iter()
            .zip(values)
            .filter_map(|(key, value)| Some(format!("{key}={}", value?)));
        write!(f, "#{}", pairs.collect::<Vec<_>>().join("&"))
    }
}

fn mode_called(name: &str) -> Result<Mode> {
    let modes = [Mode::Paper, Mode::Fast];
    let mode = modes.into_iter().find(|&mode| mode_name(mode).eq_ignore_ascii_case(name));
    mode.ok_or_else(|| unknown("mode", name, &modes.map(mode_name)))
}

fn check_length(fragment: &str) -> Result<()> {
    match fragment.len() > limits::LINK {
        true => Err(Error::input(format!(
            "it is over the limit of {} characters",
            grouped(limits::LINK)
        ))),
        false => Ok(()),
    }
}

pub(crate) fn unknown(kind: &str, typed: &str, known: &[&str]) -> Error {
    Error::input(format!("unknown {kind} {}", quoted(typed))).help(choices(typed, known))
}

fn unpack(packed: &str) -> Result<Scene> {
    let damaged = || Error::input("its scene is damaged, or was cut short when it was copied");
    let bytes = BASE64_URL_SAFE_NO_PAD.decode(packed).map_err(|_| damaged())?;
    let text = inflate::decompress_to_vec_zlib_with_limit(&bytes, limits::LINKED_SCENE).map_err(
        |error| match error.status {
            inflate::TINFLStatus::HasMoreOutput => Error::input(format!(
                "its scene is over the limit of {} bytes",
                grouped(limits::LINKED_SCENE)
            )),
            _ => damaged(),
        },
    )?;
    Scene::parse(&Source::from_bytes("its scene", &text)?)
}
