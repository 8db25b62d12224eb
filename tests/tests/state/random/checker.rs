//! Makes each call on the driver and on the oracle, and holds one against the other.

use std::collections::BTreeMap;
use std::time::Duration;

use fastrand::Rng;
use is31fl::Led;
use is31fl_codegen::model::PlaneId;
use is31fl_sim::Message;
use is31fl_tests::{Flavor, Verdict};

use super::calls::{Answer, Call, ChipCall, Mishap, Outcome, PlaneCall};
use super::oracle::{Oracle, Writes};
use super::runner::{Runner, Sampling};
use super::subject::{Subject, position};

/// A driver and its oracle. The checks are in `traffic`, `refusals`, `during`, `after` and
/// `answers`.
pub struct Checker {
    pub subject: &'static Subject,
    pub runner: Runner,
    pub oracle: Oracle,
    /// Whether nothing that shows has been asked for since the last good flush.
    pub unchanged: bool,
    /// For each chip, whether nothing but its picture can be due since the last good flush.
    pub only_picture_due: Vec<bool>,
    /// How many more LEDs may be sampled. Each call adds some.
    pub sampling_budget: isize,
    /// Every message so far.
    pub log: Vec<Message>,
    pub tally: Tally,
}

/// How often the main checks were made.
#[derive(Clone, Copy, Debug, Default)]
pub struct Tally {
    pub good_flushes: usize,
    pub picture_flushes: usize,
    pub dimmed_pictures: usize,
    pub bytes_under_a_cap: usize,
    pub messages_unseen: usize,
}

impl Checker {
    pub fn new(subject: &'static Subject, flavor: Flavor, seed: u64) -> Self {
        Self {
            subject,
            runner: Runner::new(subject, flavor, seed),
            oracle: Oracle::new(subject.wiring()),
            unchanged: false,
            only_picture_due: vec![false; subject.wiring().parts.len()],
            sampling_budget: isize::MAX,
            log: Vec::new(),
            tally: Tally::default(),
        }
    }

    /// Makes a call with its mishap, and every check that applies to it.
    pub fn perform(&mut self, call: &Call, mishap: Mishap) -> Verdict<Outcome> {
        match *call {
            Call::PowerLoss(part) => {
                self.runner.chips()[part].power_cycle();
                self.lose_power(part);
            }
            Call::Wait(millis) => self.runner.rig.bus.advance(Duration::from_millis(millis)),
            Call::Steps(bytes) => {
                for _ in 0..10_000 {
                    let outcome = self.perform(&Call::Step(bytes), mishap)?;
                    if outcome != Some(Ok(Answer::Finished(false))) {
                        return Ok(outcome);
                    }
                    // The mishap happens once. Otherwise each step could be cut short, or lose
                    // power, at the same place.
                    if mishap != Mishap::None {
                        return self.perform(call, Mishap::None);
                    }
                }
                return Err("the steps never end".into());
            }
            _ => return self.call(call, mishap),
        }
        Ok(Some(Ok(Answer::Nothing)))
    }

    fn call(&mut self, call: &Call, mishap: Mishap) -> Verdict<Outcome> {
        let mut writes = None;
        if let Call::Chip(part, call) = call {
            if let ChipCall::Plane(plane, _, call) = *call {
                self.runner.context.codes = self.codes(*part, plane, call);
            }
            let wanted = &self.oracle.chips[*part];
            let planned = writes.insert(Writes::of(call, &self.runner.context.codes, wanted));
            if planned.careless || self.would_be_ignored(*part, call) {
                return Ok(Some(Ok(Answer::Lacking)));
            }
            self.runner.context.arguments.clone_from(&planned.arguments);
        }
        let affordable = call.flushes() && self.sampling_budget > 0;
        let sampling = Sampling {
            current: affordable && self.cap_is_near(),
            looks: affordable
                && matches!(call, Call::Flush | Call::Step(_))
                && self.should_look_the_same(),
        };
        let inherited = self.inherited(call, sampling);
        let record = self.runner.run(call, mishap, sampling);
        if record.outcome == Some(Ok(Answer::Lacking)) {
            return Ok(record.outcome);
        }
        let leds: usize = self.runner.parts.iter().map(|part| part.leds().len()).sum();
        self.sampling_budget -= ((record.currents.len() + 2 * record.looks.len()) * leds) as isize;
        self.log.extend_from_slice(&record.messages);

        self.check_traffic(call, &record)?;
        self.check_only_picture_written(call, &record)?;
        let refused = self.check_refusal(call, &record, writes.as_ref())?;
        if !refused {
            self.follow(call, &record, writes.as_ref())?;
        }
        if let Some(part) = record.lost {
            self.lose_power(part);
        }
        if !self.oracle.any(|wanted| wanted.lost) {
            self.check_chips(call, &record, inherited)?;
        }
        Ok(record.outcome)
    }

    fn lose_power(&mut self, part: usize) {
        self.oracle.chips[part].forget_singles();
        self.oracle.chips[part].lost = true;
        self.oracle.chips[part].was_lost = true;
        self.only_picture_due[part] = false;
        self.unchanged = false;
    }

    /// A careful program writes a register only while the chip takes it.
    fn would_be_ignored(&self, part: usize, call: &ChipCall) -> bool {
        let ChipCall::Register(id, ..) = *call else {
            return false;
        };
        let wanted = &self.oracle.chips[part];
        let needs = &wanted.part.chip[id].needs;
        !(needs.is_empty() || wanted.settings.hold(needs) && self.runner.settings(part).hold(needs))
    }

    /// The codes that a call on a plane gives to single LEDs. LEDs that share a cell get one code.
    fn codes(&self, part: usize, plane: PlaneId, call: PlaneCall) -> BTreeMap<Led, u16> {
        let part = &self.runner.parts[part];
        let slots = &part.slots[plane.0];
        let (first, len, seed) = match call {
            PlaneCall::FillWith(seed) => (0, slots.len(), seed),
            PlaneCall::Set(led, seed) => (position(slots, led).unwrap(), 1, seed),
            PlaneCall::Write(led, len, seed) => (position(slots, led).unwrap(), len, seed),
            PlaneCall::Fill(_) | PlaneCall::Read(..) => (0, 0, 0),
        };
        let code = |owner: usize| part.code(plane, &mut Rng::with_seed(seed << 16 | owner as u64));
        slots[first..][..len]
            .iter()
            .map(|slot| (slot.led, code(slot.owner)))
            .collect()
    }
}
