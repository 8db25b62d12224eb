//! One message on its way over the bus, which I2C and SPI share.

use crate::machine::Machine;
use crate::sync::SyncRole;
use crate::{Applied, Bus, BusError, Every, Message, WarningKind};

/// A message under way. The world is locked for one byte at a time, so that a watch can inspect the
/// chips between bytes.
pub(crate) struct Transfer<'a> {
    bus: &'a Bus,
    /// The position in `World::chips` of the chip that listens, or `None` if no chip does.
    chip: Option<usize>,
    /// The chip's role in a shared clock before this message.
    sync_role_before: Option<SyncRole>,
    message: Message,
    /// How many more bytes pass before an injected failure, or `None` if no failure is planned.
    bytes_until_failure: Option<usize>,
}

impl<'a> Transfer<'a> {
    pub fn begin(bus: &'a Bus, chip: Option<usize>, address: Option<u8>) -> Self {
        let mut world = bus.world();
        let bytes_until_failure = world.begin_message().map(|applied| match applied {
            Applied::Nothing => 0,
            Applied::Bytes(count) => count,
            Applied::Everything => usize::MAX,
        });
        let chip = chip.filter(|&chip| {
            let machine = &mut world.chips[chip].machine;
            if machine.is_plugged && !machine.is_listening() {
                machine.warn(WarningKind::SdbLow);
            }
            machine.is_plugged && machine.is_listening()
        });
        let message = Message {
            address,
            written: Vec::new(),
            read: Vec::new(),
            bus_bytes: 0,
            time: world.now,
            error: None,
        };
        Self {
            bus,
            chip,
            sync_role_before: chip.and_then(|chip| world.sync_role(chip)),
            message,
            bytes_until_failure,
        }
    }

    /// Sends an I2C start condition and the address byte.
    pub fn start(&mut self, address: u8, reading: bool) -> Result<(), BusError> {
        self.clock(|machine| machine.start(reading))
            .ok_or(BusError::NoAcknowledge { address })
    }

    pub fn write(&mut self, bytes: &[u8]) -> Result<(), BusError> {
        bytes
            .iter()
            .try_for_each(|&byte| self.exchange(Some(byte), None))
    }

    pub fn read(&mut self, buffer: &mut [u8]) -> Result<(), BusError> {
        buffer
            .iter_mut()
            .try_for_each(|byte| self.exchange(None, Some(byte)))
    }

    /// Moves one byte in each direction. If there is nothing to write, the controller sends zero.
    pub fn exchange(&mut self, write: Option<u8>, read: Option<&mut u8>) -> Result<(), BusError> {
        if let Some(left) = &mut self.bytes_until_failure {
            *left = left.checked_sub(1).ok_or(BusError::Injected)?;
        }
        let answer = self.clock(|machine| machine.exchange(write.unwrap_or(0)));
        // Only a byte that is written on I2C needs an acknowledge.
        if let Some(address) = self.message.address
            && write.is_some()
            && answer.is_none()
        {
            return Err(BusError::NoAcknowledge { address });
        }
        let answer = answer.unwrap_or(0);
        self.message.written.extend(write);
        if let Some(read) = read {
            *read = answer;
            self.message.read.push(answer);
        }
        self.bus.notify(Every::Byte);
        Ok(())
    }

    /// Counts one byte on the wire and lets the chip act on it. Returns `None` if no chip is there.
    fn clock<T>(&mut self, act: impl FnOnce(&mut Machine) -> T) -> Option<T> {
        self.message.bus_bytes += 1;
        let mut world = self.bus.world();
        let time = world.byte_time;
        if !time.is_zero() {
            world.advance(time);
        }
        let machine = &mut world.chips[self.chip?].machine;
        machine.is_plugged.then(|| act(machine))
    }

    /// Ends the message and logs it. A planned failure is reported even if every byte has passed.
    pub fn end(mut self, result: Result<(), BusError>) -> Result<(), BusError> {
        let result = match result {
            Ok(()) if self.bytes_until_failure.is_some() => Err(BusError::Injected),
            other => other,
        };
        self.message.error = result.err();
        {
            let mut world = self.bus.world();
            if let Some(chip) = self.chip {
                world.chips[chip].machine.stop();
                world.check_sync(chip, self.sync_role_before);
            }
            world.collect_warnings();
            world.collect_remarks();
            world.last_traffic = Some(world.now);
            world.log.push(self.message);
        }
        self.bus.notify(Every::Message);
        result
    }
}
