//! What holds while a call runs, unless a chip has lost power unnoticed.

use is31fl_codegen::model::Role;
use is31fl_sim::WarningKind;
use is31fl_tests::{Verdict, ensure};

use super::calls::{Answer, Call};
use super::checker::Checker;
use super::oracle::Wanted;
use super::runner::{Record, Sampling};

/// Microamps that rounding may add.
pub const ROUNDING: f64 = 1.0;

/// What a flush inherits from the calls before it, and is not to blame for.
#[derive(Clone, Copy, Default)]
pub struct Inherited {
    /// A chip already holds a forbidden combination.
    forbidden: bool,
    /// Microamps of what the chips hold now, once the caller's settings are put back.
    put_back: f64,
}

impl Checker {
    pub fn inherited(&self, call: &Call, sampling: Sampling) -> Inherited {
        let mut inherited = Inherited::default();
        if !call.flushes() || !self.oracle.any(|wanted| wanted.in_doubt) {
            return inherited;
        }
        for (number, wanted) in self.oracle.chips.iter().enumerate() {
            let part = wanted.part;
            let held = self.runner.settings(number);
            inherited.forbidden |= held.meet_any(|rule| rule.on_write.is_none());
            if let Some(current) = part.chip.current.as_ref().filter(|_| sampling.current) {
                let flips = part
                    .chip
                    .frames
                    .as_ref()
                    .filter(|_| self.subject.double_buffered);
                let frame = flips.map_or(0, |frames| wanted.settings.field(frames.show));
                let levels = self.runner.layers(number, part.brightness, frame as u16);
                let steps = |at: usize| {
                    let places = levels
                        .iter()
                        .map(|layer| wanted.settings.steps(&part.leds()[at], layer[at]));
                    places.sum::<f64>() / levels.len() as f64
                };
                let level = |at: usize| part.leds()[at].wire.map_or(0.0, |_| steps(at));
                inherited.put_back += f64::from(current.quiescent_ua)
                    + wanted
                        .settings
                        .load(part.leds(), wanted.highest_scaling(), level);
            }
        }
        inherited
    }

    /// The checks that need every chip to have had power all along.
    pub fn check_chips(&mut self, call: &Call, record: &Record, inherited: Inherited) -> Verdict {
        self.check_warnings(call, record, inherited.forbidden)?;
        if call.flushes() {
            self.check_hazards(record)?;
            self.check_current(record, inherited.put_back)?;
        }
        if let Some((first, later)) = record.looks.split_first() {
            self.tally.messages_unseen += later.len();
            let changed = later.iter().position(|look| {
                look.picture != first.picture || (look.microamps - first.microamps).abs() > ROUNDING
            });
            ensure!(
                changed.is_none(),
                "nothing new was asked for, yet this shows: {:02X?}",
                changed.map(|position| &record.messages[position].written)
            );
        }
        match &record.outcome {
            Some(Ok(Answer::Nothing | Answer::Finished(true))) if call.flushes() => {
                self.check_good_flush()
            }
            Some(Ok(answer)) => self.check_answer(call, answer),
            _ => Ok(()),
        }
    }

    fn check_warnings(&self, call: &Call, record: &Record, was_forbidden: bool) -> Verdict {
        let in_doubt = self.oracle.any(|wanted| wanted.in_doubt);
        // Until a flush has put a chip right, other calls meet settings that nobody asked for.
        let unsettled = in_doubt && !call.flushes();
        for warning in &record.warnings {
            let is_expected = match &warning.kind {
                // An LED test gives no result if it is cut short.
                WarningKind::UnmetNeeds { name, .. } if name.starts_with("the test for") => {
                    in_doubt
                }
                // A rule on one register's writes lets a program reach its state by another's.
                WarningKind::BrokenRule { rule, .. } => {
                    unsettled
                        || was_forbidden
                        || call.flushes()
                            && self.oracle.any(|wanted| {
                                wanted
                                    .settings
                                    .meet_any(|met| met.about.name.as_str() == rule)
                            })
                }
                WarningKind::UnmetNeeds { .. }
                | WarningKind::EarlyRead { .. }
                | WarningKind::ReservedCode { .. } => unsettled,
                _ => false,
            };
            ensure!(is_expected, "the simulator warns: {}", warning.kind);
        }
        Ok(())
    }

