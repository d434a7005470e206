//! Tests of sorting, sizing and selecting in a data table.

use capsule_widgets::{
    Cursor, Screen,
    forms::{DataTable, data_table},
};

use super::*;

pub(crate) fn parts(store: &Store) -> DataTable<Part, u32, Message> {
    let parts = store.parts.clone();
    let rename = |id, name: String| {
        does(move |store| store.change_part(id, |part| part.name.clone_from(&name)))
    };
    let restock = |id, stock| does(move |store| store.change_part(id, |part| part.stock = stock));
    data_table("Parts", parts.len(), move |index| parts[index].clone(), |part| part.id)
        .column("Code", 5.0, |part| format!("P{}", part.id))
        .editable_column("Name", 10.0, |part| part.name.clone(), rename)
        .growing()
        .editable_column("Stock", 6.0, |part| part.stock, restock)
        .aligned(Place::End)
}

fn select(ids: Vec<u32>) -> Message {
    does(move |store| store.selected.clone_from(&ids))
}

pub(crate) fn single(store: &Store) -> Element<Message> {
    let table = parts(store).select_one(store.selected.first().copied(), |id| select(vec![id]));
    table.into_element().on_press(logs("opened"))
}

fn multiple(store: &Store) -> Element<Message> {
    parts(store).select_many(store.selected.clone(), select).into_element()
}

/// Returns the part codes that are on screen, from the top.
pub(crate) fn codes(window: &Window) -> String {
    let cells = window.screen().widgets().iter().filter(|widget| widget.role == Role::ListItem);
    let codes = cells.map(|cell| cell.name.as_str()).filter(|name| name.starts_with('P'));
    codes.collect::<Vec<_>>().join(" ")
}

fn width(window: &Window, title: &str) -> f64 {
    window.widget(title).area.width()
}

#[test]
fn a_title_sorts_up_and_then_down_and_numbers_by_their_value() {
    let mut window = open(single);
    window.click("Stock");
    assert_eq!(codes(&window), "P3 P1 P2 P4");
    assert_eq!(window.widget("Stock").value, "ascending");
    window.click("Stock");
    assert_eq!(codes(&window), "P4 P2 P1 P3");
    window.click("Name");
    assert_eq!(codes(&window), "P4 P2 P1 P3", "`bolt` comes between `Axle` and `Nut`");
    assert_eq!(window.widget("Stock").value, "");
}

#[test]
fn values_with_no_order_come_last_either_way() {
    let mut window = open(|store| {
        let odd_only = |part: &Part| if part.id % 2 == 1 { part.id.into() } else { f64::NAN };
        parts(store).column("Weight", 5.0, odd_only).into_element()
    });
    window.click("Weight");
    assert_eq!(codes(&window), "P1 P3 P2 P4");
    window.click("Weight");
    assert_eq!(codes(&window), "P3 P1 P2 P4");
}

#[test]
fn the_order_follows_the_model() {
    let mut window = open(|store| {
        let empty = does(|store| store.change_part(4, |part| part.stock = 0));
        let remove = does(|store| store.remove_part(1));
        column([single(store), button("Empty", empty), button("Remove", remove)])
    });
    window.click("Stock");
    window.click("Empty");
    assert_eq!(codes(&window), "P4 P3 P1 P2");
    window.click("Remove");
    assert_eq!(codes(&window), "P4 P3 P2");
}

#[test]
fn the_selection_stays_with_its_record_and_the_arrows_go_by_the_screen() {
    let mut window = open(single);
    window.click("P1");
    window.click("Stock");
    assert!(window.widget("Nut").is_selected && !window.widget("Washer").is_selected);
    press(&mut window, &[UP]);
    assert_eq!(model(&window).selected, [3]);
    assert_eq!(window.widget("Parts").value, "Code: P3, row 1 of 4");
    press(&mut window, &[Key::End, Key::Enter]);
    window.double_click("P2");
    assert_eq!(model(&window).selected, [2]);
    assert_eq!(model(&window).log, ["opened", "opened"]);
}

#[test]
fn the_pointer_selects_many_with_shift_and_control() {
    let mut window = open(multiple);
    window.click("Stock");
    window.click("P1");
    holding(&mut window, Modifiers::SHIFT, |window| _ = window.click("P4"));
    assert_eq!(model(&window).selected, [1, 2, 4]);
    for code in ["P2", "P3"] {
        holding(&mut window, Modifiers::CONTROL, |window| _ = window.click(code));
    }
    assert_eq!(model(&window).selected, [1, 4, 3]);
    window.click("P2");
    assert_eq!(model(&window).selected, [2]);
}

