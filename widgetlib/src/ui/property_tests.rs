//! Tests the guarantees of `ui` by sending seeded random input to seeded random views.

mod views;

use std::{cell::Cell, panic::resume_unwind, time::Duration};

use capsule_protocol::{Encapsulated, invariant};
use fastrand::Rng;

use crate::{
    geometry::Rect,
    render::Canvas,
    screen::{Harness, Input, PointerButton, Screen},
    tree::{Child, Drawn, TextInput},
    ui::*,
    widgets::SafeMovable,
};
use views::Message;

thread_local! {
    /// How many times `update` has run, and how many of those should have been kept.
    static UPDATES: Cell<(u32, u32)> = const { Cell::new((0, 0)) };
}

#[derive(Clone, Encapsulated)]
#[invariant(!self.is_broken, "it is broken")]
#[invariant(self.text.len() <= 12, "too long")]
struct Model {
    seed: u64,
    text: String,
    is_broken: bool,
    /// The number of the user's messages that were accepted. Each of them asks for three echoes.
    kept: u32,
    echoes: u32,
    plan: Child,
}

impl App for Model {
    type Message = Message;

    fn update(&mut self, message: Message, effects: &mut Effects<Message>) {
        let is_doomed = match &message {
            Message::Echo => return self.echoes += 1,
            Message::Typed(text) => text.len() > 12,
            Message::Change(change) => change.apply(&mut self.plan.clone()).is_err(),
            other => matches!(other, Message::Break | Message::Refuse | Message::Panic),
        };
        let (all, kept) = UPDATES.get();
        UPDATES.set((all + 1, kept + u32::from(!is_doomed)));

        self.kept += 1;
        effects.send(Message::Echo);
        effects.paste(|_| Message::Echo);
        effects.after(self.kept.to_string(), Duration::from_millis(40), Message::Echo);
        if is_doomed {
            effects.quit();
        }
        match message {
            Message::Typed(text) => self.text = text,
            Message::Reseed(seed) => self.seed = seed,
            Message::Change(change) => {
                change.apply(&mut self.plan).unwrap_or_else(|refusal| effects.refuse(refusal))
            }
            Message::Break => self.is_broken = true,
            Message::Refuse => effects.refuse("no"),
            // Unlike `panic!`, `resume_unwind` prints nothing.
            Message::Panic => resume_unwind(Box::new("on purpose")),
            Message::Plain | Message::Echo => {}
        }
    }

    fn view(&self) -> Element<Message> {
        assert!(!self.is_broken && self.text.len() <= 12, "a view saw an invalid model");
        views::random(&mut Rng::with_seed(self.seed), 4, &self.text, &self.plan)
    }

    fn theme(&self) -> Theme {
        Theme::DARK.with_text_scale([1.0, 0.5, 1.3, 3.0][self.seed as usize % 4])
    }
}

fn model(seed: u64) -> Model {
    Model { seed, text: String::new(), is_broken: false, kept: 0, echoes: 0, plan: plan() }
}

fn plan() -> Child {
    let boxed = |name, bounds| SafeMovable::builder(name, bounds);
    let tile = boxed("tile", Rect::new(5, 5, 40, 40)).build().unwrap();
    let left = boxed("left", Rect::new(0, 0, 95, 100)).child(tile).build().unwrap();
    let right = boxed("right", Rect::new(100, 0, 100, 100)).build().unwrap();
    boxed("plan", Rect::new(0, 0, 200, 100)).child(left).child(right).build().unwrap().into()
}

fn random_input(random: &mut Rng, window: &Running<Model>) -> Input {
    let widget = random.choice(window.widgets()).map(|widget| widget.area).unwrap_or_default();
    let buttons = [
        PointerButton::Primary,
        PointerButton::Primary,
        PointerButton::Secondary,
        PointerButton::Middle,
    ];
    let button = random.choice(buttons).unwrap();
    let named = [
        Key::Tab,
        Key::Tab,
        Key::Enter,
        Key::Escape,
        Key::Backspace,
        Key::Delete,
        Key::Home,
        Key::End,
    ];
    let others = [Key::PageUp, Key::PageDown, Key::Function(6), Key::Function(10), Key::Alt];
    let keys = [
        &named[..],
        &others,
        &Direction::ALL.map(Key::Arrow),
        &[' ', 'a', 'v', 'x', 'z', 'é', 'ל'].map(Key::Char),
    ];
    let held =
        [Modifiers::NONE, Modifiers::NONE, Modifiers::NONE, Modifiers::SHIFT, Modifiers::CONTROL];
    match random.u32(..21) {
        0..5 => Input::PointerMoved(
            widget.corner()
                + Point::new(widget.width() * random.f64(), widget.height() * random.f64()),
        ),
        5..8 => Input::PointerDown(button),
        8..11 => Input::PointerUp(button),
        11 => Input::Wheel(random.choice([1.0, -1.0, -40.0, 0.3, f64::NAN]).unwrap()),
        12 => random.choice([Input::PointerLeft, Input::PointerCancelled, Input::Tick]).unwrap(),
        13 => Input::ModifiersChanged(random.choice(held).unwrap()),
        _ => Input::Key(random.choice(keys.concat()).unwrap(), random.choice(held).unwrap()),
    }
}

