//! Lays out the protocol lab in a window of any size.

mod challenges;
mod results;
mod story;
mod switches;

use std::fmt;

use capsule_widgets::ui::{
    Element, Place, Theme, button, column, dialog, drop_down, field, label, row, scroll, space,
    tabs,
};

use super::{common::PageViewport, listings};
use crate::{
    names::isolated,
    window::model::{
        catalogue::OfferedProtocol,
        lab::{Lab, LabDialog, LabMessage, LabTab},
    },
};

/// The least width at which every part is shown at once, in ems.
const WIDE: f64 = 84.0;
/// The least width at which the switches stand beside the other parts.
const TWO_COLUMNS: f64 = 58.0;
/// The width of the results and the challenges in a wide window.
const SIDE_WIDTH: f64 = 28.0;
/// The least height at which a small picture stays in view with the results.
const TALL: f64 = 44.0;
const TABS: [LabTab; 4] = [LabTab::Switches, LabTab::Cheat, LabTab::Picture, LabTab::Challenges];

/// The parts that every layout has.
struct LabParts<M> {
    start: Element<M>,
    name: Element<M>,
    commands: Element<M>,
    when_to_check: Element<M>,
    ruled_out: Element<M>,
    verdict: Element<M>,
    /// Wraps one of the lab's messages in one of the window's.
    wrap: fn(LabMessage) -> M,
}

/// Shows the lab. `commands` are the window's buttons for the protocol, such as Save.
pub(super) fn view<M: Clone + 'static>(
    lab: &Lab,
    offers: &[OfferedProtocol],
    viewport: PageViewport,
    commands: Element<M>,
    wrap: fn(LabMessage) -> M,
) -> Element<M> {
    let theme = viewport.theme;
    let parts = LabParts {
        start: start_from(lab, offers).map(wrap),
        name: field("Name", &lab.name, LabMessage::Rename).map(wrap),
        commands,
        when_to_check: panel(switches::when_to_check(lab).map(wrap)),
        ruled_out: panel(switches::ruled_out(lab, theme).map(wrap)),
        verdict: results::verdict(lab, offers, theme).map(wrap),
        wrap,
    };
    let layout = if viewport.width >= WIDE { all_at_once } else { in_tabs };
    column([layout(lab, parts, viewport), open_dialog(lab, theme).map(wrap)])
}

fn all_at_once<M: Clone + 'static>(
    lab: &Lab,
    parts: LabParts<M>,
    viewport: PageViewport,
) -> Element<M> {
    let LabParts { start, name, commands, when_to_check, ruled_out, verdict, wrap } = parts;
    // A large screen gets larger text, as the panels would otherwise be half empty.
    let scale = if viewport.width >= 125.0 && viewport.height >= 66.0 { 1.3 } else { 1.0 };
    // The margins, the gaps and a scroll bar take the rest.
    let left = viewport.width / scale - SIDE_WIDTH - 5.0;
    let results = panel(column([verdict, results::chart(lab).map(wrap)]));
    let story = panel(story::view(lab, PageViewport { width: left, ..viewport }).map(wrap));
    let challenges = panel(challenges::view(lab, viewport.theme).map(wrap));
    let panes = column([
        row([start, name.width(16.0), space(), commands]).gap(1.2).align(Place::Center),
        row([
            when_to_check.width(0.47 * left).grow(),
            ruled_out.width(0.52 * left).grow(),
            results.width(SIDE_WIDTH),
        ]),
        row([story.width(left).grow(), challenges.width(SIDE_WIDTH)]).grow(),
    ]);
    scroll(panes.text_scale(scale)).id(pane_id(LabTab::Switches))
}

