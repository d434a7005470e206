//! The protocol lab's page, and how its parts share a window of any size.

mod challenges;
mod results;
mod story;
mod switches;

use std::fmt;

use capsule_widgets::ui::{
    Element, Place, Theme, button, column, dialog, drop_down, field, label, row, scroll, space,
    tabs,
};

use super::{listings, parts::Viewport};
use crate::{
    names::isolated,
    window::model::{
        catalogue::Offer,
        lab::{Lab, LabDialog, LabMessage, Tab},
    },
};

/// The least width at which every part is shown at once, in ems.
const WIDE: f64 = 84.0;
/// The least width at which the switches stand beside the other parts.
const TWO_COLUMNS: f64 = 58.0;
/// The width of the results and the challenges in a wide window.
const SIDE: f64 = 28.0;

/// `commands` are the window's buttons for the protocol, and `wrap` makes its messages of the lab's.
pub(super) fn view<M: Clone + 'static>(
    lab: &Lab,
    offers: &[Offer],
    viewport: Viewport,
    commands: Element<M>,
    wrap: fn(LabMessage) -> M,
) -> Element<M> {
    let theme = viewport.theme;
    let start = start_from(lab, offers).map(wrap);
    let name = field("Name", &lab.name, LabMessage::Rename).map(wrap);
    let when = switches::when_to_check(lab).map(wrap);
    let ruled_out = switches::ruled_out(lab, theme).map(wrap);
    let verdict = results::verdict(lab, offers, theme).map(wrap);
    let dialog = open_dialog(lab, theme).map(wrap);

    if viewport.width >= WIDE {
        let half = (viewport.width - SIDE - 4.0) / 2.0;
        let results = panel(column([verdict, results::chart(lab).map(wrap)]));
        let story = story::view(lab, Viewport { width: 2.0 * half, ..viewport });
        let challenges = challenges::view(lab, theme);
        let panes = column([
            row([start, name.width(16.0), space(), commands]).gap(1.2).align(Place::Center),
            row([
                panel(when).width(half - 2.0).grow(),
                panel(ruled_out).width(half + 1.0).grow(),
                results.width(SIDE),
            ]),
            row([
                panel(story.map(wrap)).width(2.0 * half - 1.0).grow(),
                panel(challenges.map(wrap)).width(SIDE),
            ])
            .grow(),
        ]);
        return column([scroll(panes).id(pane_id(Tab::Switches)), dialog]);
    }

    let switches = column([start, panel(ruled_out), panel(when), panel(column([name, commands]))]);
    // While the switches are in view, so is the dot that they move, if the window is tall enough.
    let has_small_chart = viewport.height >= 44.0 && lab.tab != Tab::Picture;
    let small_chart = has_small_chart.then(|| results::chart(lab).height(7.5).map(wrap));
    let results = panel(column([verdict, small_chart.unwrap_or_default()]).gap(0.3));
    let others = [Tab::Cheat, Tab::Picture, Tab::Challenges];
    if viewport.width >= TWO_COLUMNS {
        let left = 0.42 * viewport.width;
        let tab = if lab.tab == Tab::Switches { Tab::Cheat } else { lab.tab };
        let part = other_part(lab, tab, Viewport { width: viewport.width - left, ..viewport });
        let right = column([results, tab_bar(&others, tab).map(wrap), part.map(wrap)]);
        let right = right.width(viewport.width - left - 3.0).grow();
        return row([scroll(switches).width(left).id(pane_id(Tab::Switches)), right, dialog]);
    }
    let part = match lab.tab {
        Tab::Switches => scroll(switches).id(pane_id(Tab::Switches)),
        tab => other_part(lab, tab, viewport).map(wrap),
    };
    let tabs = tab_bar(&[&[Tab::Switches], &others[..]].concat(), lab.tab);
    column([results, tabs.map(wrap), part, dialog]).gap(0.4)
}

/// The id of what Page Up and Page Down scroll.
pub(super) fn scrolled_by_keys(lab: &Lab, viewport: Viewport) -> &'static str {
    pane_id(if viewport.width >= WIDE { Tab::Switches } else { lab.tab })
}

/// Each tab's pane has an id of its own, and so keeps its place.
fn pane_id(tab: Tab) -> &'static str {
    match tab {
        Tab::Switches => "switches pane",
        Tab::Cheat => "cheat pane",
        Tab::Picture => "picture pane",
        Tab::Challenges => "challenges pane",
    }
}

fn panel<M: Clone + 'static>(content: Element<M>) -> Element<M> {
    content.card().padding(0.8, 0.5)
}

fn tab_bar(shown: &[Tab], chosen: Tab) -> Element<LabMessage> {
    tabs("Parts of the lab", shown.iter().copied(), chosen, LabMessage::Show)
}

fn other_part(lab: &Lab, tab: Tab, viewport: Viewport) -> Element<LabMessage> {
    let part = match tab {
        Tab::Picture => return results::chart(lab),
        Tab::Challenges => challenges::view(lab, viewport.theme),
        Tab::Switches | Tab::Cheat => story::view(lab, viewport),
    };
    scroll(panel(part)).id(pane_id(tab))
}

fn start_from(lab: &Lab, offers: &[Offer]) -> Element<LabMessage> {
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

impl fmt::Display for Tab {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Switches => "Switches",
            Self::Cheat => "Cheat",
            Self::Picture => "Picture",
            Self::Challenges => "Challenges",
        })
    }
}
