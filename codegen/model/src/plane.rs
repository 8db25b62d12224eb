//! Planes. A plane holds one value for each LED, such as its brightness or its enable bit.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::{
    About, Access, ByField, ByteOrder, Cell, Condition, EnumId, FieldRef, Led, Packing, PageId,
    Repeat, Segment,
};

/// One value for each LED, in segments or in a field of a register.
#[derive(Clone, Debug, PartialEq)]
pub struct Plane {
    pub about: About,
    /// At most one plane has each role. A chip with planes has a brightness plane.
    pub role: Option<Role>,
    pub access: Access,
    /// The plane's instances at successive addresses, each of which ends before the next begins. A
    /// plane on a repeated page has none.
    pub repeat: Option<Repeat>,
    /// Each LED's code after power-up, or `None` if that is undefined.
    pub reset: Option<u8>,
    /// The register field that holds the plane, if the plane has no bytes of its own.
    ///
    /// The field has an element for each LED of the brightness plane, row by row. Its register is a
    /// setting that has no `needs` and no hazard, and has one byte unless the brightness is in it
    /// too. No rule names the field, no fill names the plane, and latches name the register.
    pub field: Option<FieldRef>,
    /// The register field that holds each LED's brightness, if that has more than 8 bits and shares
    /// two bytes with other fields. A brightness plane never has a `field`.
    ///
    /// The register is a readable setting with an instance for each LED. Its other fields go to the
    /// chip with the picture, and any of them may be the `field` of another plane.
    pub in_register: Option<FieldRef>,
    /// The enum that names the codes, which fits the segments' bits. Among the planes with a role,
    /// only a scaling plane that is a field has one, and its amounts are 0 to 255.
    pub values: Option<EnumId>,
    /// In an enable plane of several bits, the code that `true` writes. It is never zero, which is
    /// off.
    pub on: Option<u8>,
    /// The unused addresses that a burst may write zeros to.
    pub write_holes: Option<Holes>,
    /// The conditions without which a read gives garbage.
    pub read_needs: Vec<Condition>,
    /// The plane's rectangles of LEDs. There is at least one, and no LED is in two. If one is on a
    /// repeated page, all are on that page.
    pub segments: Vec<Segment>,
    /// In a windowed plane, the integer field that takes the number of the SW line to show.
    pub sw_select: Option<FieldRef>,
    /// How many bits of a value count, in a plane with more than 8 bits for an LED. It is 8 at
    /// least.
    pub width: Option<ByField<u8>>,
}

/// A choice among a plane's holes, which are the unused addresses between its LEDs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Holes {
    /// The holes between the first and the last LED of a page.
    All,
    /// The holes between the first and the last LED of a segment.
    WithinSegments,
}

/// What a plane does to its LEDs. A plane with a role is writable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The picture. An LED has 8 bits or 1, and only in this plane may segments differ in that. Or
    /// every LED has 10, 12 or 16 bits with one packing, and then the plane does not repeat.
    Brightness,
    /// An LED whose code is zero stays dark.
    Enable,
    /// An LED's current is in proportion to its value.
    Scaling,
}

impl Plane {
    pub fn cell(&self, led: Led) -> Option<Cell> {
        self.segments.iter().find_map(|segment| segment.cell(led))
    }

    pub fn cells(&self) -> impl Iterator<Item = (Led, Cell)> {
        self.segments.iter().flat_map(Segment::cells)
    }

    /// The ranges of addresses from a first LED to a last, which contain `holes`: one range for
    /// each page, or one for each segment.
    pub fn extents(&self, holes: Holes) -> Vec<(Option<PageId>, RangeInclusive<u8>)> {
        let mut extents = BTreeMap::new();
        for (number, segment) in self.segments.iter().enumerate() {
            let key = (
                segment.page,
                (holes == Holes::WithinSegments).then_some(number),
            );
            let (first, last) = extents.entry(key).or_insert((u8::MAX, 0));
            for address in segment.addresses() {
                *first = address.min(*first);
                *last = address.max(*last);
            }
        }
        let extents = extents.into_iter();
        extents
            .map(|((page, _), (first, last))| (page, first..=last))
            .collect()
    }

    /// The ranges of addresses within which a burst may write zeros to the holes.
    pub fn burst_extents(&self) -> Vec<(Option<PageId>, RangeInclusive<u8>)> {
        self.write_holes
            .map_or(Vec::new(), |holes| self.extents(holes))
    }

    /// The bits of one LED's value as a program gives it. A brightness has eight at least, even for
    /// an LED that is only on or off.
    pub fn value_bits(&self) -> u8 {
        if self.role == Some(Role::Brightness) {
            self.segments[0].bits.max(8)
        } else if self.on.is_some() {
            1
        } else {
            self.segments[0].bits
        }
    }

    /// Each LED with its cell, and again with the cell of each twin.
    pub fn places(&self) -> impl Iterator<Item = (Led, Cell)> {
        self.segments.iter().flat_map(Segment::places)
    }

    /// The offsets in bits at which each LED's value must be written again.
    pub fn twins(&self) -> &[u16] {
        &self.segments[0].twins
    }

    /// The offsets of the twins, such as "+01, +10, +10.1": bytes in hex, and any further bits
    /// after a dot.
    pub fn twins_in_words(&self) -> Option<String> {
        let words = self.twins().iter().map(|bits| match bits % 8 {
            0 => format!("+{:02X}", bits / 8),
            bit => format!("+{:02X}.{bit}", bits / 8),
        });
        (!self.twins().is_empty()).then(|| words.collect::<Vec<_>>().join(", "))
    }

    /// Whether the plane scales each LED in the 256 steps that a white balance takes.
    pub fn is_fine_scaling(&self) -> bool {
        self.role == Some(Role::Scaling) && self.field.is_none() && self.value_bits() == 8
    }

    pub fn packing(&self) -> Packing {
        self.segments[0].packing
    }

    /// What is at the address of an LED that takes more than a byte.
    pub fn packing_in_words(&self) -> Option<&'static str> {
        match self.packing() {
            Packing::Byte => None,
            Packing::Word(ByteOrder::Little) => Some("the low byte, which the high byte follows"),
            Packing::Word(ByteOrder::Big) => Some("the high byte, which the low byte follows"),
            Packing::Pairs => {
                Some("the high byte; after each two comes a byte with their low four bits")
            }
        }
    }

    /// The distance in addresses from the plane's first instance to its last.
    pub fn reach(&self) -> u8 {
        self.repeat.map_or(0, |repeat| {
            ((repeat.count - 1) * u16::from(repeat.stride)) as u8
        })
    }

    pub fn is_always_readable(&self) -> bool {
        self.access.readable() && self.read_needs.is_empty()
    }

    /// Whether the chip shows only some of the plane's LEDs at a time.
    pub fn is_windowed(&self) -> bool {
        self.sw_select.is_some()
            || self
                .segments
                .iter()
                .any(|segment| !segment.select.is_empty())
    }
}
