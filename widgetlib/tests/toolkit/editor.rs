//! Tests that work the editor as a user would.

use capsule_widgets::{Direction::*, Key::*, *};

use crate::{boxed, built, layout, route};

const PLAIN: Modifiers = Modifiers::NONE;
const PRIMARY: PointerButton = PointerButton::Primary;

/// Returns two rooms, each with a `chair` and a `table`. The flat fits an 800 by 600 window at one
/// pixel to a unit.
fn flat() -> Child {
    let room = |id: &str, left: i32| {
        let chair = built(boxed("chair", [10, 10, 40, 40]));
        let table = built(boxed("table", [100, 10, 80, 200]));
        built(boxed(id, [left, 10, 300, 400]).child(chair).child(table))
    };
    built(boxed("flat", [0, 0, 772, 526]).child(room("west", 10)).child(room("east", 400)))
}

fn area<D: Editable>(window: &Harness<Editor<D>>, ids: &[&str]) -> Area {
    let (_, area) = window.screen().display().find(&route(ids)).unwrap();
    area.shifted(Point::new(14.0, 14.0))
}

fn bounds<D: Editable>(window: &Harness<Editor<D>>, ids: &[&str]) -> Option<Rect> {
    window.screen().display().find(&route(ids)).map(|(drawn, _)| drawn.bounds())
}

fn drag_by<D: Editable>(window: &mut Harness<Editor<D>>, ids: &[&str], x: f64, y: f64) {
    let from = area(window, ids).center();
    window.drag(from, from + Point::new(x, y));
}

const EAST_CHAIR: [&str; 3] = ["flat", "east", "chair"];

#[test]
fn a_drag_slides_along_an_obstacle_and_marks_that_one_of_its_namesakes() {
    let mut window = Harness::new(Editor::new(flat()));
    drag_by(&mut window, &EAST_CHAIR, 100.0, 60.0);
    assert_eq!(bounds(&window, &EAST_CHAIR), Some(Rect::new(59, 70, 40, 40)));
    assert_eq!(window.screen().selection(), Some(&*route(&EAST_CHAIR)));
    assert_eq!(window.screen().refusal(), Some(&Refusal::Overlap("chair".into(), "table".into())));

    let is_marked = ["west", "east"].map(|room| {
        let table = area(&window, &["flat", room, "table"]);
        let rim = Point::new(table.right + 1.0, table.bottom - 10.0);
        window.screenshot().color_at(rim) != Some(Color::GRAY)
    });
    assert_eq!(is_marked, [false, true]);
}

#[test]
fn a_corner_resizes_as_far_as_the_children_allow() {
    let mut window = Harness::new(Editor::new(flat()));
    let west = area(&window, &["flat", "west"]);
    let corner = Point::new(west.right - 2.0, west.bottom - 2.0);
    window.send(Input::PointerMoved(corner));
    assert_eq!(window.screen().cursor(), Cursor::Resize);
    window.drag(corner, west.corner());
    assert_eq!(bounds(&window, &["flat", "west"]), Some(Rect::new(10, 10, 180, 210)));
}

#[test]
fn each_edit_is_one_step_to_undo_and_redo() {
    let mut window = Harness::new(Editor::new(flat()));
    let mut layouts = vec![layout(window.screen().root())];
    drag_by(&mut window, &EAST_CHAIR, 0.0, 250.0);
    layouts.push(layout(window.screen().root()));
    for (key, modifiers) in [
        (Arrow(Down), PLAIN),
        (Arrow(Right), Modifiers::SHIFT),
        (Char(']'), PLAIN),
        (Delete, PLAIN),
    ] {
        window.key(key, modifiers);
        layouts.push(layout(window.screen().root()));
    }
    assert!(layouts.windows(2).all(|pair| pair[0] != pair[1]));
    for earlier in layouts.iter().rev().skip(1) {
        window.key(Char('z'), Modifiers::CONTROL);
        assert_eq!(&layout(window.screen().root()), earlier);
    }
    window.key(Char('z'), Modifiers::CONTROL);
    assert_eq!(window.screen().status(), "There is nothing to undo.");
    window.key(Char('y'), Modifiers::CONTROL);
    assert_eq!(layout(window.screen().root()), layouts[1]);

    window.key(Arrow(Up), PLAIN);
    window.key(Char('y'), Modifiers::CONTROL);
    assert_eq!(window.screen().status(), "There is nothing to redo.");
}

