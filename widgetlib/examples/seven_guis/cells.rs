//! Task 7: a spreadsheet, in which no cell depends on itself.

use std::collections::{BTreeMap, BTreeSet};

use capsule_protocol::{Encapsulated, Map, invariant, pure};
use capsule_widgets::ui::*;

use crate::formula::{self, Address, COLUMNS, ROWS, Value};

#[derive(Clone, Default, Encapsulated)]
pub(crate) struct Cells {
    sheet: Sheet,
    selected: Address,
    /// The text in the formula bar, which reaches the cell when Enter is pressed.
    formula: String,
}

#[derive(Clone, Default, Encapsulated)]
#[invariant(self.dependency_order().len() == self.cells.len(), "a cell would depend on itself")]
struct Sheet {
    cells: Map<Address, Cell>,
}

#[pure]
#[derive(Clone, Encapsulated)]
struct Cell {
    formula: String,
    /// The cells that the formula refers to.
    reads: BTreeSet<Address>,
    value: Value,
}

#[derive(Clone)]
pub(crate) enum Message {
    Select(Address),
    Edit,
    Typed(String),
    Enter,
}

impl Cells {
    pub(crate) fn update<M: 'static>(&mut self, message: Message, effects: &mut Effects<M>) {
        match message {
            Message::Select(address) => {
                self.selected = address;
                let cell = self.sheet.cells.get(&address);
                self.formula = cell.map(|cell| cell.formula.clone()).unwrap_or_default();
            }
            Message::Edit => effects.focus("formula"),
            Message::Typed(formula) => self.formula = formula,
            Message::Enter => match formula::reads(&self.formula) {
                Ok(reads) => {
                    let cell = Cell { formula: self.formula.clone(), reads, value: Value::Empty };
                    self.sheet.set(self.selected, cell);
                    effects.focus("Sheet");
                }
                Err(mistake) => effects.refuse(mistake),
            },
        }
    }

    pub(crate) fn view(&self) -> Element<Message> {
        // The table's first column holds the row numbers, so a cell's column is one further right.
        let letters = (0..COLUMNS).map(|column| (formula::letter(column).to_string(), 6.0));
        let columns = [(String::new(), 3.0)].into_iter().chain(letters);
        let selected = Some((self.selected.row, self.selected.column + 1));
        let select =
            |row, column: usize| Message::Select(Address { row, column: column.saturating_sub(1) });
        let sheet = self.sheet.clone();
        let cell = move |row: usize, column: usize| match column.checked_sub(1) {
            Some(column) => sheet.show(Address { row, column }),
            None => label(row.to_string()).bold().align(Place::Center),
        };
        column([
            field(self.selected.to_string(), &self.formula, Message::Typed)
                .id("formula")
                .on_press(Message::Enter),
            table("Sheet", columns, ROWS, selected, select, cell).on_press(Message::Edit),
            label(
                "Double-click a cell or press Enter, and type 12, Total or =sum(A0:A4) * 2 − B1.",
            )
            .quiet(),
        ])
    }
}

impl Sheet {
    /// Stores a cell, and recomputes only the cells that read a value which has changed.
    fn set(&mut self, address: Address, cell: Cell) {
        self.cells.insert(address, cell);
        let mut changed = BTreeSet::from([address]);
        for next in self.dependency_order() {
            let cell = &self.cells[&next];
            if next == address || !cell.reads.is_disjoint(&changed) {
                let value = formula::value(&cell.formula, &|read| self.value_at(read));
                if value != cell.value {
                    changed.insert(next);
                    self.cells.insert(next, Cell { value, ..cell.clone() });
                }
            }
        }
    }

    fn value_at(&self, address: Address) -> Value {
        self.cells.get(&address).map_or(Value::Empty, |cell| cell.value.clone())
    }

    fn show(&self, address: Address) -> Element<Message> {
        let cell = match self.value_at(address) {
            Value::Empty => label(""),
            Value::Text(text) => label(text),
            Value::Number(number) => {
                label(((number * 1e9).round() / 1e9).to_string()).align(Place::End)
            }
            Value::Error => label("no number").quiet(),
        };
        cell.id(address)
    }

    /// Returns the addresses in dependency order, with each cell after all the cells that it reads.
    /// Cells in a cycle are left out, which is how the invariant detects one.
    #[pure]
    fn dependency_order(&self) -> Vec<Address> {
        let mut pending_inputs: BTreeMap<Address, usize> = BTreeMap::new();
        let mut readers: BTreeMap<Address, Vec<Address>> = BTreeMap::new();
        for (&address, cell) in self.cells.iter() {
            for read in cell.reads.iter().filter(|read| self.cells.contains_key(read)) {
                *pending_inputs.entry(address).or_default() += 1;
                readers.entry(*read).or_default().push(address);
            }
        }
        let mut ready: Vec<Address> = self
            .cells
            .keys()
            .copied()
            .filter(|address| !pending_inputs.contains_key(address))
            .collect();
        let mut order = Vec::new();
        while let Some(address) = ready.pop() {
            order.push(address);
            for reader in readers.remove(&address).unwrap_or_default() {
                let remaining = pending_inputs.entry(reader).or_default();
                *remaining -= 1;
                if *remaining == 0 {
                    ready.push(reader);
                }
            }
        }
        order
    }
}
