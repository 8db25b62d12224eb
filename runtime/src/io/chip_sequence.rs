//! The operations on registers that handles and sequences are made of.

use core::marker::PhantomData;

use super::{Bus, DelayNs, Link, Outcome, channel};
use crate::Error;
use crate::spec::{
    AnyChip, ByField, Bytes, ChipSpec, Due, Edit, Location, Protocol, RegisterSpec, Trigger,
    all_hold, copy_bytes,
};
use crate::state::State;

/// Where a byte goes on the chip, and where its copy goes. It is one word, and so one argument.
#[derive(Clone, Copy)]
struct Destination {
    at: Location,
    /// The slot is beyond the copies if the byte has none.
    slot: u16,
}

/// Writes a byte for the caller, with all the bookkeeping, so that each use is only a call.
// blocking: #[inline(never)]
async fn write_byte<B: Bus<P>, P: Protocol, C: Bytes>(
    bus: &mut B,
    State { port, copies }: &mut State<C>,
    chip: &'static ChipSpec,
    Destination { at, slot }: Destination,
    byte: u8,
) -> Outcome<(), B::Error> {
    port.ready(chip)?;
    let due = port.begin_write();
    let chip = AnyChip::<P>(chip, PhantomData);
    let written = channel::write_byte(bus, &mut port.endpoint, chip, at, byte).await;
    written.map_err(Error::Bus)?;
    port.due = due;
    if let Some(copy) = copies.as_mut().get_mut(usize::from(slot)) {
        *copy = byte;
    }
    Ok(())
}

