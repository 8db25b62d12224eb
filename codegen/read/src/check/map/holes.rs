//! The holes that a burst may overwrite with zeros belong to nothing else.

use super::repeats;
use crate::check::Checker;
use crate::model::Holes;
use crate::raw;

impl Checker<'_> {
    pub fn check_holes(&self, raw: &raw::Chip) {
        for (name, raw) in raw.plane.iter() {
            let (Some(position), Some(given)) =
                (self.names.planes.position(name), &raw.write_holes)
            else {
                continue;
            };
            let plane = &self.chip.planes[position];
            let what = format!("plane `{name}`");
            let lock = self.chip.paging.and_then(|paging| paging.unlock);
            let owner = |page, address| match lock {
                Some(lock) if lock.address == address => self.addresses.lock.as_ref(),
                _ => self
                    .addresses
                    .owner(page, address)
                    .filter(|owner| owner.what != what),
            };
            let intruder = |holes| {
                let mut extents = plane.extents(holes).into_iter();
                extents.find_map(|(page, addresses)| {
                    let moved =
                        |offset| addresses.clone().map(move |address| address + offset as u8);
                    repeats::offsets(plane.repeat)
                        .flat_map(moved)
                        .find_map(|address| owner(page, address))
                })
            };
            if let Some(other) = plane.write_holes.and_then(intruder) {
                let help = match intruder(Holes::WithinSegments) {
                    Some(_) => "remove `write_holes`",
                    None => "write `write_holes = \"within_segments\"`, or remove it",
                };
                self.report
                    .error(
                        given.key,
                        format!("{} lies between the LEDs of {what}", other.what),
                    )
                    .also(other.span, "a burst would overwrite this")
                    .help(help);
            }
        }
    }
}
