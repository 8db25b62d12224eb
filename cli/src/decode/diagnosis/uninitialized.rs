//! LEDs that depend on memory which is undefined at power-up, and which the capture never writes.

use is31fl_codegen::model::{Led, PlaneId, Role};
use is31fl_sim::machine::{Machine, Offset};

use crate::decode::finding::Finding;
use crate::decode::plural::count;
use crate::decode::replay::UnknownBytes;

#[derive(Default)]
pub struct Uninitialized {
    /// The bytes that those LEDs depend on.
    pub offsets: Vec<Offset>,
    /// How many LEDs are enabled, and have no brightness.
    enabled: usize,
    /// How many LEDs have neither an enable bit nor a brightness.
    untouched: usize,
    /// How many LEDs have a brightness, and no enable bit.
    never_enabled: usize,
    /// How many LEDs have a brightness, and no scaling.
    never_scaled: usize,
}

impl Uninitialized {
    /// The capture must begin at power-up, since otherwise anything may have been written before it.
    pub fn find(machine: &Machine, unknown: &UnknownBytes) -> Self {
        let chip = &machine.map.chip;
        let mut uninitialized = Self::default();
        let (brightness, enable) = machine.visible_planes();
        let Some(brightness) = brightness.filter(|_| machine.is_awake()) else {
            return uninitialized;
        };
        let light = machine.light();
        let frame = machine.visible_frame();
        let brightness_frame = machine.brightness_frame(frame);
        // The offset of an LED's byte in a plane, if the byte's value is not known.
        let unseen = |plane: PlaneId, frame: u16, led: Led| {
            let instance = frame.min(chip.plane_count(plane) - 1);
            let offset = machine.map.cell_offset(chip[plane].cell(led)?, instance);
            (!machine.known[offset]).then_some(offset)
        };
        // A byte in `unknown` was written, though the capture lacks its value.
        let is_random = |offset: &Offset| !unknown.contains(*offset);
        let leds = chip[brightness].cells().map(|(led, _)| led);
        for led in leds.filter(|&led| light.is_scanned(led)) {
            let enable_bit = enable.and_then(|plane| unseen(plane, frame, led));
            if enable_bit.is_none() && !light.is_enabled(led) {
                continue;
            }
            if let Some(offset) = unseen(brightness, brightness_frame, led) {
                if is_random(&offset) {
                    uninitialized.offsets.push(offset);
                    match enable_bit {
                        Some(_) => uninitialized.untouched += 1,
                        None => uninitialized.enabled += 1,
                    }
                }
                continue;
            }
            let exists = brightness_frame < chip.plane_count(brightness);
            if !exists
                || machine
                    .applied
                    .brightness(brightness, brightness_frame, led)
                    == Some(0)
            {
                continue;
            }
            let scaling = chip
                .plane_with(Role::Scaling)
                .and_then(|plane| unseen(plane, frame, led));
            let [enable_bit, scaling] =
                [enable_bit, scaling].map(|offset| offset.filter(is_random));
            uninitialized.never_enabled += usize::from(enable_bit.is_some());
            uninitialized.never_scaled += usize::from(scaling.is_some());
            uninitialized
                .offsets
                .extend(enable_bit.into_iter().chain(scaling));
        }
        uninitialized
    }

    pub fn findings(&self) -> Vec<Finding> {
        let mut findings = Vec::new();
        if self.enabled != 0 {
            let verb = if self.enabled == 1 { "shows" } else { "show" };
            findings.push(Finding::problem(format!(
                "{} {verb} memory that was never written",
                count(self.enabled, "enabled LED")
            )));
        }
        for (leds, what) in [
            (self.never_enabled, "enable bit"),
            (self.never_scaled, "scaling"),
        ] {
            if leds != 0 {
                findings.push(Finding::problem(format!(
                    "the capture gives {} a brightness but no {what}, which is random at power-up",
                    count(leds, "LED")
                )));
            }
        }
        if self.untouched != 0 {
            findings.push(Finding::note(format!(
                "the capture gives {} neither an enable bit nor a brightness; both are random at power-up",
                count(self.untouched, "LED")
            )));
        }
        findings
    }
}
