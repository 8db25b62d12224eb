//! A *deep* plane, which has more than eight bits for an LED, says how its bytes hold them, and how
//! many count.

use std::collections::HashMap;

use crate::check::wording::pins;
use crate::check::{Checker, optional};
use crate::convert::At;
use crate::model::{ByField, ByteOrder, Packing, Segment};
use crate::raw;
use crate::span::Span;

impl Checker<'_> {
    pub(super) fn packing(&self, plane: &At<raw::Plane>) -> Option<Packing> {
        let Some(bits) = plane
            .get()?
            .bits
            .as_ref()
            .filter(|bits| is_deep(bits.value))
        else {
            let needed = "`bits` of 10, 12 or 16 beside it";
            self.reject_key(&plane.byte_order, "byte_order", needed);
            self.reject_key(&plane.packing, "packing", "`bits = 12` beside it");
            self.reject_key(&plane.width, "width", needed);
            return Some(Packing::Byte);
        };
        let (span, title, help) = match (&plane.byte_order, &plane.packing) {
            (Some(order), None) => {
                return Some(Packing::Word(match order.get()? {
                    raw::ByteOrder::Big => ByteOrder::Big,
                    raw::ByteOrder::Little => ByteOrder::Little,
                }));
            }
            (None, Some(packing)) if bits.value == 12 => {
                return packing.get().map(|raw::Packing::Pairs| Packing::Pairs);
            }
            (None, Some(packing)) => (
                packing.key,
                "only values of 12 bits go in pairs",
                "write `bits = 12`, or `byte_order` in place of `packing`",
            ),
            (Some(order), Some(_)) => (
                order.key,
                "the bytes of a pair have an order of their own",
                "remove `byte_order` or `packing`",
            ),
            (None, None) => (
                bits.span,
                "nothing says how bytes hold these values",
                "add `byte_order = \"little\"` or \"big\", or `packing = \"pairs\"`",
            ),
        };
        self.report.error(span, title).help(help).fail()
    }

    /// How many bits of a value count. The inner `None` is for a plane of at most eight bits.
    pub(super) fn width(&self, plane: &raw::Plane, first: &Segment) -> Option<Option<ByField<u8>>> {
        if plane.width.is_none() {
            self.reject_key(&plane.depends_on, "depends_on", "`width`");
        }
        if first.packing == Packing::Byte {
            return Some(None);
        }
        let check = |&width: &u8, span| match width {
            8.. if width <= first.bits => Some(width),
            _ => self
                .report
                .error(span, format!("{width} bits cannot count here"))
                .help(format!("write a number from 8 to {}", first.bits))
                .fail(),
        };
        let width = optional(&plane.width, |width| {
            self.by_field(width, &plane.depends_on, check)
        })?;
        Some(width.or(Some(ByField::Fixed(first.bits))))
    }

    /// Checks that a deep plane does not repeat, that its values all begin at the same bit, and
    /// that its groups of bytes do not overlap.
    pub(super) fn check_groups(&self, placed: &[(&Segment, Span)]) -> Option<()> {
        let mut groups = HashMap::new();
        let first = placed[0].0;
        for &(segment, span) in placed
            .iter()
            .filter(|(segment, _)| segment.packing != Packing::Byte)
        {
            if segment
                .page
                .is_some_and(|page| self.chip[page].repeat.is_some())
            {
                return self
                    .report
                    .error(span, "frames cannot have more than 8 bits for an LED")
                    .help("put the plane on a page that does not repeat")
                    .fail();
            }
            for (led, cell) in segment.places() {
                let start = *cell.addresses().start();
                let mut others = cell.addresses();
                let (problem, help) =
                    if others.any(|at| *groups.entry((cell.page, at)).or_insert(start) != start) {
                        (
                            "is among the bytes of another LED",
                            "check `address` and the strides",
                        )
                    } else if cell.packing != Packing::Pairs
                        && u16::from(cell.shift) != first.position % 8
                    {
                        (
                            "begins at another bit than the first LED",
                            "give each segment the same `bit`, and steps of whole bytes",
                        )
                    } else {
                        continue;
                    };
                let title = format!("{} {problem}", pins(led));
                return self.report.error(span, title).help(help).fail();
            }
        }
        Some(())
    }
}

pub(super) fn is_deep(bits: u8) -> bool {
    matches!(bits, 10 | 12 | 16)
}

/// The problem and the help, if an LED of `segment` cannot be at this `position` in bits.
pub(super) fn position_problem(
    segment: &Segment,
    position: i32,
) -> Option<(&'static str, &'static str)> {
    let bit = position % 8;
    let len = i32::from(segment.packing.group_len());
    let first = position.div_euclid(8) - i32::from(segment.packing == Packing::Pairs && bit != 0);
    let steps = "check `bit`, `bits` and the steps";
    match segment.packing {
        _ if first < 0 || first + len > 256 => Some((
            "falls outside the addresses 0x00 to 0xFF",
            "check `address` and the strides",
        )),
        Packing::Pairs if bit % 4 != 0 => Some((
            "is neither the first nor the second of a pair",
            "the first is at bit 0, and the second 12 bits on",
        )),
        Packing::Byte if bit + i32::from(segment.bits) > 8 => Some(("straddles two bytes", steps)),
        Packing::Word(_) if bit + i32::from(segment.bits) > 16 => {
            Some(("straddles three bytes", steps))
        }
        _ => None,
    }
}
