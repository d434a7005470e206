//! Tests that a screen reader can operate each kind of widget through the accessibility tree alone.

use capsule_protocol::{Encapsulated, invariant};

use crate::{
    screen::{AccessAction, AccessDetail, AccessNode, Input, Screen, TextSelection},
    ui::{
        parts::{live_label, split_row, text_area},
        *,
    },
};

const FRUITS: [&str; 3] = ["Apple", "Pear", "Plum"];

#[derive(Clone, Default, Encapsulated)]
#[invariant(self.volume <= 8.0, "that is too loud")]
#[invariant(!self.notes.contains('!'), "no shouting")]
struct Desk {
    volume: f64,
    notes: String,
    fruit: usize,
    row: Option<usize>,
    cell: Option<(usize, usize)>,
    is_asking: bool,
}

impl App for Desk {
    type Message = Desk;

    fn update(&mut self, desk: Desk, _: &mut Effects<Desk>) {
        *self = desk;
    }

    fn view(&self) -> Element<Desk> {
        let desk = self.clone();
        let set_volume = move |volume| Desk { volume, ..desk.clone() };
        let desk = self.clone();
        let set_notes = move |notes| Desk { notes, ..desk.clone() };
        let choose = |name| {
            let fruit = FRUITS.iter().position(|fruit| *fruit == name).unwrap();
            Desk { fruit, ..self.clone() }
        };
        let desk = self.clone();
        let pick = move |row| Desk { row: Some(row), ..desk.clone() };
        let desk = self.clone();
        let select = move |row, column| Desk { cell: Some((row, column)), ..desk.clone() };
        let cell = |row, column| label(format!("Cell {row} {column}"));
        let asking = |is_asking| Desk { is_asking, ..self.clone() };
        let question =
            dialog("Sure?", label("Really."), [button("No", asking(false))], asking(false));
        column([
            slider("Volume", self.volume, 0.0..=10.0, 0.5, set_volume),
            progress_bar("Loudness", self.volume / 10.0),
            live_label(format!("Volume {}", self.volume)),
            text_area("Notes", &self.notes, set_notes),
            drop_down("Fruit", FRUITS, FRUITS[self.fruit], choose),
            split_row(
                "Divider",
                0.5,
                pick_list("Rows", 1_000, self.row, pick, |row| label(format!("Row {row}")))
                    .on_press(asking(true)),
                table("Cells", [("A", 6.0), ("B", 6.0)], 3, self.cell, select, cell),
            ),
            if self.is_asking { question } else { Element::default() },
        ])
    }
}

struct ScreenReader(Running<Desk>);

impl ScreenReader {
    fn new() -> Self {
        let mut window = Running::new(Desk::default()).unwrap();
        window.input(Input::Resized(Area::new(0.0, 0.0, 800.0, 700.0)));
        Self(window)
    }

    fn find(&self, name: &str) -> Option<AccessNode> {
        self.0.access_tree().into_iter().find(|node| node.name == name)
    }

    #[track_caller]
    fn node(&self, name: &str) -> AccessNode {
        self.find(name).expect(name)
    }

    #[track_caller]
    fn ask(&mut self, name: &str, action: AccessAction) {
        self.0.access_action(self.node(name).key, &action);
    }

    fn set_notes(&mut self, text: &str) {
        let selection = TextSelection { anchor: text.len(), caret: text.len() };
        self.ask("Notes", AccessAction::SetText { text: text.into(), selection, composed: 0..0 });
    }

    fn focused(&self) -> Vec<String> {
        self.0
            .access_tree()
            .into_iter()
            .filter(|node| node.is_focused)
            .map(|node| node.name)
            .collect()
    }
}

#[test]
fn numbers_are_read_set_and_refused() {
    let mut reader = ScreenReader::new();
    reader.ask("Volume", AccessAction::SetNumber(3.2));
    reader.ask("Volume", AccessAction::Increment);
    assert_eq!(
        reader.node("Volume").detail,
        AccessDetail::Number { value: 3.5, min: 0.0, max: 10.0, step: 0.5 }
    );
    assert!(matches!(reader.node("Loudness").detail, AccessDetail::Number { value: 35.0, .. }));
    assert_eq!(reader.node("Volume 3.5").detail, AccessDetail::Status);
    for number in [f64::NAN, f64::INFINITY] {
        reader.ask("Volume", AccessAction::SetNumber(number));
    }
    assert_eq!(reader.0.model().volume, 3.5);
    assert_eq!(reader.node("That is too loud.").role, Role::Alert);

    reader.ask("Divider", AccessAction::SetNumber(40.0));
    reader.ask("Divider", AccessAction::Decrement);
    assert_eq!(reader.node("Divider").value, "35%");
}

