//! An external merge sort, for more items than memory should hold.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::{io, iter};

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::spool::Spool;

pub struct Sorter<T> {
    /// About how many bytes of items are sorted in memory at a time.
    run_bytes: usize,
    used_bytes: usize,
    items: Vec<T>,
    runs: Vec<Spool<T>>,
}

impl<T: Ord + Serialize + DeserializeOwned> Sorter<T> {
    pub fn new(run_bytes: usize) -> Self {
        Self {
            run_bytes,
            used_bytes: 0,
            items: Vec::new(),
            runs: Vec::new(),
        }
    }

    /// Adds an item that owns `heap_bytes` of memory besides its own size.
    pub fn push(&mut self, item: T, heap_bytes: usize) -> io::Result<()> {
        self.items.push(item);
        self.used_bytes += size_of::<T>() + heap_bytes;
        if self.used_bytes >= self.run_bytes {
            self.end_run()?;
        }
        Ok(())
    }

    fn end_run(&mut self) -> io::Result<()> {
        self.items.sort_unstable();
        let mut run = Spool::default();
        self.items.drain(..).try_for_each(|item| run.push(&item))?;
        self.runs.push(run);
        self.used_bytes = 0;
        Ok(())
    }

    pub fn sorted(&mut self) -> io::Result<impl Iterator<Item = io::Result<T>>> {
        self.end_run()?;
        let runs = self.runs.iter_mut().map(Spool::read);
        let mut runs = runs.collect::<io::Result<Vec<_>>>()?;
        let mut heads = BinaryHeap::new();
        for (at, run) in runs.iter_mut().enumerate() {
            heads.extend(run.next().transpose()?.map(|item| Reverse((item, at))));
        }
        Ok(iter::from_fn(move || {
            let Reverse((least, at)) = heads.pop()?;
            Some(runs[at].next().transpose().map(|next| {
                heads.extend(next.map(|item| Reverse((item, at))));
                least
            }))
        }))
    }
}

#[test]
fn runs_of_any_length_are_merged() {
    let mut random = fastrand::Rng::with_seed(3);
    for run_bytes in [1, 7, 100, 10_000] {
        let mut numbers: Vec<_> = (0..500).map(|_| random.u16(..300)).collect();
        let mut sorter = Sorter::new(run_bytes);
        for &number in &numbers {
            sorter.push(number, 0).unwrap();
        }
        numbers.sort_unstable();
        let sorted: Vec<_> = sorter.sorted().unwrap().map(Result::unwrap).collect();
        assert_eq!(sorted, numbers);
    }
}
