//! Items that repeat, and where each instance is.
//!
//! A register or a plane repeats either by itself, at successive addresses, or with its page, at
//! the same address on successive pages. It never does both. The methods here hide the difference.

use super::{Chip, EnumId, Name, PageId, PlaneId, RegisterId};

/// How an item repeats. The stride counts page values for a page, addresses for a register or a
/// plane, and bits for a field.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Repeat {
    /// The number of instances, from 1 to 256.
    pub count: u16,
    pub stride: u8,
    /// The enum that names the instances. Its codes are exactly `0..count`, one to a value.
    pub index: Option<EnumId>,
}

/// The page value and the address of one instance of an item. No page means every page.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Location {
    pub page: Option<u8>,
    pub address: u8,
}

impl Chip {
    /// The selector value of one instance of a page. A page that does not repeat ignores `instance`.
    pub fn page_value(&self, page: Option<PageId>, instance: u16) -> Option<u8> {
        let page = &self[page?];
        let stride = page.repeat.map_or(0, |repeat| repeat.stride);
        Some(page.value + (u16::from(stride) * instance) as u8)
    }

    /// How a register repeats, by itself or with its page, and the name of what repeats.
    pub fn register_repeat(&self, id: RegisterId) -> Option<(Repeat, &Name)> {
        let register = &self[id];
        let own = register.repeat.map(|repeat| (repeat, &register.about.name));
        own.or_else(|| self.page_repeat(register.page))
    }

    /// How a plane repeats, by itself or with its page, and the name of what repeats.
    pub fn plane_repeat(&self, id: PlaneId) -> Option<(Repeat, &Name)> {
        let plane = &self[id];
        let own = plane.repeat.map(|repeat| (repeat, &plane.about.name));
        own.or_else(|| self.page_repeat(plane.segments.first()?.page))
    }

    /// The step from one instance of a plane to the next, in page values and in addresses.
    pub fn plane_stride(&self, id: PlaneId) -> (u8, u8) {
        match (self[id].repeat, self.plane_repeat(id)) {
            (Some(own), _) => (0, own.stride),
            (None, of_page) => (of_page.map_or(0, |(repeat, _)| repeat.stride), 0),
        }
    }

    fn page_repeat(&self, page: Option<PageId>) -> Option<(Repeat, &Name)> {
        let page = &self[page?];
        Some((page.repeat?, &page.about.name))
    }

    /// The number of instances of a register, which is 1 unless it or its page repeats.
    pub fn register_count(&self, id: RegisterId) -> u16 {
        self.register_repeat(id)
            .map_or(1, |(repeat, _)| repeat.count)
    }

    /// The number of instances of a plane, which is 1 unless it or its page repeats.
    pub fn plane_count(&self, id: PlaneId) -> u16 {
        self.plane_repeat(id).map_or(1, |(repeat, _)| repeat.count)
    }

    /// The first byte of one instance of a register.
    pub fn register_location(&self, id: RegisterId, instance: u16) -> Location {
        let register = &self[id];
        let stride = register.repeat.map_or(0, |repeat| repeat.stride);
        Location {
            page: self.page_value(register.page, instance),
            address: register.address + (u16::from(stride) * instance) as u8,
        }
    }
}
