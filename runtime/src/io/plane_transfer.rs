//! Moving the values of many LEDs, a window at a time.
#![allow(missing_docs)]

use super::{Io, Outcome, steps, wire};
use crate::spec::{Cell, PlaneSpec, byte_at, cells, set_byte_at};
use crate::window::{Patch, WINDOW, Window};
use crate::{Error, Led};

/// One instance of a plane.
#[derive(Clone, Copy)]
pub struct Instance {
    pub plane: &'static PlaneSpec,
    pub number: u8,
}

impl Instance {
    /// Notes that an LED is about to get `code`, for a display's picture and power estimate.
    #[inline(always)]
    fn expect(self, target: &mut impl Io, code: u8) {
        target.port().picture_lost |= self.plane.is_brightness;
        if let Some(ceiling) = self
            .plane
            .ceiling_slot
            .and_then(|slot| target.copies_mut().get_mut(usize::from(slot)))
        {
            *ceiling = code.max(*ceiling);
        }
    }
}

io!(
    #[inline(always)]
    fn latch<T: Io>(target: &mut T, plane: &PlaneSpec) -> Outcome<T> {
        match plane.latch {
            Some(trigger) => wait!(steps::touch(target, trigger)),
            None => Ok(()),
        }
    }
);

io!(
    /// Writes one LED. If it shares its byte, the plane is readable.
    #[inline(always)]
    pub fn write_one<T: Io>(target: &mut T, instance: Instance, led: Led, value: u8) -> Outcome<T> {
        let plane = instance.plane;
        let cell = plane.cell(led).ok_or(Error::NoSuchLed(led))?;
        let at = cell.location().pages_on(plane.pages_to(instance.number));
        target.ready()?;
        let shares_byte = plane.packed && cell.bits < 8;
        let old = if shares_byte {
            wait!(wire::fetch_byte(target, at)).map_err(Error::Bus)?
        } else {
            0
        };
        instance.expect(target, value);
        wait!(wire::send_byte(target, at, plane.insert(cell, old, value))).map_err(Error::Bus)?;
        wait!(latch(target, plane))
    }
);

io!(
    /// Writes those of `leds` that `value` has something for. Other LEDs in the same bytes come
    /// from `copy`, or else from the chip.
    pub fn write_many<T: Io>(
        target: &mut T,
        instance: Instance,
        mut copy: Option<&mut [u8]>,
        leds: impl Iterator<Item = (Led, Cell)> + Clone,
        mut value: impl FnMut(usize, Led) -> Option<u8>,
    ) -> Outcome<T> {
        let plane = instance.plane;
        target.ready()?;
        for window in Window::all(plane) {
            let value =
                |position, led| value(position, led).inspect(|&code| instance.expect(target, code));
            let Some(mut patch) = Patch::gather(plane, window, leds.clone(), value) else {
                continue;
            };
            let at = window.at.pages_on(plane.pages_to(instance.number));
            for index in 0..window.len {
                if plane.packed && patch.is_partial(index) {
                    let old = match &copy {
                        Some(copy) => byte_at(copy, window.offset + index),
                        None => {
                            wait!(wire::fetch_byte(target, at.plus(index))).map_err(Error::Bus)?
                        }
                    };
                    patch.complete(index, old);
                }
            }
            let mut done = 0;
            while let Some(run) = patch.next_run(done) {
                let byte = |_: &[u8], index| patch.byte(run.start + index);
                wait!(wire::send_burst(
                    target,
                    at.plus(run.start),
                    run.len(),
                    byte
                ))
                .map_err(Error::Bus)?;
                done = run.end;
                if let Some(copy) = &mut copy {
                    run.for_each(|index| {
                        set_byte_at(copy, window.offset + index, patch.byte(index))
                    });
                }
            }
        }
        wait!(latch(target, plane))
    }
);

io!(
    /// Gives every LED one value, which `restore` then brings back.
    pub fn fill<T: Io>(
        target: &mut T,
        plane: &'static PlaneSpec,
        number: u8,
        value: u8,
    ) -> Outcome<T> {
        wait!(write_many(
            target,
            Instance { plane, number },
            None,
            cells(plane.segments),
            |_, _| Some(value)
        ))?;
        if let Some(slot) = plane.fill_slot {
            set_byte_at(
                target.copies_mut(),
                usize::from(slot) + usize::from(number),
                value,
            );
        }
        // Another instance may hold more.
        if let (Some(slot), 0) = (plane.ceiling_slot, plane.page_stride) {
            set_byte_at(target.copies_mut(), slot.into(), value);
        }
        Ok(())
    }
);

io!(
    /// Hands the value of each of `leds` to `found`, with its position among them.
    pub fn read_many<T: Io>(
        target: &mut T,
        Instance { plane, number }: Instance,
        leds: impl Iterator<Item = (Led, Cell)> + Clone,
        mut found: impl FnMut(&[u8], usize, Led, u8),
    ) -> Outcome<T> {
        target.ready()?;
        for (condition, error) in plane.read_needs {
            let register = condition.field.register;
            let value = match register.readable {
                true => wait!(steps::read(target, register, 0))?,
                false => register.copy(target.copies(), 0),
            };
            if !condition.holds_for(value) {
                return Err(Error::Forbidden(*error));
            }
        }
        for window in Window::all(plane) {
            let mut bytes = [0; WINDOW];
            let extent = window.extent(leds.clone());
            let at = window
                .at
                .pages_on(plane.pages_to(number))
                .plus(extent.start);
            let Some(data @ [_, ..]) = bytes.get_mut(extent) else {
                continue;
            };
            wait!(wire::fetch(target, at, data)).map_err(Error::Bus)?;
            for (position, (led, cell)) in leds.clone().enumerate() {
                if let Some(index) = window.index_of(cell) {
                    found(
                        target.copies(),
                        position,
                        led,
                        plane.extract(cell, byte_at(&bytes, index)),
                    );
                }
            }
        }
        Ok(())
    }
);
