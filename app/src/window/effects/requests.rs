//! From each message that the model has taken to what it asks for, and back to the model.

use std::rc::Rc;

use capsule_widgets::{
    Edit, Id, Mode,
    ui::{Change, Effects},
};

use super::{
    document::Author,
    edits, placement, remembered,
    services::{Job, Services},
    trying,
};
use crate::{
    error::{Error, Result},
    experiment::protocol_sessions::{BASELINE, Goal},
    names::sentence,
    window::model::{
        Model, SCENE,
        lesson::Stop,
        message::{Message, Pane, Request},
        question::{Entry, Question},
        settings::Settings,
        snapshot::{Explanation, Findings, Work},
        tree::{MOST_BOXES, Tree},
    },
};

/// How much slow work is done between two frames, in boxes constructed. More is done at first, so
/// that progress is not shown for a moment only.
const SLICE: usize = 4_000;
const FIRST_SLICE: usize = 3 * SLICE;

impl Services {
    pub(in crate::window) fn follow(
        &mut self,
        message: Message,
        model: &Model,
        effects: &mut Effects<Message>,
    ) {
        match message {
            Message::Do(request) => {
                let slice = if self.job.is_some() { SLICE } else { FIRST_SLICE };
                let served = self.serve(request, &model.selection, effects);
                match served.and_then(|()| self.work(slice)) {
                    Ok(Some(work)) => return effects.send(Message::Working(work)),
                    Ok(None) => {}
                    Err(error) => self.warn(&sentence(&format!("not done: {}", error.summary()))),
                }
                if self.offered.is_empty() {
                    self.replies.append(&mut self.greeting);
                }
                effects.send(Message::Changed(Rc::new(self.snapshot())));
            }
            Message::Set(settings) => self.remember(settings),
            Message::Changed(_) if model.slide.is_some() => self.try_cheats(),
            Message::Turn(Some(_)) if model.trials.is_none() => self.try_cheats(),
            _ => self.explain(model),
        }
        self.tell_page(model);
        self.replies.drain(..).for_each(|reply| effects.send(reply));
    }

    fn serve(
        &mut self,
        request: Request,
        selection: &[Id],
        effects: &mut Effects<Message>,
    ) -> Result<()> {
        // Unless this answers it, the drafts that were offered wait for another window.
        let mut offered = std::mem::take(&mut self.offered);
        match request {
            Request::Continue => {}
            _ if self.job.is_some() => self.cancel_for(request),
            Request::Nothing => {}
            Request::Then(message) => self.replies.push(*message),
            Request::Start => {
                effects.focus(SCENE);
                self.start();
            }
            Request::Edit(change) => self.edit(change)?,
            Request::Act(action) => self.act_for_user(&action)?,
            Request::Add => self.add(selection)?,
            Request::Inspect(property) => match selection.last() {
                Some(id) => {
                    self.ask(Question::Revise(edits::entry(self.document.shown(), id, property)))
                }
                None => self.say("Select a box first: click one, or press Tab."),
            },
            Request::Revise(entry) => match edits::revision(self.document.shown(), &entry) {
                Ok(action) => action.map_or(Ok(()), |action| self.act_for_user(&action))?,
                Err(problem) => {
                    self.ask(Question::Revise(Entry { problem: Some(sentence(&problem)), ..entry }))
                }
            },

            Request::Link(tour) => self.copy_link(tour, effects)?,
            Request::Toggle(protocol) => {
                let mut goal = self.sessions().reached().clone();
                match goal.protocols.contains(&protocol) {
                    true => goal.protocols.retain(|&it| it != protocol || it == BASELINE),
                    false => goal.protocols.push(protocol),
                }
                self.head_for(goal, Job::Recount(None))?;
            }
            Request::SetMode(mode) => {
                let news = match mode {
                    Mode::Paper => "Recounted in paper mode: a check reads every pair of children.",
                    _ => "Recounted in fast mode: a check reads each child once.",
                };
                self.head_for(
                    Goal { mode, ..self.sessions().reached().clone() },
                    Job::Recount(Some(news)),
                )?;
            }
            Request::Experiment => self.run_experiment()?,
            Request::FinishExperiment => self.finish_experiment()?,
            Request::PlayOrPause => self.play_or_pause()?,
            Request::Tick => self.play_next()?,
            Request::Step => {
                self.player.set_playing(false);
                self.play_next()?;
            }
            Request::StepBack => self.step_back()?,
            Request::Rewind => self.rewind(false)?,
            Request::GoBack { position, then_play } => self.go_back(position, then_play)?,

            Request::Leave(next) => self.or_not_opened(|it| it.leave(next, effects)),
            Request::Discard(next) if self.has_shelved_work() => self.ask(Question::Shelved(next)),
            Request::Discard(next) | Request::DiscardShelved(next) => {
                self.or_not_opened(|it| it.go_on(next, effects))
            }
            Request::KeepShelved(next) => {
                self.keeper.leave_shelves();
                self.or_not_opened(|it| it.go_on(next, effects));
            }
            Request::Save(next) => self.save(next, effects),
            Request::Browse { saves_for, beside } => {
                self.browse(saves_for, beside.as_deref(), None)
            }
            Request::Enter(picker, folder) => self.ask(Question::Pick(picker.entering(&folder))),
            Request::Pick(picker) => self.pick(picker, effects),
            Request::Replace(path, next) => self.write(&path, next, effects),
            // Another request came between the question and its answer.
            Request::Restore(_) | Request::DiscardOffered(_) if offered.is_empty() => {
                self.offer_drafts()
            }
            Request::Restore(place) => self.restore(offered, place),
            Request::DiscardOffered(place) => {
                offered.remove(place).discard();
                // With none marked, a double click cannot discard a second.
                self.offer(offered, None, None);
            }
        }
        Ok(())
    }