#[test]
fn text_is_set_selected_replaced_and_refused() {
    let mut reader = ScreenReader::new();
    reader.set_notes("one 房间\ntwo");
    // An offset inside a character, or past the end, is moved back to a character boundary.
    reader.ask("Notes", AccessAction::Select(TextSelection { anchor: 5, caret: 99 }));
    reader.ask("Notes", AccessAction::ReplaceSelection("room".into()));
    assert_eq!(reader.0.model().notes, "one room");
    assert_eq!(reader.focused(), ["Notes"]);

    reader.set_notes("one room!");
    assert_eq!(reader.node("No shouting.").role, Role::Alert);
    let notes = reader.node("Notes");
    assert!(notes.is_invalid);
    assert_eq!((&*notes.value, &*notes.description), ("one room!", "No shouting."));
}

#[test]
fn letters_that_a_browser_types_are_one_step_of_undo_and_a_paste_is_another() {
    let mut reader = ScreenReader::new();
    for text in ["a", "ab", "abc", "abc pasted"] {
        reader.set_notes(text);
    }
    for expected in ["abc", ""] {
        reader.0.input(Input::Key(Key::Char('z'), Modifiers::CONTROL));
        assert_eq!(reader.0.model().notes, expected);
    }
}

#[test]
fn a_drop_down_opens_a_list_and_stays_in_the_outline() {
    let mut reader = ScreenReader::new();
    reader.ask("Fruit", AccessAction::Expand);
    assert_eq!(reader.node("Fruit").detail, AccessDetail::Popup { is_open: true });
    assert_eq!(reader.focused(), ["Apple"]);
    reader.ask("Fruit", AccessAction::Collapse);
    assert_eq!(reader.find("Plum"), None);

    reader.ask("Fruit", AccessAction::Click);
    assert_eq!(reader.node("Plum").role, Role::ListItem);
    reader.ask("Plum", AccessAction::Click);
    assert_eq!(reader.node("Fruit").value, "Plum");
    assert_eq!(reader.focused(), ["Fruit"]);
}

#[test]
fn a_list_is_read_past_its_view_and_a_second_click_opens_a_row() {
    let mut reader = ScreenReader::new();
    assert_eq!(reader.find("Row 40"), None);
    for row in 0..=40 {
        reader.ask(&format!("Row {row}"), AccessAction::Focus);
    }
    assert_eq!(reader.0.model().row, None);
    reader.ask("Row 40", AccessAction::Click);
    assert_eq!(reader.focused(), ["Row 40"]);
    assert_eq!(
        reader.node("Row 40").detail,
        AccessDetail::Item { index: 40, count: 1_000, is_selectable: true }
    );

    let hidden = reader.node("Volume").key;
    reader.ask("Row 40", AccessAction::Click);
    assert_eq!(reader.node("Sure?").role, Role::Dialog);
    assert!(reader.find("Volume 0").is_some(), "news is heard from under a dialog");
    reader.0.access_action(hidden, &AccessAction::Increment);
    assert_eq!(reader.0.model().volume, 0.0);
}

#[test]
fn a_table_is_read_by_rows_though_its_first_column_is_built_first() {
    let mut reader = ScreenReader::new();
    reader.ask("Cell 1 1", AccessAction::Click);
    assert_eq!(reader.focused(), ["Cell 1 1"]);
    let nodes = reader.0.access_tree();
    let children = |key| nodes.iter().filter(move |node| node.parent == Some(key));
    let rows: Vec<Vec<&str>> = children(reader.node("Cells").key)
        .map(|row| children(row.key).map(|cell| &*cell.name).collect())
        .collect();
    assert_eq!(rows[..2], [["A", "B"], ["Cell 0 0", "Cell 0 1"]]);
    assert_eq!(reader.node("B").role, Role::ColumnTitle);
}
