//! One chip as a state machine that takes the bus a byte at a time.
//!
//! The machine knows no chip by name. A [`Map`], built once from a description, says what each
//! address holds. A written byte is stored in [`Machine::written`], and reaches
//! [`Machine::applied`] at once or when its latch is written. Everything that the chip does follows
//! from `applied` and the time that has passed: which LEDs are lit, how they breathe, and the
//! current that they draw.
//!
//! ```
//! use std::sync::Arc;
//!
//! use is31fl_codegen::{Source, load, model::Device};
//! use is31fl_sim::machine::{Machine, Map};
//!
//! let source = Source::BuiltIn("is31fl3728".into());
//! let Device::Chip(chip) = load(&source).unwrap().device else { unreachable!() };
//! let mut machine = Machine::new(Arc::new(Map::new(*chip)), Some(0x60));
//! let column = machine.map.resolve(None, 0x01).unwrap();
//!
//! machine.start(false); // an I2C start, for a write
//! machine.exchange(0x01); // the register
//! machine.exchange(0x81); // its data
//! machine.stop();
//! assert_eq!(machine.written.bytes[column], 0x81);
//! assert_eq!(machine.applied.bytes[column], 0x00); // until the latch is written
//! ```
//!
//! Each submodule adds one behaviour to [`Machine`]. The formulas for light and current share no
//! code with the runtime's, because the tests check the runtime against them.
//!
//! The `is31fl` command replays captures through this module. It is not part of the stable API.
#![allow(missing_docs)]

mod audio;
mod blink;
mod breathing;
mod cells;
mod checks;
mod current;
mod fade;
mod interrupt;
mod led_test;
mod light;
mod map;
mod memory;
mod modelled;
mod playback;
mod power;
mod protocol;
mod read;
mod remarks;
mod slot;
mod time;
pub mod words;
mod write;

use std::collections::BTreeMap;
use std::mem;
use std::sync::Arc;
use std::time::Duration;

use fastrand::Rng;
use is31fl_codegen::model::{Led, RegisterId};

pub use cells::Offset;
pub(crate) use interrupt::IntbLine;
pub use light::{Light, board_picture};
pub use map::Map;
pub use memory::Memory;
pub use slot::{LedByte, RegisterByte, Slot};

use crate::{Fault, RemarkKind, WarningKind};

/// The whole state of one simulated chip.
#[derive(Debug)]
pub struct Machine {
    pub map: Arc<Map>,
    /// The I2C address, or `None` on SPI.
    pub address: Option<u8>,
    /// The bytes as the bus wrote them, and as it reads them back.
    pub written: Memory,
    /// The bytes that the chip acts on. They differ from `written` only while they wait for a
    /// latch.
    pub applied: Memory,
    /// For each byte, whether its value is certain. Only the replay of a capture has unknown bytes.
    pub known: Vec<bool>,
    /// The selected page. It is `None` on a chip without pages, and in a capture until a page is
    /// selected.
    pub page: Option<u8>,
    /// Whether the unlock key has been written, so that the page selector accepts a value.
    pub unlocked: bool,
    /// The address that the next data byte goes to or comes from.
    pub pointer: u8,
    /// Whether the pointer moves on after each byte.
    pub advances: bool,
    pub(crate) sdb_high: bool,
    pub(crate) is_plugged: bool,
    /// The level on the audio input, once the test has given one.
    pub(crate) audio_input: Option<u8>,
    pub(crate) intb: IntbLine,
    pub(crate) faults: BTreeMap<Led, Fault>,
    phase: protocol::Phase,
    /// A register that has been written in part, and is checked once it is whole or the message
    /// ends.
    unchecked: Option<RegisterByte>,
    /// The LED tests that are under way.
    tests: Vec<led_test::LedTest>,
    /// The progress of the animation, or `None` while playback is off.
    animation: Option<playback::Animation>,
    /// The progress of the breathing patterns, or `None` while breathing is off.
    breath: Option<breathing::Breath>,
    /// The audio sample that picks the frame, or `None` while the audio level picks none.
    sample: Option<audio::Sample>,
    /// The frame that was chosen at the last `update_fade`, which notices a change by it.
    chosen_frame: u16,
    /// The fade to `chosen_frame`, while one is under way.
    transition: Option<fade::Transition>,
    /// The time since blinking was switched on.
    blink_nanos: u128,
    progress: remarks::Progress,
    /// The source of the values that a datasheet leaves undefined.
    garbage: Rng,
    /// The warnings that have not been taken yet.
    pub warnings: Vec<WarningKind>,
    remarks: Vec<RemarkKind>,
}

impl Machine {
    /// Creates a chip that has just been powered up, with SDB high.
    pub fn new(map: Arc<Map>, address: Option<u8>) -> Self {
        let mut machine = Self {
            written: Memory::new(map.clone()),
            applied: Memory::new(map.clone()),
            known: Vec::new(),
            advances: map.chip.pointer(0).1,
            map,
            address,
            page: None,
            unlocked: false,
            pointer: 0,
            sdb_high: true,
            is_plugged: true,
            audio_input: None,
            intb: IntbLine::default(),
            faults: BTreeMap::new(),
            phase: protocol::Phase::Idle,
            unchecked: None,
            tests: Vec::new(),
            animation: None,
            breath: None,
            sample: None,
            chosen_frame: 0,
            transition: None,
            blink_nanos: 0,
            progress: remarks::Progress::Untouched,
            garbage: Rng::with_seed(address.unwrap_or(0).into()),
            warnings: Vec::new(),
            remarks: Vec::new(),
        };
        machine.power_up();
        machine
    }

    /// Changes a byte with no check and no latch.
    pub fn poke(&mut self, offset: Offset, value: u8) {
        self.written.bytes[offset] = value;
        self.applied.bytes[offset] = value;
        self.known[offset] = true;
        self.apply_settings();
    }

    /// Returns whether every byte of a register is certain.
    pub fn knows(&self, id: RegisterId, instance: u16) -> bool {
        let first = self.map.register_offset(id, instance);
        !self.known[first..][..self.map.chip[id].size.into()].contains(&false)
    }

    /// Starts and stops what the chip does by itself, after its settings have changed.
    fn apply_settings(&mut self) {
        self.start_or_stop_animation();
        self.start_or_stop_breathing();
        self.start_or_stop_sampling();
        self.update_frames();
        self.advance_blink(Duration::ZERO);
        self.advance_interrupt(Duration::ZERO);
    }

    /// Makes a change that comes from the chip itself, such as setting a flag. No latch delays it.
    fn set_status(&mut self, change: impl Fn(&mut Memory)) {
        change(&mut self.written);
        change(&mut self.applied);
    }

    /// Records a warning unless it repeats an earlier one, since a faulty burst is faulty at every
    /// byte.
    pub(crate) fn warn(&mut self, warning: WarningKind) {
        if !self.warnings.iter().any(|earlier| warning.repeats(earlier)) {
            self.warnings.push(warning);
        }
    }

    pub fn take_warnings(&mut self) -> Vec<WarningKind> {
        mem::take(&mut self.warnings)
    }
}
