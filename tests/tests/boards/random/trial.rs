//! Runs a program on a board that fails, and holds it against a twin that never does.

use std::sync::{Arc, Mutex, MutexGuard};

use is31fl::Error;
use is31fl_codegen::model;
use is31fl_sim::{Every, Watch};
use is31fl_tests::{Hardware, Rig, Verdict, ensure};

use super::observer::{Observer, Presence};
use super::program::{Action, Call};
use super::subjects::{Driver, Outcome, Subject};
use crate::hal_bus::{HalBus, Report, one_in};

/// A board, and the bus through which its driver reaches it.
struct Side {
    rig: Rig<Box<dyn Driver>>,
    hal_bus: HalBus,
}

impl Side {
    fn new(subject: &Subject, report: Report) -> Self {
        let rig = Rig::attach(Hardware::Board(subject.file));
        rig.bus.set_yielding(true);
        let hal_bus = HalBus::new(&rig.bus, report);
        let display = (subject.new)(&hal_bus, rig.board.chips());
        Self {
            rig: rig.with_display(display),
            hal_bus,
        }
    }

    fn call(&mut self, call: Call, polls: usize) -> Outcome {
        self.rig.bus.clear_log();
        self.rig
            .display
            .call(call, polls, &mut self.rig.bus.delay())
    }
}

pub struct Trial<'a> {
    model: &'a model::Board,
    failing: Side,
    twin: Side,
    observer: Arc<Mutex<Observer>>,
    _watches: [Watch<()>; 2],
    /// The power cap in force, in microamps.
    cap: Option<u32>,
    /// `init` or `restore` was dropped, and neither has run to its end since.
    is_starting: bool,
    pub good_flushes: usize,
}

impl<'a> Trial<'a> {
    pub fn new(subject: &Subject, model: &'a model::Board, report: Report) -> Self {
        let failing = Side::new(subject, report);
        let observer = Arc::new(Mutex::new(Observer {
            board: failing.rig.board.clone(),
            hal_bus: failing.hal_bus.clone(),
            presence: vec![Presence::Healthy; model.parts.len()],
            replug: None,
            cap: None,
            microamps: vec![None; model.parts.len()],
            may_have_changed: true,
            bytes_under_a_cap: 0,
            complaint: None,
        }));
        let watch = |every, look: fn(&mut Observer)| {
            let observer = observer.clone();
            let look = move || look(&mut observer.lock().unwrap());
            failing.rig.bus.watch(every, look)
        };
        Self {
            model,
            twin: Side::new(subject, Report::Rightly),
            _watches: [
                watch(Every::Byte, Observer::after_byte),
                watch(Every::Message, Observer::after_message),
            ],
            failing,
            observer,
            cap: model.supply_limit_ua,
            is_starting: false,
            good_flushes: 0,
        }
    }

