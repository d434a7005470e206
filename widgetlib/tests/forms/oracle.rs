//! Tests the promise of forms under seeded random use, against a simple model of what was entered.

use std::collections::BTreeMap;

use capsule_widgets::Input;
use fastrand::Rng;

use crate::*;

/// What the user has entered for one invoice.
#[derive(Clone, Default)]
struct Entered {
    /// The text that was typed in each field, by the field's name.
    texts: BTreeMap<&'static str, String>,
    is_sent: Option<bool>,
    customer: Option<u8>,
    /// The item and the quantity of every line, once any has been touched.
    lines: Option<Vec<[String; 2]>>,
}

#[derive(Debug, PartialEq)]
struct OnScreen {
    /// The texts of the fields Number, Paid and Notes.
    texts: [String; 3],
    is_sent: bool,
    customer: u8,
    lines: Vec<[String; 2]>,
}

const FIELDS: [&str; 3] = ["Number", "Paid", "Notes"];
const LINE_FIELDS: [&str; 2] = ["Item", "Quantity"];
const TEXTS: [&str; 10] = ["", "A", "B", "C", "0", "7", "8", "250", "2500", "7x"];

struct Oracle {
    invoices: Vec<Invoice>,
    open: usize,
    entered: BTreeMap<usize, Entered>,
    past: Vec<Vec<Invoice>>,
    future: Vec<Vec<Invoice>>,
}

impl Oracle {
    fn on_screen(&self) -> OnScreen {
        let invoice = self.invoices.get(self.open).cloned().unwrap_or_default();
        let entered = self.entered.get(&self.open).cloned().unwrap_or_default();
        let own = [invoice.number, invoice.paid.to_string(), invoice.notes];
        let own_lines =
            invoice.lines.into_iter().map(|line| [line.item, line.quantity.to_string()]);
        OnScreen {
            texts: [0, 1, 2]
                .map(|index| entered.texts.get(FIELDS[index]).unwrap_or(&own[index]).clone()),
            is_sent: entered.is_sent.unwrap_or(invoice.is_sent),
            customer: entered.customer.unwrap_or(invoice.customer),
            lines: entered.lines.unwrap_or_else(|| own_lines.collect()),
        }
    }

    fn entered(&mut self) -> &mut Entered {
        self.entered.entry(self.open).or_default()
    }

    fn lines(&mut self) -> &mut Vec<[String; 2]> {
        let shown = self.on_screen().lines;
        self.entered().lines.get_or_insert(shown)
    }

    /// Returns the invoice on screen, if the book would accept it.
    fn acceptable(&self) -> Option<Invoice> {
        let OnScreen { texts: [number, paid, notes], is_sent, customer, lines } = self.on_screen();
        let read_line = |[item, quantity]: [String; 2]| line(&item, quantity.parse().unwrap());
        self.faults().is_empty().then(|| Invoice {
            number,
            paid: paid.parse().unwrap(),
            notes,
            is_sent,
            customer,
            lines: lines.into_iter().map(read_line).collect(),
        })
    }

    /// Returns the controls that are at fault, by the names that the harness knows them by.
    fn faults(&self) -> Vec<String> {
        let OnScreen { texts: [number, paid, _], lines, .. } = self.on_screen();
        let mut faults = Vec::new();
        if number.is_empty() || self.is_taken(&number) {
            faults.push("Number #1".into());
        }
        if !paid.parse::<u32>().is_ok_and(|paid| paid <= 1_000) {
            faults.push("Paid #1".into());
        }
        if lines.len() > 4 {
            faults.push("Lines #1".into());
        }
        for (row, [item, quantity]) in (1..).zip(lines) {
            if item.is_empty() {
                faults.push(format!("Item #{row}"));
            }
            if !quantity.parse::<u32>().is_ok_and(|quantity| quantity > 0) {
                faults.push(format!("Quantity #{row}"));
            }
        }
        faults
    }

    fn is_taken(&self, number: &str) -> bool {
        let mut invoices = self.invoices.iter().enumerate();
        invoices.any(|(index, other)| index != self.open && other.number == number)
    }

    fn store(&mut self, invoice: Invoice) {
        self.past.push(self.invoices.clone());
        self.future.clear();
        match self.invoices.get_mut(self.open) {
            Some(stored) => *stored = invoice,
            None => self.invoices.push(invoice),
        }
    }

    fn undo_or_redo(&mut self, is_undo: bool) {
        let (from, to) = if is_undo {
            (&mut self.past, &mut self.future)
        } else {
            (&mut self.future, &mut self.past)
        };
        if let Some(invoices) = from.pop() {
            to.push(std::mem::replace(&mut self.invoices, invoices));
            self.open = self.open.min(self.invoices.len());
        }
    }
}

fn read_screen(window: &Window) -> OnScreen {
    let values = |name: &'static str| {
        let named = window.screen().widgets().iter().filter(move |widget| widget.name == name);
        named.map(|widget| widget.value.clone())
    };
    let customer = CUSTOMERS.into_iter().find(|(name, _)| *name == window.widget("Customer").value);
    OnScreen {
        texts: FIELDS.map(|name| window.widget(name).value.clone()),
        is_sent: window.widget("Sent").is_selected,
        customer: customer.unwrap().1,
        lines: values("Item").zip(values("Quantity")).map(Into::into).collect(),
    }
}