    fn start(&mut self) {
        match self.cabinet.as_deref().map(remembered::read) {
            Some(Ok(settings)) => {
                self.settings = settings;
                self.replies.push(Message::Set(settings));
            }
            Some(Err(error)) => {
                self.warn(&format!("The usual settings are in use: {}.", error.message()))
            }
            None => {}
        }
        if !self.settings.has_toured && self.is_papers() && self.player.current().is_none() {
            self.replies.push(Message::Tour(Some(Stop::Invitation)));
        }
        self.player.set_playing(true);
        self.greet_document();
        self.offer_drafts();
    }

    fn remember(&mut self, settings: Settings) {
        if std::mem::replace(&mut self.settings, settings) != settings
            && let Some(Err(error)) =
                self.cabinet.as_deref().map(|it| remembered::write(it, settings))
        {
            self.warn(&format!("That will not be remembered: {}.", error.message()));
        }
    }

    fn edit(&mut self, change: Change) -> Result<()> {
        let action = edits::action_for(&change)
            .ok_or_else(|| Error::failure("a script has no command for that"))?;
        self.act(&action, Author::User, change.stopped_by).map_err(Error::failure)
    }

    fn add(&mut self, selection: &[Id]) -> Result<()> {
        let session = self.document.shown();
        let room =
            placement::find_room(session.display(), Some(selection).filter(|it| !it.is_empty()));
        let Some(((parent, bounds), id)) = room.zip(placement::free_id(session)) else {
            return Err(Error::failure("there is no room for another box"));
        };
        self.edit(Change::new([parent, vec![id]].concat(), Edit::Add(bounds)))
    }

    /// The request waits until the sessions are back where they were.
    fn cancel_for(&mut self, request: Request) {
        self.document.sessions.turn_back();
        self.player.set_playing(false);
        self.job = Some(Job::Cancel(request));
    }

    /// Does a slice of the job, if there is one, and says how far it has got if it is not done.
    fn work(&mut self, slice: usize) -> Result<Option<Work>> {
        let Some(mut job) = self.job.take() else { return Ok(None) };
        let (sessions, title) = match &mut job {
            Job::Open { document, .. } => (&mut document.sessions, "Opening the scene"),
            Job::Recount(_) => (&mut self.document.sessions, "Counting again"),
            Job::GoBack { .. } => (&mut self.document.sessions, "Going back"),
            Job::Cancel(_) => (&mut self.document.sessions, "Cancelling"),
        };
        if !sessions.advance(slice)? {
            let work = Work {
                title,
                progress: sessions.progress(),
                can_cancel: !matches!(job, Job::Cancel(_)),
            };
            (self.job, self.explained) = (Some(job), None);
            return Ok(Some(work));
        }
        match job {
            Job::Recount(news) => {
                news.into_iter().for_each(|news| self.say(news));
                self.write_down();
            }
            Job::GoBack { then_play } => self.arrive_back(then_play)?,
            Job::Open { document, news, draft } => self.arrive_at(*document, &news, draft),
            Job::Cancel(request) => {
                self.say("Cancelled.");
                self.replies.push(Message::Do(request));
            }
        }
        // One job may lead to another.
        self.work(slice)
    }

    fn try_cheats(&mut self) {
        match trying::trials(self.sessions()) {
            Ok(trials) => self.replies.push(Message::Tried(Rc::new(trials))),
            Err(error) => self.warn(&sentence(error.message())),
        }
    }

    /// Gives the model the explanation that it shows, unless it has that.
    fn explain(&mut self, model: &Model) {
        let (protocol, span) = (model.explained(), model.span);
        let is_wanted = model.pane == Pane::Why || model.shaded.is_some();
        let members = self.document.sessions.members();
        let Some(member) = members.iter().find(|it| it.protocol() == protocol) else { return };
        if !is_wanted
            || self.job.is_some()
            || self.explained.replace((protocol, span)) == Some((protocol, span))
        {
            return;
        }
        let largest = members.iter().map(|it| it.total(span)).max().unwrap_or_default();
        let summary = member.session.summary(span, MOST_BOXES);
        let tree = Rc::new(Tree::new(&summary.cascade, member.total(span)));
        let findings =
            Rc::new(Findings { protocol, summary, names: member.session.names(), largest });
        self.replies.push(Message::Explained(Explanation { findings, tree }));
    }
}
