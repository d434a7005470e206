//! The form in `capsule_widgets::ui`.

use capsule_widgets::{Canvas, Input, Screen, ui::*};

use crate::{
    measuring::Contender,
    model::{Form, Job, Message, TITLE, WIDTHS, WINDOW},
};

impl App for Form {
    type Message = Message;

    fn update(&mut self, message: Message, _: &mut Effects<Message>) {
        self.apply(message);
    }

    fn view(&self) -> Element<Message> {
        let jobs = self.jobs.iter().enumerate().map(|(index, job)| job_row(index, job));
        column([label(TITLE)].into_iter().chain(jobs).chain([label(self.status())]))
    }
}

fn job_row(index: usize, job: &Job) -> Element<Message> {
    let [sent, restart, folder, urgent] = WIDTHS.map(f64::from);
    let share = f64::from(job.share);
    row([
        label(job.progress()).width(sent),
        button("Restart", Message::Restart(index)).width(restart),
        field("", &job.folder, move |folder| Message::Folder(index, folder)).width(folder),
        checkbox("Urgent", job.is_urgent, |is_urgent| Message::Urgent(index, is_urgent))
            .width(urgent),
        slider("", share, 0.0..=100.0, 1.0, move |share| Message::Share(index, share as u8)),
        progress_bar("", share / 100.0),
    ])
}

pub(crate) struct Window {
    running: Running<Form>,
    canvas: Canvas,
    message: Message,
}

impl Window {
    pub(crate) fn new(message: Message) -> Self {
        let mut running = Running::new(Form::new()).unwrap();
        let mut canvas = Canvas::new(WINDOW.0, WINDOW.1, 1.0);
        running.input(Input::Resized(canvas.area()));
        running.paint(&mut canvas);
        Self { running, canvas, message }
    }
}

impl Contender for Window {
    fn show(&mut self, _: usize) {
        self.running.send(self.message.clone());
        self.running.paint(&mut self.canvas);
    }

    fn pixels(&self) -> Vec<u32> {
        self.canvas.pixels().collect()
    }
}
