//! After a good flush, the chips hold exactly what was asked for.

use is31fl_codegen::model::{Packing, Role};
use is31fl_tests::{Verdict, ensure};

use super::calls::{Answer, Call, Mishap};
use super::checker::Checker;
use super::during::ROUNDING;
use super::runner::Sampling;
use super::subject::position;

impl Checker {
    pub fn check_good_flush(&mut self) -> Verdict {
        let mut pictures = Vec::new();
        for part in 0..self.runner.parts.len() {
            let frame = self.check_settings(part)?;
            self.check_planes(part)?;
            let picture = self
                .runner
                .plane(part, self.runner.parts[part].brightness, frame);
            let layers = self
                .runner
                .layers(part, self.runner.parts[part].brightness, frame);
            ensure!(
                layers.iter().all(|layer| *layer == picture),
                "an LED's places differ on chip {part}"
            );
            self.check_latch(part, &picture)?;
            pictures.push(picture);
        }
        self.check_levels(&pictures)?;
        self.check_pixels()?;
        if let Some(cap) = self.oracle.cap.filter(|_| self.shows_only_the_picture()) {
            let drawn = self.runner.microamps();
            ensure!(
                drawn <= cap + ROUNDING,
                "{drawn:.0} µA under a cap of {cap} µA"
            );
        }
        let again = self
            .runner
            .run(&Call::Flush, Mishap::None, Sampling::default());
        let is_idle = again.outcome == Some(Ok(Answer::Nothing)) && again.messages.is_empty();
        ensure!(
            is_idle,
            "one more flush gave {:?} and sent {:02X?}",
            again.outcome,
            again.messages.first()
        );

        for wanted in &mut self.oracle.chips {
            wanted.starting = false;
            wanted.in_doubt = false;
        }
        self.unchanged = true;
        self.only_picture_due.fill(true);
        self.tally.good_flushes += 1;
        Ok(())
    }

    /// Compares a chip's registers with the oracle's, and gives the frame that has the picture.
    fn check_settings(&mut self, part: usize) -> Verdict<u16> {
        let held = self.runner.settings(part);
        let wanted = &mut self.oracle.chips[part];
        let chip = &wanted.part.chip;
        let mut frame = 0;
        if let Some(frames) = chip
            .frames
            .as_ref()
            .filter(|_| self.subject.double_buffered)
        {
            frame = held.field(frames.show);
            ensure!(frame < 2, "frame {frame} is shown");
            ensure!(!held.share_brightness(), "the second frame is ignored");
            let value = &mut wanted.settings.values[frames.show.register.0][0];
            *value = chip[frames.show].insert_all(*value, frame);
        }
        for id in chip
            .register_ids()
            .filter(|&id| chip[id].is_setting() && chip[id].hazard.is_none())
        {
            // An animation of frames that went with the power would show garbage.
            let mut playbacks = chip.playback().into_iter();
            if wanted.was_lost
                && held.values[id.0] == [chip[id].reset]
                && playbacks.any(|playback| {
                    playback.start.register == id && wanted.settings.hold(&playback.when)
                })
            {
                continue;
            }
            let [held, wanted] = [&held, &wanted.settings].map(|settings| {
                let values = settings.values[id.0].iter();
                Vec::from_iter(values.map(|value| value & !chip.brightness_bits(id)))
            });
            ensure!(
                held == wanted,
                "{} of chip {part} is {held:02X?}, not {wanted:02X?}",
                chip[id].about.name
            );
        }
        Ok(frame as u16)
    }

    fn check_planes(&self, part: usize) -> Verdict {
        let wanted = &self.oracle.chips[part];
        let chip = &wanted.part.chip;
        for id in chip
            .own_plane_ids()
            .filter(|&id| chip[id].access.writable())
        {
            let of_pictures = u16::from(id == wanted.part.brightness)
                * (1 + u16::from(self.subject.double_buffered));
            for instance in of_pictures..chip.plane_count(id) {
                let layers = self.runner.layers(part, id, instance).concat();
                for (slot, held) in wanted.part.slots[id.0].iter().cycle().zip(layers) {
                    let name = &chip[id].about.name;
                    let expected = wanted.expected(id, instance, slot).unwrap_or(held);
                    ensure!(
                        held == expected,
                        "{name}[{instance}] of chip {part} has {held} at {}, not {expected}",
                        slot.led
                    );
                }
            }
        }
        Ok(())
    }

