//! The window in a web page: starting from a link, making one, and keeping the page informed.

use std::rc::Rc;

use capsule_widgets::{Mode, ui::Effects};

use super::{
    cabinet::{Cabinet, Page},
    services::{Files, Services},
};
use crate::{
    error::{Error, Result},
    experiment::{
        estimate, protocol_sessions::ProtocolSessions, protocols::ProtocolChoice,
        workload::Workload,
    },
    figures::short,
    formats::{
        link::{Link, unknown},
        scene::Scene,
        script::Script,
    },
    names::{self, sentence},
    window::model::{
        Model, catalogue,
        lesson::Stop,
        message::{Message, Status},
        question::Question,
    },
};

impl Services {
    /// A link that cannot be opened gives the paper's scene, and says why.
    pub(in crate::window) fn in_page(
        page: Rc<dyn Page>,
        cabinet: Rc<dyn Cabinet>,
        link: &str,
    ) -> Result<Self> {
        let mut services = Link::parse(link).and_then(Self::linked).or_else(|error| {
            let mut services = Self::linked(Link::default())?;
            let text = sentence(&error.summary());
            services
                .greeting
                .push(Message::Ask(Question::Notice("This link cannot be opened", text)));
            Ok::<_, Error>(services)
        })?;
        (services.page, services.cabinet) = (Some(page), Some(cabinet));
        Ok(services)
    }

    fn linked(link: Link) -> Result<Self> {
        let offers = catalogue::offers(&[])?;
        let known: Vec<_> = offers.iter().map(|offer| offer.protocol.name()).collect();
        let mut protocols = Vec::new();
        for name in &link.protocols {
            let key = names::key(name);
            let is_meant = |protocol: &ProtocolChoice| match protocol {
                ProtocolChoice::BuiltIn(built_in) => key == "all" || built_in.is_called(&key),
                other => other.name() == key,
            };
            let mut meant: Vec<_> = offers.iter().map(|it| it.protocol).filter(is_meant).collect();
            if meant.is_empty() {
                return Err(unknown("protocol", name, &known));
            }
            meant.retain(|protocol| !protocols.contains(protocol));
            protocols.extend(meant);
        }
        let protocols = if protocols.is_empty() { ProtocolChoice::PAPER.into() } else { protocols };
        let scene = Rc::new(link.scene.map_or_else(Scene::paper, Ok)?);
        // Nothing can show progress before the window opens.
        let mode =
            if estimate::is_wide(&scene) { Mode::Fast } else { link.mode.unwrap_or(Mode::Paper) };
        Workload::of(&scene, &Script::default())?.check(mode, protocols.len())?;
        let mut sessions = ProtocolSessions::new(scene, &protocols, mode);
        sessions.advance(usize::MAX)?;

        let mut services = Self::new(sessions, None, Files::default())?;
        if let Some(number) = link.tour {
            let last = Stop::ALL.len() - 1;
            let stop = Stop::ALL
                .get(number)
                .ok_or_else(|| Error::input(format!("the tour has only {last} stops")))?;
            let stop = if services.is_papers() { *stop } else { Stop::Invitation };
            services.greeting.push(Message::Tour(Some(stop)));
        }
        Ok(services)
    }

    pub(super) fn copy_link(
        &mut self,
        tour: Option<Stop>,
        effects: &mut Effects<Message>,
    ) -> Result<()> {
        let (now, scene) = (self.sessions().reached(), self.document.shown().to_scene());
        let link = Link {
            protocols: now.protocols.iter().map(ProtocolChoice::to_string).collect(),
            mode: Some(now.mode).filter(|&mode| mode != Mode::Paper),
            tour: tour.filter(|&stop| stop != Stop::Invitation).map(|stop| stop as usize),
            scene: (scene != Scene::paper()?).then_some(scene),
            ..Link::default()
        };
        let link =
            self.page.as_ref().map(|page| page.address()).unwrap_or_default() + &link.fragment()?;
        effects.copy(&link);
        self.ask(Question::Link(link));
        Ok(())
    }

    pub(super) fn tell_page(&self, model: &Model) {
        let (Some(page), None) = (&self.page, &self.job) else { return };
        let (Status::News(status) | Status::Problem(status)) = &model.status;
        let status = match &model.question {
            Some(Question::Notice(title, text)) => &format!("{title}. {text}"),
            _ => status,
        };
        let cards = model.document.cards.iter();
        let counts: Vec<_> =
            cards.map(|it| format!("{}: {}", it.protocol, short(&it.checks.total()))).collect();
        let has_work = self.document.needs_draft() || self.keeper.has_shelved_work(&self.document);
        page.tell(status, &counts.join("; "), has_work);
    }
}