    fn check_hazards(&self, record: &Record) -> Verdict {
        for (number, part) in self.runner.parts.iter().enumerate() {
            for id in part
                .chip
                .register_ids()
                .filter(|&id| part.chip[id].hazard.is_some())
            {
                let at = part.chip.register_location(id, 0);
                let mut landings = record.landings.iter();
                let written = landings.any(|landing| {
                    (landing.part, landing.address) == (number, at.address)
                        && at.page.is_none_or(|_| at.page == landing.page)
                });
                ensure!(
                    !written,
                    "the hazardous {} was written",
                    part.chip[id].about.name
                );
            }
        }
        Ok(())
    }

    /// Whether a flush could come near the cap: with both pictures at once, or with odd settings.
    pub fn cap_is_near(&self) -> bool {
        self.oracle.cap.is_some_and(|cap| {
            self.oracle.any(|wanted| wanted.in_doubt)
                || self.runner.microamps() + self.oracle.most_microamps(1.0) > cap
        })
    }

    /// Chips that are over the cap to begin with must not get any worse.
    fn check_current(&mut self, record: &Record, put_back: f64) -> Verdict {
        let (Some(cap), Some(&first)) = (self.oracle.cap, record.currents.first()) else {
            return Ok(());
        };
        // From a chip's power-on settings to the caller's, one register at a time, any mix can
        // occur.
        let has_reset_itself = self.oracle.any(|wanted| wanted.was_lost && wanted.in_doubt);
        if self.shows_only_the_picture() && !(has_reset_itself && first > cap) {
            self.tally.bytes_under_a_cap += record.currents.len() - 1;
            let (byte, peak) = record
                .currents
                .iter()
                .enumerate()
                .max_by(|a, b| a.1.total_cmp(b.1))
                .unwrap();
            ensure!(
                *peak <= cap.max(first).max(put_back) + self.within_a_value() + ROUNDING,
                "{peak:.0} µA at byte {byte}, from {first:.0} µA under a cap of {cap} µA"
            );
        }
        Ok(())
    }

    /// The microamps by which a half-written value may exceed the cap. Without a latch, a deep LED
    /// has a new byte beside an old one for a moment.
    fn within_a_value(&self) -> f64 {
        let chips = self.oracle.chips.iter();
        let torn = chips.filter(|wanted| {
            wanted.part.is_deep() && wanted.part.chip.latch_of(wanted.part.brightness).is_none()
        });
        let low_byte = |wanted: &Wanted| {
            let leds = wanted.part.leds();
            let steps = wanted.settings.steps(&leds[0], 0xFF >> leds[0].cell.shift);
            wanted.settings.load(leds, wanted.highest_scaling(), |at| {
                if at == 0 { steps } else { 0.0 }
            })
        };
        torn.map(low_byte).sum()
    }

    /// Whether the LEDs show the drawn picture alone. The cap does not count
    /// what a chip lights by itself, nor a stored frame.
    pub fn shows_only_the_picture(&self) -> bool {
        !self.oracle.any(|wanted| {
            let shown = wanted
                .part
                .chip
                .frames
                .as_ref()
                .map_or(0, |frames| wanted.settings.field(frames.show));
            wanted.settings.animate() || shown != 0 && !self.subject.double_buffered
        })
    }

    /// Whether a flush must leave the picture and the current as they are, at every message.
    pub fn should_look_the_same(&self) -> bool {
        // Frames that take turns look alike only if the program gave both the same LEDs.
        let frames_differ = |part: usize| {
            let enable = self.runner.parts[part].chip.plane_with(Role::Enable);
            enable.is_some_and(|plane| {
                self.runner.plane(part, plane, 0) != self.runner.plane(part, plane, 1)
            })
        };
        self.unchanged
            && !self.oracle.any(|wanted| wanted.settings.animate())
            && !(self.subject.double_buffered && (0..self.runner.parts.len()).any(frames_differ))
    }
}