    /// What waits for a latch can be seen only in the light.
    fn check_latch(&self, part: usize, picture: &[u16]) -> Verdict {
        let wanted = &self.oracle.chips[part];
        let chip = &wanted.part.chip;
        let leds = wanted.part.leds();
        if chip.latch_of(wanted.part.brightness).is_none()
            || !self.oracle.sdb_high
            || !wanted.settings.shine()
        {
            return Ok(());
        }
        let [enable, scaling] = [Role::Enable, Role::Scaling].map(|role| {
            let id = chip.plane_with(role)?;
            Some((&wanted.part.slots[id.0], self.runner.layers(part, id, 0)))
        });
        for ((slot, &level), scan) in leds.iter().zip(picture).zip(wanted.settings.scanned(leds)) {
            let [enable, scaling] = [&enable, &scaling].map(|plane| {
                let (slots, codes) = plane.as_ref()?;
                let at = position(slots, slot.led)?;
                codes.iter().map(|layer| layer[at]).max()
            });
            let enabled =
                enable != Some(0) && scaling.map(|code| chip.scaling_of(code as u8)) != Some(0);
            let expected = if enabled && scan.is_some() && slot.wire.is_some() {
                (256.0 * wanted.settings.steps(slot, level)) as u16
            } else {
                0
            };
            let lit = self.runner.chips()[part].brightness_16(slot.led.sw, slot.led.cs);
            ensure!(
                lit == expected,
                "{} of chip {part} shows {lit}, not {expected}: no latch",
                slot.led
            );
        }
        Ok(())
    }

    /// A cap may dim all dimmable LEDs by one factor, and no further than it has to.
    pub fn check_levels(&mut self, held: &[Vec<u16>]) -> Verdict {
        let must_dim = self
            .oracle
            .cap
            .filter(|&cap| self.oracle.most_microamps(1.0) * 1.001 > cap);
        // The factors that would explain every LED so far.
        let mut lowest = 0.0_f64;
        let mut highest = 1.0_f64;
        for (part, levels) in self.oracle.levels().into_iter().enumerate() {
            let width = self.oracle.chips[part].settings.width();
            // The runtime works out a deep chip's gamma in integers, and the oracle in floats.
            let slack = if self.runner.parts[part].is_deep() && self.oracle.drawing.curve.is_some()
            {
                f64::from(1 + width / 16)
            } else {
                0.0
            };
            let leds = self.runner.parts[part]
                .leds()
                .iter()
                .zip(levels)
                .zip(&held[part]);
            for ((slot, level), &held) in leds {
                if slot.wire.is_none() {
                    continue;
                }
                // In codes of the chip's width, where bits that do not count have to be zero.
                let level = (level * f64::from(1 << (width - 8))).floor();
                let held = match slot.cell.packing {
                    Packing::Pairs => f64::from(held) / f64::from(1 << (12 - width)),
                    _ => f64::from(held),
                };
                if must_dim.is_some() && slot.cell.bits >= 8 && level >= (held - slack).max(1.0) {
                    lowest = lowest.max((held - 1.0 - slack) / level);
                    highest = highest.min((held + 2.0 + slack) / level);
                } else {
                    ensure!(
                        (held - level).abs() <= slack,
                        "{} of chip {part} holds {held}, not {level}",
                        slot.led
                    );
                }
            }
        }
        if let Some(cap) = must_dim {
            ensure!(
                lowest <= highest,
                "some LEDs are dimmed to {highest:.3} and others to {lowest:.3}"
            );
            // The cap and the brightness dim in the same 256 steps.
            let brighter = highest + 2.0 / (f64::from(self.oracle.drawing.brightness) + 1.0);
            ensure!(
                brighter >= 1.0 || self.oracle.most_microamps(brighter) * 1.001 > cap,
                "dimmed to {highest:.3}, which the cap does not need"
            );
            self.tally.dimmed_pictures += usize::from(highest < 1.0);
        }
        Ok(())
    }

    fn check_pixels(&self) -> Verdict {
        let drawing = &self.oracle.drawing;
        let driver = &self.runner.rig.display;
        let (width, height) = drawing.size();
        ensure!(
            driver.size() == (width, height),
            "the size is {:?}",
            driver.size()
        );
        for (x, y) in (0..height).flat_map(|y| (0..width).map(move |x| (x, y))) {
            let given = driver.drawn(x, y);
            let drawn = drawing.pixel(x, y);
            ensure!(
                given == drawn,
                "pixel ({x}, {y}) is {given:?}, not {drawn:?}"
            );
        }
        Ok(())
    }
}
