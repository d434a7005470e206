//! Tests requests, and the tasks that serve them.

use capsule_widgets::Input;

use super::*;

#[derive(Clone, Default, Encapsulated)]
#[invariant(self.log.len() <= 3, "the log is full")]
struct Log {
    log: Vec<String>,
}

#[derive(Clone)]
enum LogMessage {
    Start(Vec<Job>),
    Write(String),
    /// This message breaks the rule, and also requests a job.
    Overflow,
}

#[derive(Clone)]
enum Job {
    Quick(&'static str),
    Slow,
    Ask,
    Fail,
}

impl App for Log {
    type Message = LogMessage;

    fn update(&mut self, message: LogMessage, effects: &mut Effects<LogMessage>) {
        match message {
            LogMessage::Start(jobs) => jobs.into_iter().for_each(|job| effects.request(job)),
            LogMessage::Write(line) => self.log.push(line),
            LogMessage::Overflow => {
                self.log.resize(4, String::new());
                effects.request(Job::Quick("never"));
            }
        }
    }

    fn view(&self) -> Element<LogMessage> {
        label(self.log.join(" "))
    }
}

fn after(message: LogMessage) -> Harness<Running<Log>> {
    let mut running = Running::new(Log::default()).unwrap().serve(async |job, task| {
        let line = match job {
            Job::Quick(line) => line,
            Job::Slow => {
                for step in 0..4 {
                    task.progress("Working", f64::from(step) / 4.0).await?;
                }
                "slow"
            }
            Job::Ask => task.ask("Which?", "Choose one.", &["Left", "Cancel", "Right"]).await?,
            Job::Fail => return Err("the disk is full".into()),
        };
        task.send(LogMessage::Write(line.into()));
        Ok(())
    });
    running.send(message);
    Harness::new(running)
}

fn log(window: &Harness<Running<Log>>) -> &[String] {
    &window.screen().model().log
}

#[test]
fn requests_are_served_in_order_and_slow_ones_show_their_progress() {
    let mut window = after(LogMessage::Start(vec![Job::Quick("a"), Job::Slow, Job::Quick("b")]));
    assert_eq!(log(&window), ["a"]);
    window.send(Input::Tick);
    assert_eq!(window.widget("Progress").value, "25%");
    window.finish_work();
    assert_eq!(log(&window), ["a", "slow", "b"]);
    assert!(!window.sees("Working") && window.screen().tick_interval().is_none());
}

#[test]
fn cancelling_ends_one_task_at_once_and_is_no_error() {
    let mut window = after(LogMessage::Start(vec![Job::Slow, Job::Ask, Job::Ask, Job::Ask]));
    window.click("Cancel");
    assert!(window.sees("Which?") && window.screen().tick_interval().is_none());
    window.key(Key::Escape, Modifiers::NONE);
    window.click("Left");
    window.key(Key::Enter, Modifiers::NONE);
    assert_eq!(log(&window), ["Left", "Right"]);
    assert_eq!(window.screen().refusal(), None);
}

#[test]
fn an_error_is_shown_and_a_refused_message_makes_no_request() {
    assert!(after(LogMessage::Start(vec![Job::Fail])).sees("The disk is full."));
    assert_eq!(log(&after(LogMessage::Overflow)), [""; 0]);
}

#[test]
fn a_command_without_documents_says_what_is_missing() {
    let mut window = Harness::new(Running::new(Shopping::default()).unwrap());
    control(&mut window, 's');
    assert!(window.sees("has no handler for") && window.sees("Command"));
}
