//! A cheat, line by line, with the protocols side by side.

use capsule_widgets::{
    DisplayList, Rect,
    ui::{Area, Color, Pen, Place, Point, Theme, button, column, label, picture, row, tabs},
};

use super::{
    listings::code,
    parts::{View, note, outcome_color, swatch},
    verdict,
};
use crate::{
    experiment::{
        lab::{
            cheat::Cheat,
            evidence::Evidence,
            story::Mark,
            trial::{Trial, grouped_by_story},
            victims::Victims,
        },
        protocols::{BuiltIn, ProtocolChoice},
    },
    figures::grouped,
    window::model::{
        Model,
        lesson::{CHEATS, Slide, Trials},
        message::Message,
        question::Question,
    },
};

/// They are the point of it, so they are shown even if they are not counted.
const ALWAYS_SHOWN: [BuiltIn; 2] = [BuiltIn::D, BuiltIn::CodeContracts];
const VERDICT: &str = "cost and safety";
const BROKEN: Color = Color::hex(0xd1242f);

pub(super) fn view(model: &Model, slide: Slide, trials: &Trials) -> View {
    let name = |cheat: Option<Cheat>| cheat.map_or(VERDICT, Cheat::name);
    let turn = |text| {
        Message::Turn(Some(Slide {
            cheat: CHEATS.into_iter().find(|cheat| cheat.name() == text),
            line: 0,
        }))
    };
    let tabs = tabs(
        "Cheats",
        CHEATS.map(Cheat::name).into_iter().chain([VERDICT]),
        name(slide.cheat),
        turn,
    );
    let Some(cheat) = slide.cheat else {
        return column([tabs, verdict::view(&trials.each, model.settings.theme())]);
    };

    // Every protocol's story has the same code.
    let lines = trials.each[0].story(cheat).code().into_iter().enumerate().map(|(line, text)| {
        let text = if line == slide.line { code(text).bold() } else { code(text).quiet() };
        text.padding(0.5, 0.1)
            .selected(line == slide.line)
            .on_press(Message::Turn(Some(Slide { line, ..slide })))
    });
    let step = |text, keys, to: Option<Slide>| {
        button(text, Message::Turn(to)).tooltip(keys).enabled(to.is_some()).id(text)
    };
    let onwards = if slide.line + 1 < cheat.line_count() { "Next line" } else { "Next" };
    let steps = row([
        step("Back", "B", slide.previous()),
        step(onwards, "N", slide.next()).id("Next").bold().selected(true),
    ]);
    let program = row([column(lines).gap(0.0).card().padding(0.3, 0.3).grow(), steps.gap(0.3)]);
    let cards = side_by_side(model, cheat, trials)
        .into_iter()
        .map(|alike| card(&alike, cheat, slide.line, &trials.victims, model.settings.theme()));
    column([
        tabs,
        label(cheat.summary()),
        program.wrap().align(Place::End),
        row(cards).gap(0.4).wrap(),
        note(cheat.in_the_paper().join(" ")),
    ])
}

/// Protocols under which the same happens share a card.
fn side_by_side<'a>(model: &Model, cheat: Cheat, trials: &'a Trials) -> Vec<Vec<&'a Trial>> {
    let is_shown = |protocol: ProtocolChoice| {
        model.document.counts(protocol) || ALWAYS_SHOWN.iter().any(|&it| protocol == it.into())
    };
    let shown = trials.each.iter().filter(|trial| is_shown(trial.protocol));
    grouped_by_story(shown, |trial| trial.story(cheat))
}