#[test]
fn tab_visits_every_widget_in_both_directions() {
    let mut window = Harness::new(Editor::new(flat()));
    let mut visit = |modifiers: Modifiers| {
        window.key(Escape, PLAIN);
        let names = [(); 8].map(|()| {
            window.key(Tab, modifiers);
            window.screen().selection().unwrap().last().unwrap().to_string()
        });
        names.join(" ")
    };
    assert_eq!(visit(PLAIN), "west chair table east chair table flat west");
    assert_eq!(visit(Modifiers::SHIFT), "flat table chair east table chair west flat");
}

#[test]
fn a_cancelled_drag_leaves_the_pointer_bare() {
    for cancel in [Input::Key(Escape, PLAIN), Input::PointerCancelled] {
        let mut window = Harness::new(Editor::new(flat()));
        let from = area(&window, &EAST_CHAIR).center();
        window.send(Input::PointerMoved(from));
        window.send(Input::PointerDown(PRIMARY));
        window.send(Input::PointerMoved(from + Point::new(0.0, 50.0)));
        assert_eq!(bounds(&window, &EAST_CHAIR).unwrap().top, 60);
        window.send(cancel);
        window.send(Input::PointerMoved(from + Point::new(0.0, 90.0)));
        window.send(Input::PointerUp(PRIMARY));
        assert_eq!(bounds(&window, &EAST_CHAIR).unwrap().top, 10);
    }
}

#[test]
fn a_buttons_message_and_its_handlers_change_are_one_step() {
    let button = Button::new("more", Rect::new(5, 5, 60, 20), SendAction(()));
    let editor = Editor::new(built(boxed("room", [0, 0, 200, 200]).child(button)));
    let mut window = Harness::new(editor.on_message(|_, root| {
        Edit::Add(Rect::new(50, 50, 30, 30)).apply(root, &route(&["room", "stool"])).map(drop)
    }));
    window.click("more");
    window.click("more");
    assert_eq!(window.screen().root().children().len(), 2);
    assert!(window.screen().refusal().is_some());
    window.key(Char('z'), Modifiers::CONTROL);
    assert_eq!(window.screen().root().children().len(), 1);
}

/// A document with a rule of its own.
struct FixedTables(Undoable);

impl FixedTables {
    fn allow(route: &[Id]) -> Result<(), Refusal> {
        match route.last() {
            Some(id) if id.name() == "table" => Err(Refusal::Rule("tables are fixed".into())),
            _ => Ok(()),
        }
    }
}

impl Editable for FixedTables {
    fn display(&self) -> &DisplayList {
        self.0.display()
    }

    fn preview(&mut self, route: &[Id], edit: Edit) -> Result<DisplayList, Refusal> {
        Self::allow(route).and_then(|()| self.0.preview(route, edit))
    }

    fn apply(&mut self, route: &[Id], edit: Edit) -> Result<(), Refusal> {
        Self::allow(route).and_then(|()| self.0.apply(route, edit))
    }

    fn undo(&mut self) -> bool {
        self.0.undo()
    }

    fn redo(&mut self) -> bool {
        self.0.redo()
    }
}

#[test]
fn a_document_may_add_rules() {
    let mut window = Harness::new(Editor::with_document(FixedTables(Undoable::new(flat()))));
    drag_by(&mut window, &["flat", "east", "table"], 0.0, 50.0);
    assert_eq!(window.screen().status(), "Refused: tables are fixed.");
    assert_eq!(layout(window.screen().document().0.root()), layout(&flat()));
}

#[test]
fn a_programs_own_change_can_be_undone_and_the_root_cannot_be_deleted() {
    let mut editor = Editor::new(flat());
    editor.change(|document| document.update(|root| zoom(root, 200))).unwrap();
    assert_eq!(editor.root().width(), 1_544);
    editor.undo();
    editor.apply(&route(&["flat"]), Edit::Delete);
    assert_eq!(editor.status(), "Refused: the root cannot be deleted.");
    assert_eq!(layout(editor.root()), layout(&flat()));
}

#[test]
fn it_paints_only_its_part_of_the_window() {
    let mut window = Harness::new(Editor::new(flat()));
    window.send(Input::Resized(Area::new(200.0, 100.0, 300.0, 300.0)));
    (0..8).for_each(|_| _ = window.key(Char('+'), PLAIN));
    let canvas = window.screenshot();
    assert_eq!(canvas.color_at(Point::new(195.0, 200.0)), Some(Color::WHITE));
    assert_eq!(canvas.color_at(Point::new(205.0, 200.0)), Some(Color::GRAY));
}
