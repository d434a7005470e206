//! `List` and `Map` do what `Vec` and `BTreeMap` do, under random edits, clones, refusals and
//! panics, and each remembered fold equals a full evaluation.

use std::{
    cell::Cell,
    collections::BTreeMap,
    panic::{AssertUnwindSafe, catch_unwind, resume_unwind},
};

use capsule_protocol::{Capsule, Encapsulated, List, Map, invariant};
use fastrand::Rng;

thread_local!(static CLONES_LEFT: Cell<u32> = const { Cell::new(u32::MAX) });

#[derive(Debug, Default, PartialEq, Eq, PartialOrd, Ord, Encapsulated)]
#[invariant(self.0 % 50 != 49)]
struct Item(i64);

impl Clone for Item {
    fn clone(&self) -> Self {
        let left = CLONES_LEFT.get().checked_sub(1);
        CLONES_LEFT.set(left.unwrap_or(u32::MAX));
        if left.is_some() { Self(self.0) } else { resume_unwind(Box::new(())) }
    }
}

fn items(length: usize) -> impl Iterator<Item = Item> {
    (0..length as i64).map(|n| Item(2 * n))
}

/// Makes the same random edit to a `List` or a `Vec`, and describes what it returned.
macro_rules! edit_sequence {
    ($all:expr, $seed:expr) => {{
        let all = $all;
        let mut rng = Rng::with_seed($seed);
        let item = Item(rng.i64(0..1_000));
        let at = rng.usize(..=all.len());
        let end = rng.usize(at..=all.len().min(at + 60));
        match rng.u8(..27) {
            0..4 => format!("{:?}", all.insert(at, item)),
            4..7 if at < all.len() => format!("{:?}", all.remove(at)),
            7..10 => format!("{:?}", all.get_mut(at).map(|old| std::mem::replace(old, item))),
            10 => format!("{:?}", all.push(item)),
            11 => format!("{:?}", all.pop()),
            12 => format!("{:?}", all.drain(at..end).collect::<Vec<_>>()),
            13 => format!("{:?}", all.extend(items(rng.usize(..120)))),
            14 => format!("{:?}", all.retain(|other| other.0 % 97 != item.0 % 97)),
            15 if end < all.len() => format!("{:?}", all.swap(end, at)),
            16 => format!("{:?}", all.iter_mut().skip(at).take(20).for_each(|other| other.0 += 2)),
            17 => format!("{:?}", all.iter_mut().nth_back(at).map(|other| other.0 = item.0)),
            18 => format!("{:?}", all.last_mut().map(|other| other.0 = item.0)),
            19 => {
                let mut tail = all.split_off(at);
                tail.reverse();
                format!("{:?}", all.append(&mut tail))
            }
            20 => format!("{:?}", all.truncate(all.len() - all.len() / 8)),
            22 if at < all.len() => format!("{:?}", all.swap_remove(at)),
            23 => format!("{:?}", all.resize(end.max(all.len() / 2) + 9, item)),
            24 => format!("{:?} {:?}", all.extend_from_slice(&[Item(2), Item(2)]), all.dedup()),
            21 => {
                all.sort();
                format!(
                    "{:?} {}",
                    all.binary_search(&item).is_ok(),
                    all.partition_point(|other| *other < item)
                )
            }
            _ => format!("{:?} {:?} {}", all.first(), all.get(at), all.contains(&item)),
        }
    }};
}

/// Makes the same random edit to a `Map` or a `BTreeMap`, and describes what it returned.
macro_rules! edit_map {
    ($all:expr, $seed:expr) => {{
        let all = $all;
        let mut rng = Rng::with_seed($seed);
        let item = Item(rng.i64(0..1_000));
        let key = rng.u16(..2_000);
        match rng.u8(..16) {
            0..3 => format!("{:?}", all.insert(key, item)),
            3..6 => format!("{:?}", all.remove(&key)),
            6 => format!("{:?}", all.get_mut(&key).map(|old| std::mem::replace(old, item))),
            7 => format!("{:?}", all.entry(key).and_modify(|other| other.0 += 1).or_default()),
            8 => format!("{:?} {:?}", all.pop_first(), all.pop_last()),
            9 => format!("{:?}", all.extend((key..).zip(items(rng.usize(..80))))),
            10 => format!("{:?}", all.retain(|other, _| other.abs_diff(key) > 40)),
            11 => format!("{:?}", all.values_mut().rev().take(20).for_each(|other| other.0 += 2)),
            12 => format!("{:?}", all.range(key..=key + 30).rev().collect::<Vec<_>>()),
            13 => {
                let mut tail = all.split_off(&key);
                format!("{} {:?}", tail.len(), all.append(&mut tail))
            }
            _ => format!(
                "{:?} {:?} {:?}",
                all.get(&key),
                all.first_key_value(),
                all.last_key_value()
            ),
        }
    }};
}