#[test]
fn the_keys_select_many() {
    let mut window = open(multiple);
    press(&mut window, &[Key::Tab, DOWN]);
    window.key(DOWN, Modifiers::SHIFT);
    window.key(Key::End, Modifiers::CONTROL);
    assert_eq!(model(&window).selected, [1, 2]);
    window.type_text(" ");
    assert_eq!(model(&window).selected, [1, 2, 4]);
    window.key(Key::Char('a'), Modifiers::CONTROL);
    assert_eq!(model(&window).selected, [1, 2, 3, 4]);
}

#[test]
fn a_context_menu_is_about_the_row_under_the_pointer() {
    let mut window = open(|store| single(store).context_menu([button("Order", logs("ordered"))]));
    window.click("P1");
    window.right_click("P3");
    assert!(window.sees("Order"));
    assert_eq!(model(&window).selected, [3]);
}

#[test]
fn a_growing_column_takes_the_spare_width() {
    let mut window = open(single);
    let before = ["Code", "Name"].map(|title| width(&window, title));
    window.resize(700, 400, 1.0);
    assert_eq!(["Code", "Name"].map(|title| width(&window, title)), [before[0], before[1] + 100.0]);
}

#[test]
fn a_dragged_edge_resizes_and_does_not_sort_and_a_double_click_undoes_that() {
    let mut window = open(single);
    let title = window.widget("Name").area;
    let edge = Point::new(title.right - 1.0, title.center().y);
    window.send(Input::PointerMoved(edge));
    assert_eq!(window.screen().cursor(), Cursor::ResizeAcross);
    let moved = edge - Point::new(120.0, 0.0);
    window.drag(edge, moved);
    assert_eq!(width(&window, "Name"), title.width() - 120.0);
    assert_eq!(width(&window, "Nut"), title.width() - 120.0);
    assert_eq!(codes(&window), "P1 P2 P3 P4");

    window.drag(moved, moved);
    window.drag(moved, moved);
    assert_eq!(width(&window, "Name"), title.width());
    window.drag(edge - Point::new(0.0, 8.0), Point::new(-500.0, 0.0));
    assert_eq!(width(&window, "Name"), 28.0);
}

#[test]
fn the_keys_sort_and_resize_the_cursors_column() {
    let mut window = open(single);
    press(&mut window, &[Key::Tab, DOWN, RIGHT, RIGHT]);
    window.key(DOWN, control_and_shift());
    assert_eq!(codes(&window), "P4 P2 P1 P3");
    window.key(LEFT, control_and_shift());
    assert_eq!(width(&window, "Stock"), 70.0);
}

#[test]
fn a_million_rows_are_read_only_where_they_are_seen() {
    thread_local!(static READS: Cell<usize> = const { Cell::new(0) });
    let mut window = open(|store| {
        let read = |index: usize| {
            READS.set(READS.get() + 1);
            index as u32
        };
        data_table("Numbers", 1_000_000, read, |number| *number)
            .column("Number", 8.0, |number| *number)
            .select_one(store.selected.first().copied(), |number| select(vec![number]))
            .into_element()
    });
    let reads_to_scroll_and_select = |window: &mut Window| {
        READS.set(0);
        window.hover("Numbers");
        window.send(Input::Wheel(-50.0));
        press(window, &[Key::End]);
        READS.get()
    };
    press(&mut window, &[Key::Tab]);
    assert!(reads_to_scroll_and_select(&mut window) < 500);
    assert!(window.sees("999999"));
    window.key(DOWN, control_and_shift());
    assert!(reads_to_scroll_and_select(&mut window) < 500);
    assert_eq!(model(&window).selected, [0]);
}

#[test]
fn an_empty_table_takes_any_key() {
    let mut window = open(|_| multiple(&Store::default()));
    press(&mut window, &[Key::Tab, DOWN, Key::End, RIGHT, Key::Enter, Key::Char('x')]);
    window.click("Name");
    assert_eq!(window.widget("Name").value, "ascending");
    assert!(model(&window).selected.is_empty());
}
