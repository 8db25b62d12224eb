//! The state that all handles of one bus share.
//!
//! A `Bus`, a `Chip`, a pin and a delay are only handles. Each locks the one `World`, which owns
//! the chips, the clock and the log.

use std::collections::BTreeMap;
use std::sync::{Arc, Weak};
use std::time::Duration;

use crate::machine::Machine;
use crate::observer::Observer;
use crate::{Applied, Every, Message, Remark, RemarkKind, Warning, WarningKind};

#[derive(Default)]
pub struct World {
    pub chips: Vec<AttachedChip>,
    pub now: Duration,
    pub byte_time: Duration,
    pub yielding: bool,
    /// The number of messages that have begun since the bus was created.
    pub messages_begun: usize,
    /// The planned failures, by the value that `messages_begun` has when their message begins.
    pub failures: BTreeMap<usize, Applied>,
    /// The time at which the last message ended.
    pub last_traffic: Option<Duration>,
    pub log: Vec<Message>,
    pub warnings: Vec<Warning>,
    /// The remarks so far, without duplicates.
    pub remarks: Vec<Remark>,
    /// The watches. The references are weak because a watch holds handles to this world.
    pub observers: Vec<(Every, Weak<dyn Observer>)>,
}

/// A chip, and how it is wired.
pub struct AttachedChip {
    pub machine: Machine,
    /// The `Bus::number` of the I2C bus that the chip is on.
    pub bus_number: usize,
    /// The time of a rising edge of SDB that no message has followed yet.
    sdb_rose: Option<Duration>,
}

impl AttachedChip {
    pub fn new(machine: Machine, bus_number: usize) -> Self {
        Self {
            machine,
            bus_number,
            sdb_rose: None,
        }
    }

    /// Warns if the bus was silent for too short a time on one side of a rising edge of SDB.
    fn check_silence(&mut self, actual: Duration) {
        let micros = self.machine.map.chip.sdb.map_or(0, |sdb| sdb.quiet_us);
        let needed = Duration::from_micros(micros.into());
        if actual < needed && self.machine.is_plugged {
            self.machine.warn(WarningKind::SdbTiming { needed, actual });
        }
    }
}

impl World {
    /// Returns the position in `chips` of the chip that has `address` on an I2C bus.
    pub fn chip_at(&self, bus_number: usize, address: u8) -> Option<usize> {
        self.chips
            .iter()
            .position(|chip| chip.bus_number == bus_number && chip.machine.address == Some(address))
    }

    pub fn advance(&mut self, time: Duration) {
        self.now = self.now.saturating_add(time);
        for attached in &mut self.chips {
            attached.machine.advance(time);
        }
    }

    /// Notes the start of a message, and returns the failure that was planned for it.
    pub fn begin_message(&mut self) -> Option<Applied> {
        for attached in &mut self.chips {
            if let Some(edge) = attached.sdb_rose.take() {
                attached.check_silence(self.now - edge);
            }
        }
        self.messages_begun += 1;
        self.failures.remove(&(self.messages_begun - 1))
    }

    pub fn set_sdb(&mut self, chip: usize, high: bool) {
        let attached = &mut self.chips[chip];
        if high && !attached.machine.sdb_high {
            attached.sdb_rose = Some(self.now);
            if let Some(traffic) = self.last_traffic {
                attached.check_silence(self.now - traffic);
            }
        }
        attached.machine.sdb_high = high;
        attached.machine.abort_invalid_tests();
        self.collect_warnings();
    }

    pub fn collect_warnings(&mut self) {
        for AttachedChip { machine, .. } in &mut self.chips {
            for kind in machine.take_warnings() {
                let chip = machine.map.chip.header.name.clone();
                self.warnings.push(Warning {
                    chip,
                    address: machine.address,
                    kind,
                });
            }
        }
    }

    pub fn collect_remarks(&mut self) {
        for chip in 0..self.chips.len() {
            for kind in self.chips[chip].machine.take_remarks() {
                let remark = self.remark_on(chip, kind);
                if !self.remarks.contains(&remark) {
                    self.remarks.push(remark);
                }
            }
        }
    }

    /// Returns the remarks about past events, and then the remarks about the present state.
    pub fn all_remarks(&mut self) -> Vec<Remark> {
        self.collect_remarks();
        let mut remarks = self.remarks.clone();
        for chip in 0..self.chips.len() {
            if self.lacks_leader(chip) {
                remarks.push(self.remark_on(chip, RemarkKind::NoLeader));
            }
        }
        for chip in 0..self.chips.len() {
            if self.chips[chip].machine.was_never_started() {
                remarks.push(self.remark_on(chip, RemarkKind::NeverStarted));
            }
        }
        remarks
    }

    fn remark_on(&self, chip: usize, kind: RemarkKind) -> Remark {
        let machine = &self.chips[chip].machine;
        Remark {
            chip: machine.map.chip.header.name.clone(),
            address: machine.address,
            kind,
        }
    }

    /// Forgets the watches that have been dropped, and returns the others that sample at `moment`.
    pub fn live_observers(&mut self, moment: Every) -> Vec<Arc<dyn Observer>> {
        self.observers
            .retain(|(_, observer)| observer.strong_count() != 0);
        let chosen = self.observers.iter().filter(|(every, _)| *every == moment);
        chosen
            .filter_map(|(_, observer)| observer.upgrade())
            .collect()
    }
}
