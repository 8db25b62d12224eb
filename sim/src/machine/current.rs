//! The datasheet's current formulas, applied to the LEDs that are lit.
//!
//! The tests check the runtime's power cap against this, so it shares no code with the runtime.

use std::collections::BTreeMap;

use is31fl_codegen::model::{CurrentSource, Factor, Led, Role};

use super::Machine;

impl Machine {
    /// Returns the average supply current, or `None` if the description has no formulas.
    pub fn supply_microamps(&self, set_resistor_ohms: u32) -> Option<f64> {
        let chip = &self.map.chip;
        let current = chip.current.as_ref()?;
        let asleep_na = if !self.is_plugged {
            Some(0)
        } else if !self.sdb_high {
            current.sdb_low_na
        } else if !self.is_awake() {
            current.shutdown_na
        } else {
            None
        };
        if let Some(nanoamps) = asleep_na {
            return Some(f64::from(nanoamps) / 1000.0);
        }
        let source = match current.source {
            CurrentSource::Fixed { microamps } => f64::from(microamps),
            CurrentSource::Resistor { reference_mv } => {
                1000.0 * f64::from(reference_mv) / f64::from(set_resistor_ohms)
            }
        };
        let light = self.light();
        let factor = |factor: &Factor, led: Led| match *factor {
            Factor::Ratio(ref ratio) => {
                let ratio = self.applied.figure(ratio);
                f64::from(ratio.numerator) / f64::from(ratio.denominator)
            }
            Factor::Field { field, over } => f64::from(self.applied.field(field)) / f64::from(over),
            Factor::Scaling { over } => light
                .scaling(led)
                .map_or(1.0, |code| f64::from(code) / f64::from(over)),
        };
        let plane = chip.plane_with(Role::Brightness);
        let leds = plane.into_iter().flat_map(|plane| chip[plane].cells());
        let levels = leds.map(|(led, _)| (led, light.fine_level(led)));
        // While the scan is stopped on one line, that line is on all the time.
        let duty = match light.held_line {
            Some(_) => &[],
            None => current.duty.as_slice(),
        };
        let mut total = f64::from(current.quiescent_ua);
        let mut shared_sinks = BTreeMap::new();
        for (led, level) in levels.filter(|&(_, level)| level != 0) {
            let factors = current.peak.iter().chain(duty);
            let share: f64 = factors.map(|each| factor(each, led)).product();
            let microamps =
                source * share * f64::from(level) / 256.0 / f64::from(current.full_scale);
            if light.shares_its_sink(led) {
                let sink = shared_sinks.entry(led.cs).or_insert(0.0);
                *sink = microamps.max(*sink);
            } else {
                total += microamps;
            }
        }
        Some(total + shared_sinks.values().sum::<f64>())
    }
}
