//! Calls on every kind of board, mixed at random with bursts of errors, dropped futures and chips
//! that are plugged in and out at any byte, on buses that report an absent chip in each way.
//!
//! `Ok` has to be true, no garbage is ever lit, the current never rises to above the cap, and there
//! is progress while most messages succeed. A failure prints a short program that gives it.
//! `SEEDS=100` or `SEEDS=7..9` runs other seeds, and `SUBJECT=split` only that board.

mod observer;
mod program;
mod subjects;
mod trial;

use std::env;

use fastrand::Rng;
use is31fl_codegen::model::Device;
use is31fl_codegen::{Source, load};
use is31fl_tests::seeds;

use crate::hal_bus::Report;
use program::{Action, Call, program};
use subjects::SUBJECTS;
use trial::Trial;

const ACTIONS: usize = 80;

/// Leaves out one action after another while `fails` still gives a position and a reason.
fn shorten(
    mut actions: Vec<Action>,
    fails: impl Fn(&[Action]) -> Option<(usize, String)>,
) -> String {
    let mut reason = String::new();
    for chunk in [32, 16, 8, 4, 2, 1, 1] {
        for start in (0..actions.len()).step_by(chunk).rev() {
            let mut shorter = actions.clone();
            shorter.drain(start.min(actions.len())..(start + chunk).min(actions.len()));
            let mut calls = shorter
                .iter()
                .filter(|action| !matches!(action, Action::Replug { .. }));
            if calls.next() == Some(&Action::Call(Call::Init))
                && let Some((position, why)) = fails(&shorter)
            {
                shorter.truncate(position + 1);
                actions = shorter;
                reason = why;
            }
        }
    }
    format!("{reason}\n    {actions:?}")
}

#[test]
fn a_board_keeps_its_promises_whatever_fails() {
    let only = env::var("SUBJECT").ok();
    let mut failures = Vec::new();
    let mut flushes = 0;
    let mut bytes = 0;
    for (number, subject) in SUBJECTS.iter().enumerate() {
        if only.as_ref().is_some_and(|name| name != subject.name) {
            continue;
        }
        let Device::Board(model) = load(&Source::Path(subject.file.into())).unwrap().device else {
            panic!("{} is no board", subject.file);
        };
        for seed in seeds(3) {
            let report = [Report::Rightly, Report::AsOther, Report::NotAtAll][seed as usize % 3];
            let random = &mut Rng::with_seed(seed << 8 | number as u64);
            let actions = program(random, ACTIONS, model.parts.len(), model.supply_limit_ua);
            let run = |actions: &[Action]| {
                let mut trial = Trial::new(subject, &model, report);
                for (position, &action) in actions.iter().enumerate() {
                    trial.perform(action).map_err(|reason| (position, reason))?;
                }
                Ok(trial)
            };
            match run(&actions) {
                Ok(trial) => {
                    flushes += trial.good_flushes;
                    bytes += trial.observer().bytes_under_a_cap;
                }
                Err((position, reason)) => {
                    eprintln!("{}, seed {seed}: {reason}", subject.name);
                    let short =
                        shorten(actions[..=position].to_vec(), |shorter| run(shorter).err());
                    let name = subject.name;
                    failures.push(format!(
                        "{name}, seed {seed}, {report:?}: {reason}\n  {short}"
                    ));
                    break;
                }
            }
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
    println!("Checked {flushes} good flushes, and {bytes} bytes under a cap");
    assert!(only.is_some() || flushes > 100 && bytes > 10_000);
}
