//! Tests of which inputs reach a user's widget, and which reach an extension.

use capsule_protocol::Encapsulated;
use capsule_widgets::*;

use crate::{boxed, built};

/// A widget that takes every event it is offered, and sends a description of it.
#[derive(Clone, Encapsulated)]
struct Probe {
    id: Id,
    bounds: Rect,
    is_sensing: bool,
}

impl Widget for Probe {
    fn id(&self) -> &Id {
        &self.id
    }

    fn bounds(&self) -> Rect {
        self.bounds
    }

    fn set_bounds(&mut self, bounds: Rect) -> Result<(), Refusal> {
        self.bounds = bounds;
        Ok(())
    }

    fn dispatch(
        &mut self,
        event: Event<'_>,
        context: &mut EventContext<'_>,
    ) -> Result<Handled, Refusal> {
        context.send(match event.input(&self.id) {
            Some(WidgetInput::PointerDown(at)) => format!("down {} {}", at.x, at.y),
            Some(WidgetInput::PointerDragged(at)) => format!("drag {} {}", at.x, at.y),
            Some(WidgetInput::PointerMoved(_) | WidgetInput::PointerUp(_)) => "pointer".into(),
            Some(WidgetInput::Key { is_repeat, .. }) => format!("key {is_repeat}"),
            Some(other) => format!("{other:?}"),
            None => "press".into(),
        });
        Ok(Handled::Yes)
    }

    fn paint(&self, painter: &mut Painter) {
        if self.is_sensing {
            for sense in [Sense::Pointer, Sense::Keys, Sense::Ticks] {
                painter.sense(sense);
            }
        }
    }
}

/// An extension that logs messages and unhandled keys. The message `ask` opens a dialog, and `yes`
/// closes it.
#[derive(Default)]
struct Log(Vec<String>);

impl Extension for Log {
    fn message(&mut self, message: Message, stage: &mut Stage) -> Result<(), Refusal> {
        let Ok(text) = message.downcast::<String>() else { return Ok(()) };
        match text.as_str() {
            "ask" | "fail" => {
                let body = Label::new("body", Rect::new(0, 0, 200, 20), "Sure?");
                stage.open_dialog(
                    Dialog::new("Ask", body, ["no", "yes"].map(button))?.on_enter("yes"),
                );
            }
            "yes" => stage.close_dialog(),
            _ => {}
        }
        if text == "fail" {
            return Err(Refusal::Rule(text));
        }
        self.0.push(text);
        Ok(())
    }

    fn input(&mut self, input: Input, _: &mut Stage) -> Result<Option<Response>, Refusal> {
        if let Input::Key(Key::Char(letter), _) | Input::LatinKey(letter, _) = input {
            self.0.push(format!("spare {letter}"));
        }
        Ok(None)
    }
}

type Logged = Harness<Extended<Log>>;

fn button(id: &str) -> Child {
    Button::new(id, Rect::new(0, 0, 60, 24), SendAction(id.to_owned())).into()
}

fn probed(is_sensing: bool) -> Logged {
    let probe = Probe { id: "probe".into(), bounds: Rect::new(10, 20, 50, 50), is_sensing };
    Harness::new(
        Stage::new(built(boxed("room", [5, 5, 99, 99]).child(probe))).extend(Log::default()),
    )
}

fn page() -> Logged {
    let field = TextField::new("field", Rect::new(0, 0, 60, 24), "");
    let off = Button::new("off", Rect::new(0, 0, 60, 24), SendAction(())).enabled(false);
    let row = Flow::row("row").children([field.into(), off.into(), button("ask"), button("fail")]);
    let mut harness = Harness::new(Stage::new(row.build().unwrap()).extend(Log::default()));
    harness.resize(600, 400, 1.0);
    harness
}

fn use_everything(harness: &mut Logged) {
    harness.drag(Point::new(20.0, 30.0), Point::new(0.0, 0.0));
    harness.type_text("k");
    harness.repeat_key(Key::Char('k'), Modifiers::NONE);
    harness.send(Input::Tick);
}

