//! Times the protocol lab: exploring every protocol, and the slowest single search.

mod timing;

use std::{collections::HashSet, hint::black_box, time::Duration};

use nestbox::{
    experiment::lab::{exploration::Exploration, model::LabModel, search::search},
    formats::protocol::Rules,
};
use timing::{Target::AtMost, best_of, report};

fn main() {
    let [exploring] = best_of(5, [&mut || _ = black_box(Exploration::run().unwrap())]);
    report("exploring every protocol / 5 s", exploring, Duration::from_secs(5), AtMost(1.0));

    let models: HashSet<LabModel> = Rules::all().into_iter().map(LabModel::from).collect();
    let time = |&model: &LabModel| best_of(5, [&mut || _ = black_box(search(black_box(model)))])[0];
    let slowest = models.iter().map(time).max().unwrap();
    report("the slowest search / 10 ms", slowest, Duration::from_millis(10), AtMost(1.0));
    let most_states = models.iter().map(|&model| search(model).states).max().unwrap();
    println!("{} searches, of at most {most_states} states", models.len());
}
