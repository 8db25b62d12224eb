//! The fewest bus bytes that any driver could spend, worked out from the datasheets alone.

use std::collections::BTreeSet;

/// The bytes of a message before its data: the chip's address and the register's.
const OVERHEAD: usize = 2;

/// How a chip keeps its brightness values.
pub struct Memory {
    pub leds: usize,
    /// The page and register of an LED, by its rank in address order.
    pub place: fn(usize) -> (u8, usize),
    /// The bus bytes that select another page.
    pub page_change: usize,
    /// The most registers that one message may write.
    pub longest: usize,
    /// The bus bytes that make the chip show new values.
    pub latch: usize,
}

impl Memory {
    /// The fewest bytes for a series of frames, each given as the LEDs that change.
    /// The first page is selected at the start.
    pub fn floor(&self, frames: impl Iterator<Item = Vec<usize>>) -> usize {
        let mut total = 0;
        let (mut selected, _) = (self.place)(0);
        for changes in frames {
            let places: BTreeSet<_> = changes.into_iter().map(self.place).collect();
            let others: BTreeSet<_> = places
                .iter()
                .map(|&(page, _)| page)
                .filter(|&page| page != selected)
                .collect();
            for &page in [selected].iter().chain(&others) {
                let registers: Vec<_> = places
                    .iter()
                    .filter(|&&(its_page, _)| its_page == page)
                    .map(|&(_, register)| register)
                    .collect();
                total += self.cheapest_cover(&registers);
                selected = page;
            }
            total += others.len() * self.page_change;
            if !places.is_empty() {
                total += self.latch;
            }
        }
        total
    }

    /// The fewest bytes that write these registers of one page, which are in ascending order.
    ///
    /// `cheapest[n]` is the cost of the first `n` registers. For each register, every start is tried
    /// for the message that ends there.
    fn cheapest_cover(&self, registers: &[usize]) -> usize {
        let mut cheapest = vec![0];
        for (last, end) in registers.iter().enumerate() {
            let earliest =
                registers.partition_point(|first| end + 1 - first.min(end) > self.longest);
            let cost = |first: usize| cheapest[first] + OVERHEAD + end + 1 - registers[first];
            cheapest.push((earliest..=last).map(cost).min().unwrap_or(0));
        }
        cheapest[registers.len()]
    }
}