    pub fn observer(&self) -> MutexGuard<'_, Observer> {
        self.observer.lock().unwrap()
    }

    pub fn perform(&mut self, action: Action) -> Verdict {
        match action {
            Action::Call(call) => _ = self.call(call, usize::MAX)?,
            Action::Dropped(call, polls) => _ = self.call(call, polls)?,
            Action::Burst {
                after,
                len,
                applied,
            } => {
                self.failing.rig.bus.cancel_failures();
                (after..after + len)
                    .for_each(|message| self.failing.rig.bus.fail_after(message, applied));
            }
            Action::Replug { part, after: 0 } => self.observer().replug(part),
            Action::Replug { part, after } => self.observer().replug = Some((part, after)),
            Action::Persist(budget) => self.persist(budget)?,
        }
        Ok(())
    }

    /// With the required chips plugged in, there is progress while most messages succeed.
    fn persist(&mut self, budget: usize) -> Verdict {
        self.failing.rig.bus.cancel_failures();
        self.observer().replug = None;
        for (number, part) in self.model.parts.iter().enumerate() {
            let mut observer = self.observer();
            if !part.is_optional && matches!(observer.presence[number], Presence::Absent { .. }) {
                observer.replug(number);
            }
        }
        if self.is_starting {
            self.call(Call::Restore, usize::MAX)?;
        }
        let hal_bus = self.failing.hal_bus.clone();
        let first = hal_bus.shared.lock().unwrap().log.len();
        hal_bus.set_noise(one_in(20, first as u64));
        // No board's start-up takes more than 3,000 bytes, or twice that in the smallest steps.
        let steps = 20 + 60_000 / budget;
        let mut is_done = false;
        for _ in 0..steps {
            is_done = self.call(Call::Step(budget), usize::MAX)? == Some(Ok(true));
            if is_done {
                break;
            }
        }
        hal_bus.set_noise(None);
        ensure!(is_done, "{steps} steps are not enough");
        Ok(())
    }

    fn call(&mut self, call: Call, polls: usize) -> Verdict<Outcome> {
        let flushes = matches!(
            call,
            Call::Flush | Call::Step(_) | Call::Init | Call::Restore
        );
        let since = self.prepare(call, flushes);
        let outcome = self.failing.call(call, polls);
        if !matches!(call, Call::Flush | Call::Step(_) | Call::Refresh) {
            assert_eq!(self.twin.call(call, usize::MAX), Some(Ok(true)));
        }
        if let Call::Init | Call::Restore = call {
            self.is_starting = outcome.is_none();
        }
        if let Some(complaint) = self.observer().complaint.take() {
            return Err(complaint);
        }
        match outcome {
            Some(Ok(true)) if flushes => self.check_flushed()?,
            Some(Ok(true)) if call == Call::Sleep => {
                for part in self.served()? {
                    let picture = self.failing.rig.board.chips()[part].picture();
                    ensure!(picture.is_dark(), "chip {part} is not asleep");
                }
            }
            Some(Err(Error::Bus(()))) => {
                let messages = self.failing.rig.bus.messages();
                let failed = messages.iter().any(|message| message.error.is_some());
                ensure!(failed, "an error, although no message failed");
            }
            Some(Err(error)) => ensure!(
                self.is_starting && error == Error::StartupUnfinished,
                "{error:?} has no reason"
            ),
            _ => {}
        }
        let mut observer = self.observer();
        for part in 0..self.model.parts.len() {
            let has_failed = outcome.is_some() && observer.answers(part, since).ends_with(&[false]);
            if let Presence::Absent {
                since: gone,
                is_missed,
            } = &mut observer.presence[part]
            {
                *is_missed |= has_failed && *gone <= since;
            }
        }
        Ok(outcome)
    }

    /// Tells the observer of a call, and gives the length of the bus's log.
    fn prepare(&mut self, call: Call, flushes: bool) -> usize {
        if let Call::Cap(cap) = call {
            self.cap = Some(cap);
        }
        let mut observer = self.observer();
        // The cap acts at a flush.
        observer.cap = self.cap.filter(|_| flushes).map(f64::from);
        observer.measure(None);
        if let Call::Refresh | Call::Init | Call::Restore = call {
            for (presence, chip) in observer
                .presence
                .iter_mut()
                .zip(self.failing.rig.board.chips())
            {
                if *presence == Presence::Unnoticed {
                    let is_asleep = chip
                        .supply_microamps(20_000)
                        .is_some_and(|microamps| microamps < 500.0);
                    *presence = if is_asleep {
                        Presence::Healthy
                    } else {
                        Presence::Healing
                    };
                }
            }
        }
        self.failing.hal_bus.shared.lock().unwrap().log.len()
    }

    /// The chips that a call which gave `Ok` has served. Any other has to be optional and silent.
    fn served(&self) -> Verdict<Vec<usize>> {
        let observer = self.observer();
        let mut served = Vec::new();
        for (part, answers) in self.failing.rig.display.answering().into_iter().enumerate() {
            if !answers {
                ensure!(
                    self.model.parts[part].is_optional,
                    "chip {part} is required"
                );
                // Where writes seem to succeed, only the reads between them fail.
                let answers = observer.answers(part, 0);
                let failures = answers
                    .iter()
                    .rev()
                    .take(12)
                    .filter(|&&has_answered| !has_answered)
                    .count();
                let is_silent = answers.ends_with(&[false; 2]) || failures >= 4;
                ensure!(is_silent, "chip {part} was given up after a glitch");
            } else if observer.presence[part] == Presence::Healthy {
                served.push(part);
            }
        }
        Ok(served)
    }

    fn check_flushed(&mut self) -> Verdict {
        let answering = self.failing.rig.display.answering();
        for (presence, answers) in self.observer().presence.iter_mut().zip(answering) {
            if *presence == Presence::Healing && answers {
                *presence = Presence::Healthy;
            }
        }
        assert_eq!(self.twin.call(Call::Flush, usize::MAX), Some(Ok(true)));
        for part in self.served()? {
            let [shown, wanted] = [&self.failing, &self.twin].map(|side| {
                let chip = &side.rig.board.chips()[part];
                (chip.picture(), chip.supply_microamps(20_000))
            });
            ensure!(shown == wanted, "chip {part} is not like its twin");
        }
        self.good_flushes += 1;
        Ok(())
    }
}