fn card(alike: &[&Trial], cheat: Cheat, line: usize, victims: &Victims, theme: Theme) -> View {
    let story = alike[0].story(cheat);
    let names: Vec<_> = alike.iter().map(|trial| trial.protocol.name()).collect();
    let title = row([swatch("", alike[0].protocol.color(), 0.7), label(names.join(", ")).bold()]);
    let counts: Vec<_> = alike.iter().map(|trial| grouped(trial.cost.checks.total())).collect();
    let cost = note(format!("{} checks", counts.join(" and ")));
    let boxes = victims.clone();
    let child = story.lines[line].child;
    let boxes = picture("The boxes", move |pen| paint_alone(pen, &boxes, child)).height(4.5);

    // A program that was stopped has nothing new to say of its later lines.
    let told = story.lines[..=line].iter().rfind(|told| !told.notes.is_empty());
    let notes = told.into_iter().flat_map(|told| &told.notes).map(|(mark, text)| {
        let (sign, color) = match mark {
            Mark::Held => ("✓ ", theme.quiet),
            Mark::Failed => ("✕ ", theme.danger),
            Mark::Unchecked => ("○ ", theme.danger),
            Mark::Stopped => ("■ ", theme.accent),
            Mark::Plain => ("", theme.ink),
        };
        label(format!("{sign}{text}")).color(color).text_scale(0.95)
    });
    let is_stopped =
        told.is_some_and(|told| told.notes.iter().any(|(mark, _)| *mark == Mark::Stopped));
    let proof = match story.evidence {
        Evidence::Compiler { program, error } if is_stopped => {
            button("Show the error", Message::Ask(Question::Compiler { program, error }))
        }
        _ => View::default(),
    };
    let verdict =
        label(story.verdict()).bold().text_scale(1.2).color(outcome_color(story.outcome, theme));
    let verdict =
        (line + 1 == cheat.line_count()).then(|| verdict.tooltip(story.outcome.meaning()));
    let head = [title.gap(0.3).align(Place::Center), boxes, verdict.unwrap_or_default()];
    let lines = column(head.into_iter().chain(notes).chain([proof, cost]));
    lines.gap(0.25).card().padding(0.6, 0.4).width(10.5).grow()
}

/// The two boxes, not to scale, so that a small child still shows.
fn paint_alone(pen: &mut Pen<'_>, victims: &Victims, child: Rect) {
    let (room, side) = (pen.area(), 0.55 * pen.area().height());
    let outer = Area { left: 0.6 * side, right: room.right.min(5.0 * side), ..room };
    pen.fill(outer, victims.outer.color);
    let [outer_name, _] = victims.names();
    pen.text(
        Area { left: outer.left + 1.5 * side, ..outer.inset(4.0) },
        &outer_name,
        Place::End,
        victims.outer.color.ink(),
    );
    let left = outer.left + if child.left < 0 { -0.5 * side } else { 0.3 * side };
    paint_child(
        pen,
        victims,
        Area::new(left, room.center().y - side / 2.0, side, side),
        child.left < 0,
    );
}

fn paint_child(pen: &mut Pen<'_>, victims: &Victims, area: Area, is_outside: bool) {
    let ([_, name], color) = (victims.names(), victims.child.color);
    pen.fill(area, color);
    pen.text(area, &name, Place::Center, color.ink());
    if is_outside {
        pen.outline(area.inset(-2.0), 5.0, Color::WHITE);
        pen.outline(area.inset(-1.0), 3.0, BROKEN);
    }
}

/// Shows the child on the scene where this line leaves it, if nothing stops the line.
pub(super) fn paint_on_scene(
    pen: &mut Pen<'_>,
    slide: Slide,
    trials: &Trials,
    drawing: &DisplayList,
    view: capsule_widgets::View,
) {
    let (Some(cheat), Trials { victims, each, are_in_scene: true }) = (slide.cheat, trials) else {
        return;
    };
    let mut route = vec![drawing.root().id().clone(), victims.outer.id.clone()];
    route.dedup();
    let Some((_, outer)) = drawing.find(&route) else { return };
    let corner: Point = outer.corner();
    let on_screen = |bounds: Rect| view.to_screen(Area::from(bounds).shifted(corner));
    if each.iter().any(|trial| trial.story(cheat).lines[slide.line].child == victims.outside()) {
        pen.fill(on_screen(victims.child.bounds).inset(-1.0), victims.outer.color);
        pen.outline(view.to_screen(outer).inset(-1.0), 3.0, BROKEN);
        paint_child(pen, victims, on_screen(victims.outside()), true);
    }
}
