//! Every public call, mixed at random with bus errors, dropped futures and power losses, on every
//! built-in display.
//!
//! A `Chooser` makes a program: a list of calls, each with a mishap. For each call the `Checker`
//! has the `Runner` make it on the simulator, tells the `Oracle` of it, and compares the two:
//!
//! ```text
//! Chooser ─ Call ─ Checker ─┬─ Runner ─ driver ─ simulator ─ Record ─┬─ checks
//!                           └─ follow ─ Oracle ──────────────────────┘
//! ```
//!
//! A failure prints the shortest program that was found to give it. `SEEDS=100` or `SEEDS=7..9`
//! runs other seeds, and `SUBJECT=3731` only the displays with that in their name.

mod after;
mod answers;
pub mod calls;
pub mod checker;
pub mod choose;
pub mod driver;
mod during;
mod follow;
mod oracle;
mod refusals;
pub mod runner;
pub mod subject;
mod traffic;

use std::env;
use std::fmt::Write;
use std::panic::{AssertUnwindSafe, catch_unwind};

use is31fl_tests::{Flavor, ensure, seeds};

use calls::{Action, Call, Mishap};
use checker::{Checker, Tally};
use choose::Chooser;
pub use driver::generated::SUBJECTS;
use subject::Subject;

const ACTIONS: usize = 250;

/// A sample costs in proportion to the chips' LEDs, so only some flushes are watched byte by byte.
const SAMPLED_LEDS_PER_ACTION: isize = 1500;

/// The display and the conditions under which a program runs.
#[derive(Clone, Copy)]
struct Trial {
    subject: &'static Subject,
    flavor: Flavor,
    /// The seed of the state in which the chips are found.
    seed: u64,
}

impl Trial {
    /// Runs a program. An error has the position of the action that failed, and the reason.
    fn run(self, actions: &[Action], sampled_leds: isize) -> Result<Checker, (usize, String)> {
        let mut checker = Checker::new(self.subject, self.flavor, self.seed);
        checker.sampling_budget = 0;
        for (position, (call, mishap)) in actions.iter().enumerate() {
            checker.sampling_budget = checker.sampling_budget.saturating_add(sampled_leds);
            let verdict = catch_unwind(AssertUnwindSafe(|| checker.perform(call, *mishap)));
            verdict
                .unwrap_or(Err("it panicked".into()))
                .map_err(|reason| (position, reason))?;
        }
        Ok(checker)
    }

    /// Runs a program, and explains a failure by a short one.
    fn check(self, actions: &[Action], sampled_leds: isize) -> Result<Checker, String> {
        self.run(actions, sampled_leds)
            .map_err(|(position, reason)| {
                let (actions, reason) = self.shorten(actions[..=position].to_vec(), reason);
                let mut report = format!(
                    "{}, {:?}, seed {}: {reason}\n",
                    self.subject, self.flavor, self.seed
                );
                for (call, mishap) in actions {
                    match mishap {
                        Mishap::None => writeln!(report, "    {call:?}"),
                        _ => writeln!(report, "    {call:?} with {mishap:?}"),
                    }
                    .unwrap();
                }
                report
            })
    }

    /// Leaves out actions and mishaps while the program still fails. The first action is `init`,
    /// and stays.
    fn shorten(self, mut actions: Vec<Action>, mut reason: String) -> (Vec<Action>, String) {
        let mut attempt = |actions: &mut Vec<Action>, mut shorter: Vec<Action>| {
            if let Err((position, why)) = self.run(&shorter, isize::MAX) {
                shorter.truncate(position + 1);
                *actions = shorter;
                reason = why;
            }
        };
        for chunk in [128, 64, 32, 16, 8, 4, 2, 1, 1] {
            for start in (1..actions.len()).step_by(chunk).rev() {
                if start + chunk < actions.len() {
                    let shorter = [&actions[..start], &actions[start + chunk..]].concat();
                    attempt(&mut actions, shorter);
                }
            }
        }
        for position in 0..actions.len() {
            if actions
                .get(position)
                .is_some_and(|(_, mishap)| *mishap != Mishap::None)
            {
                let mut calmer = actions.clone();
                calmer[position].1 = Mishap::None;
                attempt(&mut actions, calmer);
            }
        }
        (actions, reason)
    }
}

