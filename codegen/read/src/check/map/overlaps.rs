//! Every address belongs to one register or plane.

use std::collections::BTreeMap;

use super::repeats;
use crate::check::Checker;
use crate::model::{Access, Packing, PageId, Register, Segment};
use crate::raw;
use crate::span::Span;

/// What has claimed each address so far.
#[derive(Default)]
pub struct AddressMap {
    /// The owner of each address on each page. No page means every page, and sorts first.
    taken: BTreeMap<(u8, Option<PageId>), Owner>,
    /// The lock of the page selector. It is kept apart, since a read-only register may share its
    /// address.
    pub(super) lock: Option<Owner>,
}

#[derive(Clone, PartialEq)]
pub(super) struct Owner {
    /// The owner as errors name it, such as "register `id`".
    pub what: String,
    pub span: Span,
    claimant: Claimant,
}

/// How an owner uses its addresses, which decides the help for an overlap.
#[derive(Clone, Copy, PartialEq)]
enum Claimant {
    /// Whole bytes.
    Bytes,
    /// The page selector or a read-only register of one byte, which may be at the lock's address.
    MayShareLock,
    /// LEDs that leave bits of their bytes over.
    Bits,
    /// LEDs of two bytes each, of which some bits are spare.
    Words,
    /// A brightness plane that has no bits to share.
    Picture,
}

impl AddressMap {
    /// The owner of an address on `page`, or on any page if there is none.
    pub(super) fn owner(&self, page: Option<PageId>, address: u8) -> Option<&Owner> {
        let Some(page) = page else {
            let ((found, _), owner) = self.taken.range((address, None)..).next()?;
            return (*found == address).then_some(owner);
        };
        self.taken
            .get(&(address, None))
            .or_else(|| self.taken.get(&(address, Some(page))))
    }
}

impl Checker<'_> {
    pub fn claim_paging(&mut self, paging: &raw::Paging) {
        self.claim(
            "the page selector",
            paging.select.span,
            [(None, paging.select.value)].into(),
            Claimant::MayShareLock,
        );
        if let Some(unlock) = &paging.unlock {
            let owner = Owner {
                what: "the lock of the page selector".to_owned(),
                span: unlock.address.span,
                claimant: Claimant::Bytes,
            };
            if *unlock.address == *paging.select {
                self.claim(
                    &owner.what,
                    owner.span,
                    [(None, *unlock.address)].into(),
                    Claimant::MayShareLock,
                );
            }
            self.addresses.lock = Some(owner);
        }
    }

    pub fn claim_register(&mut self, register: &Register, span: Span) {
        let bytes = repeats::offsets(register.repeat)
            .flat_map(|start| start..start + u32::from(register.size));
        let places = bytes
            .map(|byte| (register.page, register.address + byte as u8))
            .collect();
        let reads_lock =
            register.access == Access::ReadOnly && register.size == 1 && register.repeat.is_none();
        self.claim(
            &format!("register `{}`", register.about.name),
            span,
            places,
            if reads_lock {
                Claimant::MayShareLock
            } else {
                Claimant::Bytes
            },
        );
    }

    /// Takes the addresses of one segment. Other segments of the same plane may share them.
    pub fn claim_segment(
        &mut self,
        plane: &str,
        segment: &Segment,
        span: Span,
        places: Vec<(Option<PageId>, u8)>,
    ) {
        let what = format!("plane `{plane}`");
        let foreign = |&(page, address): &(_, _)| {
            self.addresses
                .taken
                .get(&(address, page))
                .is_none_or(|owner| owner.what != what)
        };
        let mut places: Vec<_> = places.into_iter().filter(foreign).collect();
        places.sort();
        places.dedup();
        let claimant = match (segment.packing, segment.bits) {
            (Packing::Word(_), ..16) => Claimant::Words,
            _ if plane == "brightness" => Claimant::Picture,
            (_, ..8) => Claimant::Bits,
            _ => Claimant::Bytes,
        };
        self.claim(&what, span, places, claimant);
    }

    /// Takes each of `places` that is free, and reports each other owner once.
    fn claim(
        &mut self,
        what: &str,
        span: Span,
        places: Vec<(Option<PageId>, u8)>,
        claimant: Claimant,
    ) {
        let lock = self
            .chip
            .paging
            .and_then(|paging| paging.unlock)
            .filter(|_| claimant != Claimant::MayShareLock);
        let mut reported = Vec::new();
        for (page, address) in places {
            let at_lock = self
                .addresses
                .lock
                .as_ref()
                .filter(|_| lock.is_some_and(|lock| lock.address == address));
            let Some(other) = at_lock.or_else(|| self.addresses.owner(page, address)) else {
                let what = what.to_owned();
                self.addresses.taken.insert(
                    (address, page),
                    Owner {
                        what,
                        span,
                        claimant,
                    },
                );
                continue;
            };
            if reported.contains(&other.span) {
                continue;
            }
            reported.push(other.span);
            // Of all owners, only the page selector has no name in backticks.
            let is_selector = !other.what.contains('`');
            let help = if at_lock.is_some() {
                "only a read-only register of one byte may share the lock's address"
            } else if is_selector {
                "the selector is there on every page; choose another address"
            } else if claimant == Claimant::Words || other.claimant == Claimant::Words {
                "check both addresses and pages; to use the spare bits, declare each LED's two bytes as one \
                 register with `size = 2` and a `count`, and name its fields in each plane's `field`"
            } else if claimant == Claimant::Bits && other.claimant != Claimant::Picture {
                "check both addresses and pages; to share the byte, declare its bits as fields of one register, \
                 and name the LEDs' field in the plane's `field`"
            } else if self.chip.pages.is_empty() {
                "check both addresses, with their sizes and strides"
            } else {
                "check both addresses and pages; what has no `page` is on every page"
            };
            self.report
                .error(
                    span,
                    format!("{what} overlaps {} at {address:#04X}", other.what),
                )
                .label(what)
                .conflicts_with(other.span, other.what.clone())
                .help(help);
        }
    }

    /// Checks that the register byte has room for the increment flag above every address.
    pub fn check_increment_flag(&self, raw: &raw::Chip) {
        let flag = raw.i2c.as_ref().and_then(|i2c| i2c.increment_flag.as_ref());
        let Some(flag) = flag.filter(|flag| flag.value != 0) else {
            return;
        };
        let lock = self
            .chip
            .paging
            .and_then(|paging| Some(paging.unlock?.address));
        let last = self.addresses.taken.iter().next_back();
        let last = last.map(|(&(address, _), owner)| (address, owner));
        let lock = lock.zip(self.addresses.lock.as_ref());
        if let Some((address, owner)) = last
            .into_iter()
            .chain(lock)
            .max_by_key(|&(address, _)| address)
            && address >> flag.trailing_zeros() != 0
        {
            self.report
                .error(
                    flag.span,
                    format!("the flag leaves no room for the address {address:#04X}"),
                )
                .also(owner.span, owner.what.clone())
                .help(
                    "the flag's bits are above those of every address; write addresses without it",
                );
        }
    }
}
