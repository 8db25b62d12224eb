//! The frame rate of a capture that has times.

use std::collections::HashSet;
use std::fmt;

use is31fl_codegen::model::{Effect, Role};
use is31fl_sim::machine::{Machine, Offset, Slot};

use crate::decode::capture::Nanos;

/// Counts the pictures that a program sends to one chip.
#[derive(Default)]
pub struct FrameCounter {
    /// Counts a frame at each latch of new brightness, and at each change of the frame on show.
    shown: FrameRate,
    /// Counts a frame at each pass over the LEDs, which ends when an LED is written again. This is for
    /// programs that neither latch nor flip frames.
    drawn: FrameRate,
    /// The bytes of brightness in the present pass.
    pass: HashSet<Offset>,
    /// Some brightness has been written since the last latch.
    is_unlatched: bool,
    /// The last value that was written to the register that chooses the frame on show.
    on_show: Option<u8>,
}

#[derive(Clone, Copy, Default)]
pub struct FrameRate {
    frames: usize,
    first: Nanos,
    last: Nanos,
}

impl FrameCounter {
    /// Takes a write to `address`, before the machine does. `value` is `None` if the capture lacks it.
    pub fn write(&mut self, machine: &Machine, address: u8, value: Option<u8>, time: Nanos) {
        let map = &machine.map;
        let chip = &map.chip;
        let Some(offset) = map.resolve(machine.page, address) else {
            return;
        };
        let Some(brightness) = chip.plane_with(Role::Brightness) else {
            return;
        };
        match &map.slots[offset] {
            Slot::Leds(byte) if byte.plane == brightness => {
                self.is_unlatched = true;
                if self.pass.is_empty() || self.pass.contains(&offset) {
                    self.pass.clear();
                    self.drawn.add(time);
                }
                self.pass.insert(offset);
            }
            Slot::Register(byte) => {
                let latches = matches!(&chip[byte.id].effect, Some(Effect::Latch { planes, .. }) if planes.contains(&brightness));
                let shows = chip
                    .frames
                    .iter()
                    .any(|frames| frames.show.register == byte.id);
                if latches && std::mem::take(&mut self.is_unlatched)
                    || shows && std::mem::replace(&mut self.on_show, value) != value
                {
                    self.shown.add(time);
                }
            }
            _ => {}
        }
    }

    /// The frame rate, or `None` if there are fewer than two frames.
    pub fn rate(&self) -> Option<FrameRate> {
        // Starting a chip may show a frame or two, before a program draws in the visible one.
        let by_showing = 2 * self.shown.frames >= self.drawn.frames || self.shown.frames > 2;
        if by_showing && self.shown.spans_time() {
            Some(self.shown)
        } else if self.drawn.spans_time() {
            Some(self.drawn)
        } else {
            None
        }
    }
}

impl FrameRate {
    fn spans_time(&self) -> bool {
        self.last > self.first
    }

    fn add(&mut self, time: Nanos) {
        if self.frames == 0 {
            self.first = time;
        }
        self.frames += 1;
        self.last = time;
    }
}

impl fmt::Display for FrameRate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let per_second = (self.frames - 1) as f64 * 1e9 / (self.last - self.first) as f64;
        write!(f, "{} frames, {per_second:.1} per second", self.frames)
    }
}