/// Types a text that differs from the one that the field shows, and returns that text.
fn retype(name: &str, window: &mut Window, random: &mut Rng) -> String {
    let others: Vec<_> =
        TEXTS.into_iter().filter(|text| *text != window.widget(name).value).collect();
    let text = random.choice(others).unwrap();
    window.fill(name, text);
    text.into()
}

/// Does one random action to both the window and the oracle. If the action was a submit, the result
/// says whether it should be accepted.
fn act(window: &mut Window, oracle: &mut Oracle, random: &mut Rng) -> Option<bool> {
    let shown = oracle.on_screen();
    let row = random.choice(0..shown.lines.len());
    match (random.u8(..22), row) {
        (0..4, _) => {
            let name = random.choice(FIELDS).unwrap();
            oracle.entered().texts.insert(name, retype(name, window, random));
        }
        (4, _) => {
            let name = random.choice(&FIELDS[..2]).unwrap();
            retype(name, window, random);
            press(window, Key::Escape);
            oracle.entered().texts.remove(name);
        }
        (5..8, Some(row)) => {
            let column = random.usize(..2);
            let name = format!("{} #{}", LINE_FIELDS[column], row + 1);
            oracle.lines()[row][column] = retype(&name, window, random);
        }
        (8, Some(row)) => {
            window.click(format!("Remove #{}", row + 1));
            oracle.lines().remove(row);
        }
        (9, _) => {
            window.click("Add");
            window.type_text("Tea");
            let quantity = retype(&format!("Quantity #{}", shown.lines.len() + 1), window, random);
            oracle.lines().push(["Tea".into(), quantity]);
        }
        (10, _) => {
            window.click("Sent");
            oracle.entered().is_sent = Some(!shown.is_sent);
            let (name, customer) = random.choice(CUSTOMERS).unwrap();
            window.click("Customer");
            window.click(name);
            oracle.entered().customer = Some(customer);
        }
        (11..14, _) => {
            oracle.open = random.usize(..=oracle.invoices.len());
            window.click(format!("Open {}", oracle.open));
        }
        (14, _) => {
            window.click("Cancel");
            oracle.entered.remove(&oracle.open);
        }
        (15, _) => {
            let is_undo = random.u8(..3) > 0;
            window.click(if is_undo { "Undo" } else { "Redo" });
            oracle.undo_or_redo(is_undo);
        }
        (16, _) if oracle.open < oracle.invoices.len() => {
            window.click("Pay 77");
            oracle.store(Invoice { paid: 77, ..oracle.invoices[oracle.open].clone() });
        }
        (17..20, _) => {
            window.click("Save");
            let Some(invoice) = oracle.acceptable() else { return Some(false) };
            oracle.store(invoice);
            oracle.entered.remove(&oracle.open);
            return Some(true);
        }
        (20, _) => {
            // The field's own undo takes back the run of typing, and nothing of another record's.
            let name = random.choice(FIELDS).unwrap();
            let before = window.widget(name).value.clone();
            window.fill(name, "999");
            window.key(Key::Char('z'), Modifiers::CONTROL);
            oracle.entered().texts.insert(name, before);
        }
        _ => _ = window.send(Input::Wheel(f64::from(random.i8(-9..9)))),
    }
    None
}

#[test]
fn a_record_changes_only_at_a_submit_to_what_was_on_screen_and_no_entry_strays() {
    let mut verdicts = Vec::new();
    for seed in 0..std::env::var("SEEDS").map_or(20, |seeds| seeds.parse().unwrap()) {
        let mut random = Rng::with_seed(seed);
        let mut window = open();
        // The window is short, so that the form scrolls.
        window.resize(700, 300, 1.0);
        let mut oracle = Oracle {
            invoices: book().invoices,
            open: 0,
            entered: BTreeMap::new(),
            past: Vec::new(),
            future: Vec::new(),
        };
        for step in 0..80 {
            let verdict = act(&mut window, &mut oracle, &mut random);
            assert_eq!(saved(&window), oracle.invoices, "seed {seed}, step {step}");
            assert_eq!(read_screen(&window), oracle.on_screen(), "seed {seed}, step {step}");
            let is_blamed = |name: &&String| window.widget(name).problem.is_some();
            let rightly_blamed = oracle.faults().iter().filter(is_blamed).count();
            let shown = problems(&window);
            assert_eq!(shown.len(), rightly_blamed, "seed {seed}, step {step}: {shown:?}");
            assert!(verdict != Some(false) || rightly_blamed > 0, "seed {seed}, step {step}");
            verdicts.extend(verdict);
        }
    }
    let accepted = verdicts.iter().filter(|&&is_accepted| is_accepted).count();
    assert!(accepted > 50 && verdicts.len() - accepted > 50, "{accepted} of {}", verdicts.len());
}