impl<B: Bus<P>, P: Protocol, C: Bytes> Link<'_, B, P, C> {
    #[inline(always)]
    pub async fn read(&mut self, register: &RegisterSpec, instance: u8) -> Outcome<u32, B::Error> {
        self.state.port.ready(self.chip)?;
        let at = register.location(instance);
        if register.size == 1 {
            return self.read_byte(at).await.map(u32::from);
        }
        let mut bytes = [0; 4];
        let data = bytes.get_mut(..register.size.into()).unwrap_or_default();
        let read = self.channel().read_run(at, data).await;
        read.map_err(Error::Bus)?;
        Ok(register.assemble(&bytes, 0))
    }

    #[inline(always)]
    pub(super) async fn write(
        &mut self,
        register: &RegisterSpec,
        instance: u8,
        value: u32,
    ) -> Outcome<(), B::Error> {
        let at = register.location(instance);
        if register.size == 1 && register.mark.is_none() && register.clears_on_one == 0 {
            let slot = register
                .offset(instance)
                .map_or(u16::MAX, |slot| slot as u16);
            let to = Destination { at, slot };
            return write_byte(self.bus, self.state, self.chip, to, value as u8).await;
        }
        self.state.port.ready(self.chip)?;
        register.stop_skipping(self.state.copies.as_mut());
        if register.brightness != 0 {
            self.state.port.due.insert(Due::LOST);
        }
        if register.size == 1 {
            self.write_byte(at, value as u8).await?;
        } else {
            let due = self.state.port.begin_write();
            let byte = |index| register.byte(value, index);
            let bytes = [byte(0), byte(1), byte(2), byte(3)];
            let len = register.size.into();
            let written = self.channel().write_word(at, bytes, len).await;
            written.map_err(Error::Bus)?;
            self.state.port.due = due;
        }
        register.remember(self.state.copies.as_mut(), instance, value);
        Ok(())
    }

    /// Writes a byte of which the driver keeps no copy.
    pub(super) fn write_byte(&mut self, at: Location, byte: u8) -> future!(Outcome<(), B::Error>) {
        let to = Destination { at, slot: u16::MAX };
        write_byte(self.bus, self.state, self.chip, to, byte)
    }

    #[inline(always)]
    async fn read_byte(&mut self, at: Location) -> Outcome<u8, B::Error> {
        self.channel().read_byte(at).await.map_err(Error::Bus)
    }

    /// The value to write back if nothing is to change. A chip may have lost its settings with
    /// the power, so it is asked only for what the driver has never written.
    #[inline(always)]
    pub(super) async fn current_value(
        &mut self,
        register: &RegisterSpec,
        instance: u8,
    ) -> Outcome<u32, B::Error> {
        let copy = register.copy(self.state.copies.as_ref(), instance);
        let from_chip = if !register.readable {
            0
        } else if register.is_written(self.state.copies.as_ref(), instance) {
            register.read_only
        } else {
            !(register.write_only | register.clears_on_one)
        };
        if from_chip == 0 {
            return Ok(copy);
        }
        let value = self.read(register, instance).await?;
        Ok(value & from_chip | copy & !(from_chip | register.clears_on_one))
    }

    #[inline(always)]
    pub async fn set(&mut self, edit: Edit) -> Outcome<(), B::Error> {
        let old = match edit.mask {
            Edit::WHOLE => 0,
            _ => self.current_value(edit.register, edit.instance).await?,
        };
        self.write(edit.register, edit.instance, edit.apply(old))
            .await
    }

    /// Calls `set` out of line, for an edit that is not a constant and would be long at each use.
    // blocking: #[inline(never)]
    pub(super) async fn set_any(&mut self, edit: Edit) -> Outcome<(), B::Error> {
        self.set(edit).await
    }

    /// Makes the edit whatever `result` is, with a second try, and gives the first error of all.
    pub async fn set_after<V>(
        &mut self,
        mut result: Outcome<V, B::Error>,
        edit: Edit,
    ) -> Outcome<V, B::Error> {
        // One glitch must not leave the chip set up for the steps before.
        for _ in 0..2 {
            match self.set_any(edit).await {
                Ok(()) => break,
                Err(error) => result = result.and(Err(error)),
            }
        }
        result
    }

    /// Makes the page unknown, before steps that must reach a chip whose page may have changed.
    pub fn forget_page(&mut self) {
        self.state.port.endpoint.forget_page();
    }

    #[inline(always)]
    pub async fn trigger(&mut self, trigger: Trigger) -> Outcome<(), B::Error> {
        self.state.port.ready(self.chip)?;
        let Some(reset) = trigger.resets_to else {
            return self.touch(trigger).await;
        };
        // Even a failed attempt may have reset the chip.
        self.state.port.due.insert(Due::LOST);
        let due = self.state.port.begin_write();
        self.touch(trigger).await?;
        self.state.port.due = due;
        self.state.port.endpoint.forget_page();
        copy_bytes(self.state.copies.as_mut(), reset);
        Ok(())
    }

    #[inline(always)]
    async fn touch(&mut self, trigger: Trigger) -> Outcome<(), B::Error> {
        match trigger.key {
            Some(key) => self.write_byte(trigger.at, key).await,
            None => self.read_byte(trigger.at).await.map(drop),
        }
    }

    /// Applies what was written to a plane, unless the chip would ignore the latch. In that case
    /// a display's flush sends the latch later.
    pub(super) async fn latch(&mut self, latch: Option<Trigger>) -> Outcome<(), B::Error> {
        match latch.filter(|latch| all_hold(latch.needs, self.state.copies.as_ref())) {
            Some(latch) => self.touch(latch).await,
            None => Ok(()),
        }
    }

    #[inline(always)]
    pub(super) async fn look_up(&mut self, figure: &ByField<u32>) -> Outcome<u32, B::Error> {
        let Some(field) = figure.field else {
            return Ok(figure.otherwise);
        };
        Ok(figure.for_code(field.extract(self.current_value(field.register, 0).await?)))
    }

    pub async fn wait_for(
        &mut self,
        micros: &ByField<u32>,
        delay: &mut impl DelayNs,
    ) -> Outcome<(), B::Error> {
        let micros = self.look_up(micros).await?;
        delay.delay_us(micros).await;
        Ok(())
    }

    pub async fn check_constant(&mut self, at: Location, id: u8) -> Outcome<(), B::Error> {
        self.state.port.ready(self.chip)?;
        match self.read_byte(at).await? {
            found if found == id => Ok(()),
            found => Err(Error::WrongIdentity { found }),
        }
    }

    /// Behind an address translator, a chip names whichever of its `straps` its pins give it.
    pub async fn check_identity(&mut self, at: Location, straps: &[u8]) -> Outcome<(), B::Error> {
        self.state.port.ready(self.chip)?;
        let found = self.read_byte(at).await?;
        let is_named = |address: &u8| found == address << 1;
        if is_named(&self.state.port.endpoint.address)
            || self.state.port.endpoint.is_translated() && straps.iter().any(is_named)
        {
            Ok(())
        } else {
            Err(Error::WrongIdentity { found })
        }
    }
}
