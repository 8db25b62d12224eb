//! The instances of a plane that repeats by address follow each other within their page.

use crate::check::Checker;
use crate::check::map::repeats;
use crate::model::{Holes, Plane};
use crate::raw;

impl Checker<'_> {
    /// The plane with the instances that `raw` gives it.
    pub(super) fn repeated(&self, mut plane: Plane, raw: &raw::Plane) -> Option<Plane> {
        let extents = plane.extents(Holes::All);
        let length = extents.iter().map(|(_, addresses)| addresses.len()).max()?;
        let length = u8::try_from(length).unwrap_or(u8::MAX);
        plane.repeat = self.repeat(&raw.count, &raw.stride, &raw.index, length)?;
        let (Some(repeat), Some(count)) = (plane.repeat, &raw.count) else {
            return Some(plane);
        };
        let last = extents
            .iter()
            .map(|(_, addresses)| *addresses.end())
            .max()?;
        let mut pages = extents.iter().filter_map(|&(page, _)| page);
        let (problem, help) = if pages.any(|page| self.chip[page].repeat.is_some()) {
            (
                "already repeats with its page",
                "remove one of the two counts",
            )
        } else if plane.value_bits() > 8 {
            (
                "has more than 8 bits for an LED, so it cannot repeat",
                "remove `count`",
            )
        } else if u32::from(last) + repeats::reach(plane.repeat) > 0xFF {
            ("runs past address 0xFF", "check `count` and `stride`")
        } else {
            for segment in &mut plane.segments {
                segment.stride = repeat.stride;
            }
            return Some(plane);
        };
        let title = format!("plane `{}` {problem}", plane.about.name);
        self.report.error(count.span, title).help(help).fail()
    }
}
