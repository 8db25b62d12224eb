//! Which LEDs a call on a plane is about.

use core::ops::RangeInclusive;

use super::window::{Patch, Window};
use crate::access::PlaneKind;
use crate::spec::{Code, Edit, PlaneSpec, RegisterSpec, change_bits, rank};
use crate::{Error, Led, OutOfRange};

/// The `len` LEDs from `first` on, and a function that gives each one's position among them.
pub(crate) fn led_range<E>(
    plane: &PlaneSpec,
    first: Led,
    len: usize,
) -> Result<(RangeInclusive<Led>, impl Fn(Led) -> usize + Copy), Error<E>> {
    plane.cell(first).ok_or(Error::NoSuchLed(first))?;
    let last = match len.checked_sub(1) {
        Some(before) => plane.leds_from(first).nth(before),
        None => Some(Led::new(0, 0)),
    };
    let reason = &"the slice runs past the plane's last LED";
    let last = last.ok_or(OutOfRange::__new(reason))?;
    let start = rank(plane.segments, first);
    Ok((first..=last, move |led| rank(plane.segments, led) - start))
}

/// Refuses a write that covers only some LEDs of a byte which cannot be read back.
pub(crate) fn check_whole_bytes<P: PlaneKind, E>(
    leds: &RangeInclusive<Led>,
    value: impl Fn(Led) -> Option<P::Code>,
) -> Result<(), Error<E>> {
    let splits_a_byte = |window| Patch::gather(P::SPEC, window, leds, &value).has_partial();
    if P::SPEC.packed
        && P::REGISTER.is_none()
        && !P::SPEC.always_readable
        && Window::over(P::SPEC, leds).any(splits_a_byte)
    {
        return Err(Error::SharedByte);
    }
    Ok(())
}

/// New values for some LEDs in one instance of a register, where a plane is a field of it.
#[derive(Clone, Copy)]
pub(crate) struct FieldEdit {
    pub instance: u8,
    /// The bits to change, in bus order. Only a register that holds the brightness has a second byte.
    mask: [u8; 2],
    bits: [u8; 2],
}

impl FieldEdit {
    /// One edit for each instance of `register` that has one of `leds`.
    pub fn all<V: Code>(
        plane: &PlaneSpec,
        register: &RegisterSpec,
        leds: RangeInclusive<Led>,
        mut value: impl FnMut(Led) -> Option<V>,
    ) -> impl Iterator<Item = Self> {
        // The plane has one byte of each instance, or both if it is the brightness.
        let bytes = usize::from(plane.spans.last().map_or(0, |span| span.end));
        (0..bytes / V::PACKING.len()).filter_map(move |instance| {
            let instance = instance as u8;
            let first = usize::from(register.location(instance).address);
            let addresses = first..first + usize::from(register.size);
            let mut mask = [0; 2];
            let mut bits = [0; 2];
            for segment in plane.segments {
                segment.visit(&leds, &addresses, |led, cell| {
                    if let Some(code) = value(led) {
                        let ones = V::from_word(u16::MAX >> (16 - cell.bits));
                        plane.put(&mut mask, cell.byte - first, cell, ones);
                        plane.put(&mut bits, cell.byte - first, cell, code);
                    }
                });
            }
            (mask != [0; 2]).then_some(Self {
                instance,
                mask,
                bits,
            })
        })
    }

    /// The same change to the register's value.
    pub fn of(self, register: &'static RegisterSpec) -> Edit {
        let mask = register.assemble(&self.mask, 0);
        register.edit(self.instance, mask, register.assemble(&self.bits, 0))
    }

    /// Makes the edit in a copy of the plane, if there is one.
    pub fn remember(self, plane: &PlaneSpec, register: &RegisterSpec, copy: Option<&mut [u8]>) {
        let Some(copy) = copy else { return };
        let at = register.location(self.instance);
        for (index, (mask, bits)) in self.mask.into_iter().zip(self.bits).enumerate() {
            if let Some(offset) = plane.offset_of(at.plus(index)) {
                change_bits(copy, offset, mask, bits);
            }
        }
    }
}