fn assert_list(list: &List<Item>, model: &[Item], rng: &mut Rng) {
    assert!(list.iter().eq(model) && list.iter().rev().eq(model.iter().rev()));
    let start = rng.usize(..=model.len());
    let end = rng.usize(start..=model.len());
    let mut ours = list.range(start..end);
    let mut theirs = model[start..end].iter();
    while ours.len() + theirs.len() > 0 {
        let skip = rng.usize(..40);
        assert_eq!((ours.nth(skip), ours.next_back()), (theirs.nth(skip), theirs.next_back()));
        assert_eq!((ours.nth_back(skip), ours.len()), (theirs.nth_back(skip), theirs.len()));
    }

    let numbers = || model.iter().map(|item| item.0);
    assert_eq!(list.all(|item| item.0 != 500), numbers().all(|n| n != 500));
    assert_eq!(list.any(|item| item.0 % 7 == 3), numbers().any(|n| n % 7 == 3));
    assert_eq!(list.count(|item| item.0 % 3 == 0), numbers().filter(|n| n % 3 == 0).count());
    assert_eq!(list.sum(|item| item.0), numbers().sum::<i64>());
    assert_eq!(
        (list.least(|item| item.0), list.greatest(|item| item.0)),
        (numbers().min(), numbers().max())
    );
    assert_eq!(list.all_adjacent(|a, b| a <= b), model.is_sorted());
    let limit = rng.i64(0..1_000);
    assert_eq!(list.count(|item| item.0 < limit), numbers().filter(|&n| n < limit).count());
}

fn assert_map(map: &Map<u16, Item>, model: &BTreeMap<u16, Item>, _: &mut Rng) {
    assert!(map.iter().eq(model) && map.keys().rev().eq(model.keys().rev()));
    let numbers = || model.iter().map(|(key, item)| item.0 + i64::from(*key));
    assert_eq!(map.all(|key, item| item.0 + i64::from(*key) != 900), numbers().all(|n| n != 900));
    assert_eq!(map.any(|key, _| *key == 7), model.contains_key(&7));
    assert_eq!(map.count(|_, item| item.0 > 9), model.values().filter(|item| item.0 > 9).count());
    assert_eq!(map.sum(|key, item| item.0 + i64::from(*key)), numbers().sum::<i64>());
    assert_eq!(map.least(|key, item| item.0 + i64::from(*key)), numbers().min());
    assert_eq!(map.greatest(|key, item| item.0 + i64::from(*key)), numbers().max());
    assert_eq!(map.all_adjacent(|(_, a), (_, b)| a <= b), model.values().is_sorted());
}

#[derive(Clone, Encapsulated)]
#[invariant(self.0.sum(|item| item.0) % 11 != 1)]
struct OurList(List<Item>);

#[derive(Clone, Encapsulated)]
#[invariant(self.0.iter().map(|item| item.0).sum::<i64>() % 11 != 1)]
struct StdList(Vec<Item>);

#[derive(Clone, Encapsulated)]
#[invariant(self.0.sum(|_, item| item.0) % 11 != 1)]
struct OurMap(Map<u16, Item>);

#[derive(Clone, Encapsulated)]
#[invariant(self.0.values().map(|item| item.0).sum::<i64>() % 11 != 1)]
struct StdMap(BTreeMap<u16, Item>);

