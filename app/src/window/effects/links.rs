//! Opens and makes the links that start the window in a web page.

use std::rc::Rc;

use capsule_widgets::Mode;

use super::{
    player::Player,
    sessions::Sessions,
    tasks::{HandlerResult, Task},
};
use crate::{
    error::{Error, Result},
    experiment::protocols::{BuiltIn, ProtocolChoice},
    formats::{
        files::Source,
        link::{Link, unknown},
        scene::Scene,
        script::Script,
    },
    names::{self, sentence},
    window::model::{
        catalogue,
        dialog::WindowDialog,
        lab::LabMessage,
        message::{Message, Section},
        request::MakeLink,
        tour::TourStop,
    },
};

/// The state that a link gives a new window.
pub(in crate::window) struct OpenedLink {
    pub(in crate::window) sessions: Sessions,
    pub(in crate::window) script: Option<Script>,
    /// The messages to send to the model as soon as it exists.
    pub(in crate::window) first_messages: Vec<Message>,
}

impl OpenedLink {
    /// Opens a link. A bad link gives the paper's scene, with a dialog that says what is wrong.
    pub(in crate::window) fn open(link: &str) -> Result<Self> {
        Link::parse(link).and_then(Self::of).or_else(|error| {
            let notice =
                WindowDialog::Notice("This link cannot be opened", sentence(&error.to_string()));
            Ok(Self {
                first_messages: vec![Message::OpenDialog(notice)],
                ..Self::of(Link::default())?
            })
        })
    }

    fn of(link: Link) -> Result<Self> {
        let own = link.own.as_ref().map(|text| {
            ProtocolChoice::parse_own(&Source::from_bytes("its protocol", text.as_bytes())?)
        });
        let own = own.transpose()?;
        // The link's own protocol comes first, so that it wins over a tool of the same name.
        let mut offered = Vec::from_iter(own);
        offered.extend(catalogue::offered_protocols(&[])?.iter().map(|offer| offer.protocol));
        let protocols = protocols_named(&link.protocols, &offered)?;

        let mut first_messages = Vec::new();
        let lab_start = match link.lab.as_deref() {
            None | Some("") => own,
            Some(name) => Some(protocol_named(name, &offered)?),
        };
        first_messages.extend(lab_start.map(|start| Message::Lab(LabMessage::StartFrom(start))));
        first_messages.extend(link.lab.is_some().then_some(Message::GoTo(Section::Lab)));
        // A link from an earlier release may name the tour's invitation, as stop 0.
        let stop = link.tour.map(|number| stop_numbered(number.max(1))).transpose()?;
        first_messages.extend(stop.map(Message::Tour));

        let scene = Rc::new(link.scene.map_or_else(Scene::paper, Ok)?);
        let script = link
            .script
            .map(|text| Script::parse(Source::from_bytes("its script", text.as_bytes())?, &scene));
        let script = script.transpose()?;
        let mode = link.mode.unwrap_or(Mode::Paper);
        let sessions = Sessions::open(&scene, &protocols, mode, false, None)?;
        Ok(Self { sessions, script, first_messages })
    }
}

fn stop_numbered(number: usize) -> Result<TourStop> {
    let stops = TourStop::ALL.len();
    TourStop::numbered(number)
        .ok_or_else(|| Error::input(format!("the tour has only {stops} stops")))
}

/// Looks up each name. With no names, it returns the protocols that the paper compares.
fn protocols_named(names: &[String], offered: &[ProtocolChoice]) -> Result<Vec<ProtocolChoice>> {
    let mut protocols = Vec::new();
    for name in names {
        let mut meant = match protocol_named(name, offered) {
            Err(_) if names::key(name) == "all" => BuiltIn::ALL.map(ProtocolChoice::from).into(),
            named => vec![named?],
        };
        meant.retain(|protocol| !protocols.contains(protocol));
        protocols.extend(meant);
    }
    Ok(if protocols.is_empty() { ProtocolChoice::PAPER.into() } else { protocols })
}

fn protocol_named(name: &str, offered: &[ProtocolChoice]) -> Result<ProtocolChoice> {
    offered.iter().copied().find(|protocol| protocol.is_called(name)).ok_or_else(|| {
        unknown("protocol", name, &offered.iter().map(ProtocolChoice::name).collect::<Vec<_>>())
    })
}

/// Makes a link to what is on screen, and sends the model the part from its `#` on.
pub(super) async fn make(request: MakeLink, player: &Player, task: &Task) -> HandlerResult {
    let MakeLink { tour, shows_lab, own } = request;
    let now = player.sessions.reached();
    // The lab's protocol may have been renamed since it was counted.
    let name_of =
        |counted: &ProtocolChoice| own.filter(|_| counted.is_own()).unwrap_or(*counted).to_string();
    let (script, scene) = match player.script_and_scene() {
        Some((script, scene)) => (Some(script), Scene::clone(&scene)),
        None => (None, player.sessions.scene("Making a link", task).await?),
    };
    let link = Link {
        protocols: now.protocols.iter().map(name_of).collect(),
        mode: Some(now.mode).filter(|&mode| mode != Mode::Paper),
        tour: tour.map(TourStop::number),
        lab: own.filter(|_| shows_lab).map(|own| own.to_string()),
        own: own.map(ProtocolChoice::file_text),
        script,
        scene: (scene != Scene::paper()?).then_some(scene),
    };
    task.send(Message::LinkMade(link.fragment()?));
    Ok(())
}
