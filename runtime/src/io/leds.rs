//! Moving the values of a plane's LEDs, a window at a time. Nothing here latches them.

use core::ops::RangeInclusive;

use super::{Bus, Channel};
use crate::Led;
use crate::registers::window::{Patch, Window};
use crate::spec::{Cell, Code, Location, PlaneSpec, Spread, Target, WINDOW, byte_at, set_byte_at};

/// One instance of a plane.
#[derive(Clone, Copy)]
pub struct Instance {
    pub plane: &'static PlaneSpec,
    pub number: u8,
}

impl Instance {
    pub(super) const fn new(plane: &'static PlaneSpec, number: u8) -> Self {
        Self { plane, number }
    }

    /// Where this instance has the byte that the first has at `in_first`.
    fn location(self, in_first: Location) -> Location {
        in_first.repeated(self.plane.stride, self.number)
    }
}

impl<B: Bus<T::Protocol>, T: Target> Channel<'_, B, T> {
    /// Writes `leds`. Other LEDs in the same bytes come from `copy`, or else from the chip.
    pub(super) async fn write_leds<V: Code>(
        &mut self,
        instance: Instance,
        mut copy: Option<&mut [u8]>,
        leds: RangeInclusive<Led>,
        mut value: impl FnMut(Led) -> Option<V>,
    ) -> Result<(), B::Error> {
        let plane = instance.plane;
        for window in Window::over(plane, &leds) {
            let mut patch = Patch::gather(plane, window, &leds, &mut value);
            let at = instance.location(window.at);
            for index in 0..window.len {
                if plane.packed && patch.is_partial(index) {
                    let old = match &copy {
                        Some(copy) => byte_at(copy, window.offset + index),
                        None => self.read_byte(at.plus(index)).await?,
                    };
                    patch.complete(index, old);
                }
            }
            let mut done = 0;
            while let Some(run) = patch.next_run::<V>(done, self.window_limit()) {
                let byte = |index| patch.byte(run.start + index);
                self.write_run(at.plus(run.start), run.len(), byte).await?;
                done = run.end;
                if let Some(copy) = &mut copy {
                    run.for_each(|at| set_byte_at(copy, window.offset + at, patch.byte(at)));
                }
            }
        }
        Ok(())
    }

    /// Hands the value of each of `leds` to `found`.
    pub(super) async fn read_leds<V: Code>(
        &mut self,
        instance: Instance,
        leds: RangeInclusive<Led>,
        mut found: impl FnMut(Led, V),
    ) -> Result<(), B::Error> {
        let plane = instance.plane;
        for window in Window::over(plane, &leds) {
            let mut bytes = [0; WINDOW];
            let extent = window.groups::<V>(plane, &leds);
            let at = instance.location(window.at).plus(extent.start);
            self.read_run(at, bytes.get_mut(extent).unwrap_or_default())
                .await?;
            window.visit(plane, &leds, |index, led, cell| {
                found(led, plane.get(&bytes, index, cell));
            });
        }
        Ok(())
    }
}

/// Writes one LED. The type of the value picks the way, so that the future for a plane of bytes has
/// no room for a window.
#[allow(async_fn_in_trait)]
pub trait WriteOne {
    /// Writes `led`, which is in `cell`. If it shares a byte, the plane must be readable.
    async fn write_one<B: Bus<T::Protocol>, T: Target>(
        self,
        channel: Channel<'_, B, T>,
        instance: Instance,
        led: Led,
        cell: Cell,
    ) -> Result<(), B::Error>;
}

impl WriteOne for u8 {
    async fn write_one<B: Bus<T::Protocol>, T: Target>(
        self,
        mut channel: Channel<'_, B, T>,
        instance: Instance,
        _: Led,
        cell: Cell,
    ) -> Result<(), B::Error> {
        let at = instance.location(cell.location());
        let mut old = 0;
        if instance.plane.packed && cell.bits < 8 {
            old = channel.read_byte(at).await?;
        }
        let byte = instance.plane.insert(cell, old, self);
        channel.write_byte(at, byte).await
    }
}

impl<const PACKING: u8> WriteOne for Spread<PACKING> {
    async fn write_one<B: Bus<T::Protocol>, T: Target>(
        self,
        mut channel: Channel<'_, B, T>,
        instance: Instance,
        led: Led,
        _: Cell,
    ) -> Result<(), B::Error> {
        let value = |_| Some(self);
        channel.write_leds(instance, None, led..=led, value).await
    }
}
