//! The window in a web page: starting from a link, and making one.

use std::rc::Rc;

use capsule_widgets::Mode;

use super::sessions::Sessions;
use crate::{
    error::{Error, Result},
    experiment::{estimate, protocols::ProtocolChoice, workload::Workload},
    formats::{
        link::{Link, unknown},
        scene::Scene,
        script::Script,
    },
    names::{self, sentence},
    window::model::{catalogue, message::Message, question::Question, tour::Stop},
};

/// What a link opens.
pub(in crate::window) struct Linked {
    pub(in crate::window) sessions: Sessions,
    /// The model's first message.
    pub(in crate::window) greeting: Option<Message>,
}

impl Linked {
    /// A link that cannot be opened gives the paper's scene, and says why.
    pub(in crate::window) fn open(link: &str) -> Result<Self> {
        Link::parse(link).and_then(Self::of).or_else(|error| {
            let notice =
                Question::Notice("This link cannot be opened", sentence(&error.to_string()));
            Ok(Self { greeting: Some(Message::Ask(notice)), ..Self::of(Link::default())? })
        })
    }

    fn of(link: Link) -> Result<Self> {
        let protocols = protocols_named(&link.protocols)?;
        let scene = Rc::new(link.scene.map_or_else(Scene::paper, Ok)?);
        // Nothing can show progress before the window opens.
        let mode =
            if estimate::is_wide(&scene) { Mode::Fast } else { link.mode.unwrap_or(Mode::Paper) };
        Workload::of(&scene, &Script::default())?.check(mode, protocols.len())?;
        let sessions = Sessions::open(&scene, &protocols, mode, false, None)?;

        // A released link could name the invitation, as stop 0.
        let stop = link.tour.map(|number| stop_numbered(number.max(1))).transpose()?;
        Ok(Self { sessions, greeting: stop.map(Message::Tour) })
    }
}

fn stop_numbered(number: usize) -> Result<Stop> {
    let stops = Stop::ALL.len();
    Stop::numbered(number).ok_or_else(|| Error::input(format!("the tour has only {stops} stops")))
}

/// With no names, they are the paper's.
fn protocols_named(names: &[String]) -> Result<Vec<ProtocolChoice>> {
    let offered: Vec<_> = catalogue::offers(&[])?.iter().map(|offer| offer.protocol).collect();
    let mut protocols = Vec::new();
    for name in names {
        let key = names::key(name);
        let is_meant = |protocol: &ProtocolChoice| match protocol {
            ProtocolChoice::BuiltIn(built_in) => key == "all" || built_in.is_called(&key),
            other => other.name() == key,
        };
        let mut meant: Vec<_> = offered.iter().copied().filter(is_meant).collect();
        if meant.is_empty() {
            let known: Vec<_> = offered.iter().map(|protocol| protocol.name()).collect();
            return Err(unknown("protocol", name, &known));
        }
        meant.retain(|protocol| !protocols.contains(protocol));
        protocols.extend(meant);
    }
    Ok(if protocols.is_empty() { ProtocolChoice::PAPER.into() } else { protocols })
}

/// The end of a link to what is on screen, from its `#`.
pub(super) fn fragment(sessions: &Sessions, tour: Option<Stop>) -> Result<String> {
    let now = sessions.reached();
    let scene = sessions.shown().to_scene();
    let link = Link {
        protocols: now.protocols.iter().map(ProtocolChoice::to_string).collect(),
        mode: Some(now.mode).filter(|&mode| mode != Mode::Paper),
        tour: tour.map(Stop::number),
        scene: (scene != Scene::paper()?).then_some(scene),
        ..Link::default()
    };
    link.fragment()
}
