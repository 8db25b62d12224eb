//! The fewest bus bytes that can take a display from one picture to another, by trying every plan.

use std::collections::BTreeMap;

use crate::subjects::{Page, Subject};

/// A message's bytes beside its data: the chip's address and the register's.
const OVERHEAD: usize = 2;

/// The picture's bytes by chip, page and address.
pub fn memory(subject: &Subject, frame: &[u8]) -> BTreeMap<(usize, Page, u8), u8> {
    let mut memory = BTreeMap::new();
    for (index, &value) in frame.iter().enumerate() {
        if let Some(place) = subject.place_of(index) {
            let key = (place.part, place.page, place.address);
            *memory.entry(key).or_default() |= match place.bit {
                Some(bit) => u8::from(value >= 128) << bit,
                None => value,
            };
        }
    }
    memory
}

/// The fewest bus bytes from the `old` picture to the `new` one.
///
/// `selected` has each chip's page, and `max_write` counts the register address.
pub fn floor(
    subject: &Subject,
    [old, new]: [&[u8]; 2],
    selected: &[Page],
    max_write: usize,
) -> usize {
    let (old, new) = (memory(subject, old), memory(subject, new));
    let mut total = 0;
    for (index, part) in subject.parts.iter().enumerate() {
        let max_data = if part.auto_increment {
            max_write - 1
        } else {
            1
        };
        let mut pages = Vec::new();
        for (page, block) in part.blocks {
            let differs = |&address: &u8| {
                let key = (index, *page, address);
                old.get(&key) != new.get(&key)
            };
            let changes: Vec<_> = block.clone().filter(differs).collect();
            total += cheapest_cover(&changes, max_data);
            pages.extend(changes.first().map(|_| *page));
        }
        pages.dedup();
        let page_changes = pages.iter().filter(|&&page| page != selected[index]);
        total += page_changes.count() * part.select_cost;
        if part.latch.is_some() && !pages.is_empty() {
            total += OVERHEAD + 1;
        }
    }
    total
}

/// Tries every way to cut the rising `addresses` into messages, remembering the best for each tail.
fn cheapest_cover(addresses: &[u8], max_data: usize) -> usize {
    let mut best = vec![0; addresses.len() + 1];
    for first in (0..addresses.len()).rev() {
        let lengths = addresses[first..]
            .iter()
            .map(|last| usize::from(last - addresses[first]) + 1);
        let plans = lengths
            .take_while(|&length| length <= max_data)
            .zip(&best[first + 1..]);
        let costs = plans.map(|(length, rest)| OVERHEAD + length + rest);
        best[first] = costs.min().unwrap();
    }
    best[0]
}

/// The cost if each message takes in all the changes that it can reach across gaps of up to two
/// bytes.
pub fn greedy_cover(addresses: &[u8], max_data: usize) -> usize {
    let Some(&first) = addresses.first() else {
        return 0;
    };
    let length = |last: u8| usize::from(last - first) + 1;
    let joins = |pair: &&[u8]| {
        usize::from(pair[1] - pair[0]) <= OVERHEAD + 1 && length(pair[1]) <= max_data
    };
    let last = addresses.windows(2).take_while(joins).count();
    OVERHEAD + length(addresses[last]) + greedy_cover(&addresses[last + 1..], max_data)
}
