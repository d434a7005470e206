//! The form that both toolkits show: two labels, and eight rows of six widgets.

use capsule_protocol::{Encapsulated, invariant, pure};

pub(crate) const WINDOW: (u32, u32) = (900, 400);
/// The widths of a row's label, button, field and checkbox, in ems. Two bars share the rest.
pub(crate) const WIDTHS: [f32; 4] = [9.0, 8.0, 14.0, 7.0];
pub(crate) const TITLE: &str = "Transfers";

#[pure]
#[derive(Clone, Encapsulated)]
#[invariant(self.jobs.iter().all(|job| job.share <= 100), "a share is at most 100")]
pub(crate) struct Form {
    pub(crate) count: u32,
    pub(crate) jobs: Vec<Job>,
}

#[pure]
#[derive(Clone, Encapsulated)]
pub(crate) struct Job {
    pub(crate) sent: u32,
    pub(crate) folder: String,
    pub(crate) is_urgent: bool,
    pub(crate) share: u8,
}

#[derive(Clone, Encapsulated)]
pub(crate) enum Message {
    /// Changes one label.
    Count,
    /// Changes every widget but the title and the buttons: 41 of the 50.
    Advance,
    Restart(usize),
    Folder(usize, String),
    Urgent(usize, bool),
    Share(usize, u8),
}

impl Form {
    pub(crate) fn new() -> Self {
        Self { count: 0, jobs: (0..8).map(Job::after).collect() }
    }

    pub(crate) fn apply(&mut self, message: Message) {
        match message {
            Message::Count => self.count += 1,
            Message::Advance => {
                self.count += 1;
                self.jobs.iter_mut().for_each(|job| *job = Job::after(job.sent + 9));
            }
            Message::Restart(index) => self.jobs[index] = Job::after(0),
            Message::Folder(index, folder) => self.jobs[index].folder = folder,
            Message::Urgent(index, is_urgent) => self.jobs[index].is_urgent = is_urgent,
            Message::Share(index, share) => self.jobs[index].share = share,
        }
    }

    pub(crate) fn status(&self) -> String {
        format!("Updated {} times", self.count)
    }
}

impl Job {
    fn after(sent: u32) -> Self {
        let folder = format!("archive/batch {sent}");
        let share = (sent * 13 % 101) as u8;
        Self { sent, folder, is_urgent: sent % 2 == 1, share }
    }

    pub(crate) fn progress(&self) -> String {
        format!("{} files sent", self.sent)
    }
}