/// Lays the lab out in tabs, with the results at the top. The switches are a tab too, unless they
/// have room beside the rest.
fn in_tabs<M: Clone + 'static>(
    lab: &Lab,
    parts: LabParts<M>,
    viewport: PageViewport,
) -> Element<M> {
    let LabParts { start, name, commands, when_to_check, ruled_out, verdict, wrap } = parts;
    let switches = column([start, ruled_out, when_to_check, panel(column([name, commands]))]);
    let switches = scroll(switches).id(pane_id(LabTab::Switches));
    let has_small_chart = viewport.height >= TALL && lab.tab != LabTab::Picture;
    let small_chart = has_small_chart.then(|| results::chart(lab).height(7.5).map(wrap));
    let results = panel(column([verdict, small_chart.unwrap_or_default()]).gap(0.3));
    if viewport.width >= TWO_COLUMNS {
        let left = 0.45 * viewport.width;
        let right = PageViewport { width: viewport.width - left - 3.0, ..viewport };
        let tab = if lab.tab == LabTab::Switches { LabTab::Cheat } else { lab.tab };
        let tabs = tab_bar(&TABS[1..], tab).map(wrap);
        let rest = column([results, tabs, other_part(lab, tab, right).map(wrap)]);
        return row([switches.width(left), rest.width(right.width).grow()]);
    }
    let part = match lab.tab {
        LabTab::Switches => switches,
        tab => other_part(lab, tab, viewport).map(wrap),
    };
    column([results, tab_bar(&TABS, lab.tab).map(wrap), part]).gap(0.4)
}

/// Returns the id of the pane that Page Up and Page Down scroll.
pub(super) fn scrolled_by_keys(lab: &Lab, viewport: PageViewport) -> &'static str {
    pane_id(if viewport.width >= WIDE { LabTab::Switches } else { lab.tab })
}

/// Returns the id of a tab's pane. Each has its own, so that it keeps its scroll position.
fn pane_id(tab: LabTab) -> &'static str {
    match tab {
        LabTab::Switches => "switches pane",
        LabTab::Cheat => "cheat pane",
        LabTab::Picture => "picture pane",
        LabTab::Challenges => "challenges pane",
    }
}

fn panel<M: Clone + 'static>(content: Element<M>) -> Element<M> {
    content.card().padding(0.8, 0.5)
}

fn tab_bar(shown: &[LabTab], chosen: LabTab) -> Element<LabMessage> {
    tabs("Parts of the lab", shown.iter().copied(), chosen, LabMessage::ShowTab)
}

fn other_part(lab: &Lab, tab: LabTab, viewport: PageViewport) -> Element<LabMessage> {
    let part = match tab {
        LabTab::Picture => return results::chart(lab),
        LabTab::Challenges => challenges::view(lab, viewport.theme),
        LabTab::Switches | LabTab::Cheat => story::view(lab, viewport),
    };
    scroll(panel(part)).id(pane_id(tab))
}

fn start_from(lab: &Lab, offers: &[OfferedProtocol]) -> Element<LabMessage> {
    let opened = Some(lab.origin).filter(|origin| origin.is_own());
    let protocols = opened.into_iter().chain(offers.iter().map(|offer| offer.protocol));
    drop_down("Start from", protocols, lab.origin, LabMessage::StartFrom)
}

fn open_dialog(lab: &Lab, theme: Theme) -> Element<LabMessage> {
    let close = LabMessage::Dialog(None);
    match lab.dialog {
        Some(LabDialog::StartOver(origin)) => {
            let text = format!(
                "Your changes to {} have not been saved. Starting from {} would lose them.",
                isolated(lab.protocol()),
                isolated(origin)
            );
            let discard = button("Discard", LabMessage::DiscardFor(origin));
            let cancel = button("Cancel", close.clone()).primary();
            dialog("Discard your protocol?", label(text), [discard, cancel], close)
        }
        Some(LabDialog::Rust) => {
            let (title, listing) = listings::rust_program(lab.story().evidence, theme);
            dialog(title, listing, [button("Close", close.clone()).primary()], close)
        }
        None => Element::default(),
    }
}

impl fmt::Display for LabTab {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Switches => "Switches",
            Self::Cheat => "Cheat",
            Self::Picture => "Picture",
            Self::Challenges => "Challenges",
        })
    }
}