fn tab(harness: &mut Logged, modifiers: Modifiers) -> String {
    harness.key(Key::Tab, modifiers);
    harness.screen().stage.focused().unwrap().to_string()
}

#[test]
fn a_widget_gets_what_it_senses_in_its_own_coordinates() {
    let mut harness = probed(true);
    use_everything(&mut harness);
    assert_eq!(
        harness.screen().extension.0.join(", "),
        "pointer, FocusGained, down 5 5, drag -15 -25, pointer, PointerLeft, key false, key true, Tick"
    );
    assert!(harness.screen().tick_interval().is_some());
}

#[test]
fn a_widget_that_senses_nothing_gets_only_presses() {
    let mut harness = probed(false);
    use_everything(&mut harness);
    harness.click("probe");
    assert_eq!(harness.screen().extension.0, ["spare k", "spare k", "press"]);
    assert_eq!(harness.screen().tick_interval(), None);
}

#[test]
fn tab_goes_round_the_enabled_widgets_and_the_ring_follows() {
    let mut harness = page();
    let area = harness.area_of("ask");
    let edge = |harness: &mut Logged| harness.screenshot().color_at(area.corner());
    let plain = edge(&mut harness);
    let order = [(); 4].map(|()| tab(&mut harness, Modifiers::NONE));
    assert_eq!(order, ["field", "ask", "fail", "field"]);
    assert_eq!(edge(&mut harness), plain);
    assert_eq!([(); 2].map(|()| tab(&mut harness, Modifiers::SHIFT)), ["fail", "ask"]);
    assert_ne!(edge(&mut harness), plain);
}

#[test]
fn a_dialog_has_all_the_input_and_then_gives_the_focus_back() {
    let mut harness = page();
    harness.click("field");
    harness.click("ask");
    let covered = harness.area_of("ask").center();
    harness.drag(covered, covered);
    harness.type_text("x");
    assert_eq!([(); 3].map(|()| tab(&mut harness, Modifiers::NONE)), ["no", "yes", "no"]);
    harness.key(Key::Escape, Modifiers::NONE);
    harness.type_text("y");
    let Extended { stage, extension, .. } = harness.screen();
    assert_eq!(extension.0, ["ask"]);
    assert_eq!(stage.find::<TextField>("field").unwrap().text(), "y");
}

#[test]
fn a_key_that_is_held_down_does_not_answer_a_dialog() {
    let mut harness = page();
    harness.click("ask");
    for key in [Key::Enter, Key::Char(' '), Key::Escape] {
        harness.repeat_key(key, Modifiers::NONE);
    }
    assert!(harness.screen().stage.has_dialog());
    harness.key(Key::Enter, Modifiers::NONE);
    assert_eq!(harness.screen().extension.0, ["ask", "yes"]);
}

#[test]
fn a_message_that_fails_leaves_no_dialog() {
    let mut harness = page();
    harness.click("fail");
    let stage = &harness.screen().stage;
    assert!(!stage.has_dialog() && stage.refusal().is_some());
}

#[test]
fn a_dialog_scrolls_to_its_buttons_in_a_small_window_and_recovers() {
    let mut harness = page();
    harness.click("ask");
    let roomy = harness.area_of("yes");
    harness.resize(150, 100, 1.0);
    tab(&mut harness, Modifiers::NONE);
    assert!(Area::new(12.0, 12.0, 126.0, 76.0).contains(harness.area_of("no").center()));
    harness.resize(600, 400, 1.0);
    assert_eq!(harness.area_of("yes"), roomy);
}

#[test]
fn a_letter_typed_in_another_alphabet_is_no_shortcut() {
    let mut harness = page();
    harness.send(Input::LatinKey('a', Modifiers::NONE));
    harness.click("field");
    harness.type_text("к");
    harness.send(Input::LatinKey('r', Modifiers::NONE));
    assert_eq!(harness.screen().extension.0, ["spare a"]);
}
