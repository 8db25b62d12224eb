//! What becomes unknown when a capture has a gap, a failed write or a byte without a value.

use std::time::Duration;

use super::{InitialState, Replay};
use crate::decode::capture::Message;
use crate::decode::describe::Destination;

const IN_A_GAP: &str = "in what the capture lost";

impl Replay {
    /// Forgets everything, after the tool has lost traffic that may have done anything.
    pub fn lose_track(&mut self) {
        self.unknown.forget_all(&mut self.machine);
        // The user's `--page` applies again, since a driver that only flushes never selects its page anew.
        if let InitialState::MidStream { page } = self.initial_state {
            self.machine.page = page;
        }
        self.machine.advance_tests(Duration::MAX);
        self.maybe_unlocked = Some(IN_A_GAP);
        self.pointer_known = false;
    }

    /// Forgets the bytes that a failed write would have reached, since any part of it may have arrived.
    /// Nothing is forgotten of a chip that has never answered.
    pub(super) fn forget_failed_write(&mut self, message: &Message) {
        self.pointer_known = false;
        if self.answered
            && !message.reading
            && let Some(&register) = message.bytes.first()
        {
            let (register, advances) = self.target.map.chip.pointer(register);
            let step = u8::from(advances);
            for at in 0..message.length() - 1 {
                let address = register.wrapping_add(step * at as u8);
                self.unknown.write(&mut self.machine, address);
            }
        }
    }

    /// Forgets the rest of a plane, since a write whose end is not shown may have gone on to its last LED.
    pub(super) fn forget_rest_of_burst(&mut self) {
        let first = self.machine.pointer;
        let destination = Destination::of(&self.machine, first, false);
        if matches!(destination, Destination::Plane(..)) && self.machine.is_reading() == Some(false)
        {
            for address in first..=u8::MAX {
                if Destination::of(&self.machine, address, false) == destination {
                    self.unknown.write(&mut self.machine, address);
                }
            }
        }
    }

    /// Plays a written byte whose value the capture lacks.
    pub(super) fn write_unknown(&mut self, address: u8, destination: Destination) {
        match destination {
            Destination::Lock => self.maybe_unlocked = Some(IN_A_GAP),
            Destination::LockedSelector => {}
            _ => self.unknown.write(&mut self.machine, address),
        }
        let step = u8::from(self.machine.advances);
        self.machine.pointer = address.wrapping_add(step);
    }
}
