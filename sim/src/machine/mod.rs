//! One chip as a state machine that takes a byte at a time.
//!
//! The `is31fl` command replays captures through it. It is outside the stability promise.
#![allow(missing_docs)]

mod breathing;
mod checks;
mod current;
mod detection;
mod light;
mod map;
mod memory;
mod playback;
mod port;
mod power;
mod read;
pub mod words;
mod write;

use std::collections::BTreeMap;
use std::mem;
use std::sync::Arc;
use std::time::Duration;

use fastrand::Rng;
use is31fl_codegen::model::{Flag, Led, RegisterId};

pub use light::{Light, board_picture};
pub use map::{LedByte, Map, Offset, RegisterByte, Slot};
pub use memory::Memory;

use crate::{Fault, WarningKind};

#[derive(Debug)]
pub struct Machine {
    pub map: Arc<Map>,
    /// `None` on SPI.
    pub address: Option<u8>,
    /// What the bus wrote and reads back.
    pub written: Memory,
    /// What the chip acts on: the same, but for bits that wait for a latch.
    pub applied: Memory,
    /// For each byte, whether its value is certain. Only a replayed capture has doubts.
    pub known: Vec<bool>,
    /// `None` on a chip without pages, and in a capture until the page is known.
    pub page: Option<u8>,
    pub unlocked: bool,
    /// The address that the next data byte goes to or comes from.
    pub pointer: u8,
    pub(crate) sdb_high: bool,
    pub(crate) faults: BTreeMap<Led, Fault>,
    phase: port::Phase,
    /// A register of several bytes that is partly written and not yet checked.
    unchecked: Option<RegisterByte>,
    tests: Vec<detection::Test>,
    movie: Option<playback::Movie>,
    breath: Option<breathing::Breath>,
    garbage: Rng,
    warnings: Vec<WarningKind>,
}

impl Machine {
    /// A chip just after power-up, with SDB high.
    pub fn new(map: Arc<Map>, address: Option<u8>) -> Self {
        let mut machine = Self {
            written: Memory::new(map.clone()),
            applied: Memory::new(map.clone()),
            known: Vec::new(),
            map,
            address,
            page: None,
            unlocked: false,
            pointer: 0,
            sdb_high: true,
            faults: BTreeMap::new(),
            phase: port::Phase::Idle,
            unchecked: None,
            tests: Vec::new(),
            movie: None,
            breath: None,
            garbage: Rng::with_seed(address.unwrap_or(0).into()),
            warnings: Vec::new(),
        };
        machine.power_up();
        machine
    }

    /// Lets time pass.
    pub fn advance(&mut self, time: Duration) {
        self.advance_tests(time);
        if self.is_awake() {
            self.advance_movie(time);
            self.advance_breath(time);
        }
    }

    /// Changes a byte with no check and no latch.
    pub fn poke(&mut self, offset: Offset, value: u8) {
        self.written.bytes[offset] = value;
        self.applied.bytes[offset] = value;
        self.known[offset] = true;
        self.follow_settings();
    }

    /// Whether every byte of a register is certain.
    pub fn knows(&self, id: RegisterId, instance: u16) -> bool {
        let first = self.map.register_offset(id, instance);
        !self.known[first..][..self.map.chip[id].size.into()].contains(&false)
    }

    /// Starts and stops what the chip does by itself, after its settings have changed.
    fn follow_settings(&mut self) {
        self.follow_movie();
        self.follow_breath();
    }

    /// Changes what the chip reports.
    fn report(&mut self, change: impl Fn(&mut Memory)) {
        change(&mut self.written);
        change(&mut self.applied);
    }

    fn raise(&mut self, flag: Option<&Flag>) {
        if let Some(flag) = flag.filter(|flag| self.applied.holds(&flag.when)) {
            self.report(|memory| memory.set_field(flag.field, 1));
        }
    }

    /// A burst that goes wrong does so at every byte, and is reported at the first.
    pub(crate) fn warn(&mut self, warning: WarningKind) {
        if !self.warnings.iter().any(|earlier| warning.repeats(earlier)) {
            self.warnings.push(warning);
        }
    }

    pub fn take_warnings(&mut self) -> Vec<WarningKind> {
        mem::take(&mut self.warnings)
    }
}
