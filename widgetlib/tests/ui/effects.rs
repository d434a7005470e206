use std::{sync::mpsc, time::Duration};

use capsule_widgets::{Input, Response, Screen};

use crate::*;

const SECOND: Duration = Duration::from_secs(1);

fn report(report: Report<u32>) -> Message {
    logs(format!("{report:?}"))
}

#[test]
fn timers_fire_until_they_are_cancelled_and_then_the_window_sleeps() {
    let mut window = open(|_| {
        let start = does(|_, effects| {
            effects.every("beat", 2 * SECOND, logs("beat"));
            effects.after("end", 5 * SECOND, does(|_, effects| effects.cancel("beat")));
        });
        button("Start", start)
    });
    assert_eq!(window.screen().tick_interval(), None);
    window.click("Start");
    window.wait(60 * SECOND);
    assert_eq!((model(&window).log.len(), window.screen().tick_interval()), (2, None));
}

#[test]
fn work_reports_its_progress_and_its_result_or_its_panic() {
    let mut window =
        open(|_| button("Fail", does(|_, effects| effects.work("job", |_| panic!("oh"), report))));
    window.click("Fail");
    window.finish_work();

    let mut running = Running::new(model(&window).clone()).unwrap();
    let (started, has_started) = mpsc::channel();
    let (go_on, may_go_on) = mpsc::channel();
    let ends = std::cell::Cell::new(Some((started, may_go_on)));
    running.send(does(move |_, effects| {
        let (started, may_go_on) = ends.take().unwrap();
        let task = move |worker: &Worker| {
            worker.progress(0.5);
            started.send(()).unwrap();
            may_go_on.recv().unwrap()
        };
        effects.work("job", task, report);
    }));
    let mut window = Harness::new(running);
    has_started.recv().unwrap();
    window.wait(SECOND);
    go_on.send(7).unwrap();
    window.finish_work();
    assert_eq!(model(&window).log, ["Failed(\"oh\")", "Progress(0.5)", "Done(7)"]);
}

#[test]
fn cancelled_work_is_told_so_and_is_heard_no_more() {
    let mut running = Running::new(State::default()).unwrap();
    let (ended, has_ended) = mpsc::channel();
    running.send(does(move |_, effects| {
        let ended = ended.clone();
        let task = move |worker: &Worker| {
            while !worker.is_cancelled() {
                std::thread::yield_now();
            }
            ended.send(()).map_or(0, |()| 1)
        };
        effects.work("job", task, report);
    }));
    running.send(does(|_, effects| effects.cancel("job")));
    has_ended.recv().unwrap();
    running.input(Input::Tick);
    assert_eq!((running.model().log.len(), running.tick_interval()), (0, None));
}

#[test]
fn a_panic_is_put_into_words_and_reaches_no_hook() {
    let heard = std::rc::Rc::new(std::cell::Cell::new(0));
    let count = heard.clone();
    let mut running = Running::new(State::default())
        .unwrap()
        .after_commit(move |_, _, _| count.set(count.get() + 1));
    running.send(set_number(1));
    let response = running.send(does(|state, effects| {
        state.number = 2;
        effects.quit();
        panic!("out of cheese");
    }));
    assert_eq!((response, running.model().number, heard.get()), (Response::Repaint, 1, 1));
    assert!(
        Harness::new(running).sees("Nothing was changed, as the program failed: out of cheese.")
    );
}

#[test]
fn the_clipboard_the_focus_and_quitting_are_effects() {
    let mut window = open(|state| {
        let copy = does(|_, effects| {
            effects.copy("copied");
            effects.paste(set_text);
            effects.focus("Text");
        });
        column([
            field("Text", &state.text, set_text),
            button("Copy", copy),
            button("Quit", does(|_, effects| effects.quit())),
        ])
    });
    window.click("Copy");
    assert_eq!((&*model(&window).text, focused(&window)), ("copied", "Text"));
    assert_eq!(window.click("Quit"), Response::Close);
    assert_eq!(window.send(Input::CloseRequested), Response::Close);
    assert_eq!(window.screen().title(), "State");
}

#[test]
fn messages_that_send_each_other_for_ever_do_not_freeze_the_window() {
    fn again() -> Message {
        does(|state, effects| {
            if state.is_on {
                effects.send(again())
            }
        })
    }
    let mut window =
        open(|state| column([checkbox("On", state.is_on, switch), button("Start", again())]));
    for name in ["On", "Start"] {
        window.click(name);
    }
    assert!(window.screen().tick_interval().is_some());
    window.click("On");
    assert_eq!(window.screen().tick_interval(), None);
}