macro_rules! assert_agreement {
    ($ours:ident, $theirs:ident, $start:expr, $edit:ident, $assert:ident) => {
        let [mut accepted, mut refused, mut panicked] = [0; 3];
        for seed in 0..24 {
            let mut rng = Rng::with_seed(seed);
            let length = [0, 20, 300, 700][seed as usize % 4];
            let mut ours = Capsule::new($ours($start(length).collect())).ok().unwrap();
            let mut theirs = Capsule::new($theirs($start(length).collect())).ok().unwrap();
            let mut snapshot = (ours.0.clone(), theirs.0.clone());
            for step in 0..250 {
                let edit = rng.u64(..);
                CLONES_LEFT.set(if rng.u8(..6) == 0 { rng.u32(..24) } else { u32::MAX });
                let result = catch_unwind(AssertUnwindSafe(|| {
                    ours.transform(|value| $edit!(&mut value.0, edit))
                }));
                CLONES_LEFT.set(u32::MAX);
                if let Ok(result) = result {
                    let expected = theirs.transform(|value| $edit!(&mut value.0, edit));
                    let result = result.map_err(|violation| violation.parts());
                    assert_eq!(
                        result,
                        expected.map_err(|violation| violation.parts()),
                        "seed {seed}, step {step}"
                    );
                    accepted += usize::from(result.is_ok());
                    refused += usize::from(result.is_err());
                } else {
                    panicked += 1;
                }
                $assert(&ours.0, &theirs.0, &mut rng);
                if step % 25 == 0 {
                    // The snapshot is unchanged by the edits so far. It is now edited too, with
                    // nodes that it alone owns.
                    for edit in [rng.u64(..), rng.u64(..), rng.u64(..)] {
                        $assert(&snapshot.0, &snapshot.1, &mut rng);
                        assert_eq!($edit!(&mut snapshot.0, edit), $edit!(&mut snapshot.1, edit));
                    }
                    $assert(&snapshot.0, &snapshot.1, &mut rng);
                    snapshot = (ours.0.clone(), theirs.0.clone());
                }
            }
        }
        assert!(
            accepted > 1_000 && refused > 100 && panicked > 100,
            "{accepted} {refused} {panicked}"
        );
    };
}

#[test]
fn a_list_agrees_with_a_vec() {
    assert_agreement!(OurList, StdList, items, edit_sequence, assert_list);
}

#[test]
fn a_map_agrees_with_a_btree_map() {
    assert_agreement!(
        OurMap,
        StdMap,
        |length| (0..).step_by(2).zip(items(length)),
        edit_map,
        assert_map
    );
}

#[test]
fn a_deep_list_grows_and_shrinks_and_survives_a_panic_in_clone() {
    let mut rng = Rng::with_seed(1);
    let mut list = List::new();
    let mut model = Vec::new();
    for step in 0..24_000 {
        let _shared = list.clone();
        CLONES_LEFT.set(if rng.u8(..8) == 0 { rng.u32(..20) } else { u32::MAX });
        let at = rng.usize(..=model.len());
        let _ = catch_unwind(AssertUnwindSafe(|| {
            if step < 10_000 {
                list.insert(at, Item(step));
                model.insert(at, Item(step));
            } else if at < model.len() {
                assert_eq!(list.remove(at), model.remove(at));
            }
        }));
        CLONES_LEFT.set(u32::MAX);
        assert_eq!(list.len(), model.len());
        if step % 500 == 0 {
            assert_list(&list, &model, &mut rng);
        }
    }
    assert!(list.is_empty() && list.first().is_none());
}

#[test]
fn they_serialise_compare_and_cross_threads_as_stds_do() {
    let list: List<u8> = serde_json::from_str("[1,2]").unwrap();
    let map: Map<String, List<u8>> = serde_json::from_str(r#"{"b":[],"a":[1,2]}"#).unwrap();
    assert_eq!(serde_json::to_string(&map).unwrap(), r#"{"a":[1,2],"b":[]}"#);
    assert_eq!(format!("{map:?}"), r#"{"a": [1, 2], "b": []}"#);
    assert!(map["a"] == list && list > map["b"]);
    let vec = Vec::from(list.clone());
    assert!(list == [1, 2] && list == vec);
    assert!(map.clone().into_keys().eq(["a", "b"]));
    assert_eq!(map.clone().into_values().next().unwrap(), list);
    assert!(crate::panic_of(|| list[2]).contains("the len is 2 but the index is 2"));

    let shared = &List::from_iter(0..10_000_u64);
    let sums = std::thread::scope(|scope| {
        [(); 4].map(|()| scope.spawn(|| shared.sum(|n| *n))).map(|thread| thread.join().unwrap())
    });
    assert_eq!(sums, [49_995_000; 4]);
    assert_eq!(std::thread::spawn(move || map.len()).join().unwrap(), 2);
}