/// Checks the layout by what was drawn, and not by the boxes' own check. Returns the number of
/// widgets checked.
fn assert_apart(drawn: &Drawn) -> usize {
    let children: Vec<Area> = drawn.children().map(|child| child.bounds().into()).collect();
    let is_viewport = drawn.id().arrow_direction() == Some(Direction::Up);
    let whole = Area::from(drawn.bounds().at(0, 0));
    for (place, &child) in children.iter().enumerate() {
        assert!(is_viewport || whole.union(child) == whole, "{child:?} is outside {whole:?}");
        assert!(
            !children[..place].iter().any(|other| other.intersects(child)),
            "{children:?} overlap"
        );
    }
    1 + drawn.children().map(assert_apart).sum::<usize>()
}

#[test]
fn no_view_is_invalid_no_refusal_has_an_effect_and_no_layout_overlaps() {
    let mut widgets = 0;
    let mut refused = 0;
    for seed in 0..std::env::var("SEEDS").map_or(150, |count| count.parse().unwrap()) {
        UPDATES.set((0, 0));
        let mut random = Rng::with_seed(seed);
        let mut window = Harness::new(Running::new(model(seed)).unwrap());
        for _ in 0..150 {
            let response = match random.u32(..40) {
                0 => {
                    let sides = [0.0, 1.0, 9.0, 60.0, 320.0, 700.0, 1500.0];
                    let [width, height] = [(); 2].map(|()| random.choice(sides).unwrap());
                    window.send(Input::Resized(Area::new(0.0, 0.0, width, height)))
                }
                1 => window.compose(
                    random
                        .choice([TextInput::Composing("か", 1), TextInput::Commit("漢\n字")])
                        .unwrap(),
                ),
                _ => window.send(random_input(&mut random, window.screen())),
            };
            assert_ne!(
                response,
                crate::screen::Response::Close,
                "seed {seed}: a refused message quit"
            );
            let Running { stage, runtime, .. } = window.screen();
            assert_eq!(runtime.frame.layout_error, None, "seed {seed}");
            assert_eq!(runtime.store.model().kept, UPDATES.get().1, "seed {seed}");
            widgets += stage.displays().map(|display| assert_apart(display.root())).sum::<usize>();
        }
        window.screenshot();
        window.wait(Duration::from_secs(1));
        let model = window.screen().model();
        let (all, kept) = UPDATES.get();
        assert_eq!(
            (model.echoes, window.screen().tick_interval()),
            (3 * kept, None),
            "seed {seed}"
        );
        refused += all - kept;
    }
    assert!(widgets > 100_000 && refused > 100, "only {widgets} widgets and {refused} refusals");
}

#[test]
fn painting_only_what_changed_looks_like_painting_everything() {
    for seed in 0..40 {
        let mut random = Rng::with_seed(seed);
        let mut windows = [(); 2].map(|()| Running::new(model(seed)).unwrap());
        let scale = [1.0, 1.25, 2.0][seed as usize % 3];
        let mut canvases = [(); 2].map(|()| Canvas::new(480, 360, scale));
        let mut input = Input::Resized(canvases[0].area());
        for step in 0..40 {
            let whole = canvases[1].area();
            canvases[1].fill(whole, Color::BLACK);
            for (window, canvas) in windows.iter_mut().zip(&mut canvases) {
                window.input(input);
                window.paint(canvas);
            }
            assert!(canvases[0].pixels().eq(canvases[1].pixels()), "seed {seed}, step {step}");
            input = random_input(&mut random, &windows[0]);
        }
    }
}
