//! Further passes over a keyboard's files, each with an undecided condition going the other way.
//!
//! Comparing the passes finds what a condition changes by way of other macros, variables and
//! includes, and leaves out the many conditions that change nothing about the chips.

use std::collections::VecDeque;

use super::build::Build;
use super::reader::BuildReader;
use crate::import::qmk::condition::{Undecided, settling_advice};
use crate::import::qmk::diagnostic::{SourceLocation, Warnings};

/// The most further passes over a keyboard.
const MAX_ALTERNATIVES: usize = 400;

/// A pass in which `condition` goes the other way.
pub struct Alternative {
    pub condition: Undecided,
    /// The locations of the inverted conditions: those that lead to `condition`, and then its own.
    pub inverted: Vec<SourceLocation>,
    pub build: Build,
}

/// Reads an alternative for each undecided condition of `build`, and for each that those bring to
/// light. `inverted` has the conditions that were inverted for `build` itself.
pub fn read(
    reader: &mut BuildReader,
    build: &Build,
    inverted: &[SourceLocation],
    warnings: &mut Warnings,
) -> Vec<Alternative> {
    let mut seen = inverted.to_vec();
    let mut queue = VecDeque::new();
    let mut enqueue = |queue: &mut VecDeque<_>, build: &Build, inverted: &[SourceLocation]| {
        for condition in &build.undecided {
            if !seen.contains(&condition.location) {
                seen.push(condition.location.clone());
                let inverted = [inverted, std::slice::from_ref(&condition.location)].concat();
                queue.push_back((condition.clone(), inverted));
            }
        }
    };
    enqueue(&mut queue, build, inverted);
    let mut alternatives = Vec::new();
    for _ in 0..MAX_ALTERNATIVES {
        let Some((condition, inverted)) = queue.pop_front() else {
            break;
        };
        // A branch that cannot be read is in no firmware.
        if let Ok(build) = reader.build(&inverted) {
            enqueue(&mut queue, &build, &inverted);
            alternatives.push(Alternative {
                condition,
                inverted,
                build,
            });
        }
    }
    if let Some((condition, _)) = queue.front() {
        let text = "this condition and others cannot be decided, and are too many to look into";
        let help = settling_advice(&condition.unknown);
        warnings.add(condition.location.diagnostic(text).help(help));
    }
    alternatives
}