/// Gives `test` a random program for each display and seed, and reports each display's first
/// failure. With `dropping`, the mishaps include dropped futures.
fn on_every_display(
    dropping: bool,
    test: impl Fn(Trial, &[Action]) -> Result<Tally, String>,
) -> Vec<Tally> {
    let filter = env::var("SUBJECT").unwrap_or_default();
    let mut failures = Vec::new();
    let mut tallies = Vec::new();
    for subject in SUBJECTS
        .iter()
        .filter(|subject| subject.to_string().contains(&filter))
    {
        let name_hash = subject
            .to_string()
            .bytes()
            .fold(u64::from(dropping), |sum, byte| {
                sum.wrapping_mul(31) ^ u64::from(byte)
            });
        let outcome = seeds(1).try_for_each(|seed| {
            let actions = Chooser::new(subject.wiring(), name_hash.wrapping_add(seed << 32))
                .program(ACTIONS, dropping);
            let trial = Trial {
                subject,
                flavor: Flavor::Async,
                seed,
            };
            test(trial, &actions).map(|tally| tallies.push(tally))
        });
        failures.extend(outcome.err());
    }
    assert!(
        failures.is_empty(),
        "{} displays failed:\n{}",
        failures.len(),
        failures.join("\n")
    );
    tallies
}

/// Guards against programs that never reach the main checks. A few displays alone may not.
fn assert_enough_checks(tallies: &[Tally]) {
    let total = |count: fn(&Tally) -> usize| tallies.iter().map(count).sum::<usize>();
    let counts = [
        ("good flushes", total(|tally| tally.good_flushes)),
        ("dimmed pictures", total(|tally| tally.dimmed_pictures)),
        ("bytes under a cap", total(|tally| tally.bytes_under_a_cap)),
        (
            "messages that must not show",
            total(|tally| tally.messages_unseen),
        ),
    ];
    println!("Checked in {} runs: {counts:?}", tallies.len());
    assert!(
        env::var_os("SUBJECT").is_some() || counts.iter().all(|&(_, count)| count > tallies.len()),
        "too few checks"
    );
}

#[test]
fn any_mix_of_calls_errors_and_power_losses_comes_right_with_the_same_bytes_blocking_and_async() {
    let tallies = on_every_display(false, |trial, actions| {
        let blocking = Trial {
            flavor: Flavor::Blocking,
            ..trial
        }
        .check(actions, SAMPLED_LEDS_PER_ACTION)?;
        let asynchronous = trial.check(actions, 0)?;
        ensure!(
            blocking.log == asynchronous.log,
            "{}, seed {}: the bytes differ",
            trial.subject,
            trial.seed
        );
        Ok(blocking.tally)
    });
    assert_enough_checks(&tallies);
}

#[test]
fn any_mix_of_calls_errors_power_losses_and_dropped_futures_comes_right() {
    let tallies = on_every_display(true, |trial, actions| {
        Ok(trial.check(actions, SAMPLED_LEDS_PER_ACTION)?.tally)
    });
    assert_enough_checks(&tallies);
}

/// Among all the other calls, a flush seldom has only the picture to send.
#[test]
fn a_program_that_only_draws_writes_only_the_picture_through_errors_and_dropped_futures() {
    let tallies = on_every_display(true, |trial, actions| {
        let drawing = actions.iter().filter(|(call, mishap)| {
            call.concerns_only_the_picture() && !matches!(mishap, Mishap::PowerLoss { .. })
        });
        let mut actions = vec![(Call::Init, Mishap::None)];
        actions.extend(drawing.cloned());
        Ok(trial.check(&actions, 0)?.tally)
    });
    let flushes: usize = tallies.iter().map(|tally| tally.picture_flushes).sum();
    println!("Checked {flushes} flushes in {} runs", tallies.len());
    assert!(flushes > 3 * tallies.len(), "too few checks");
}
