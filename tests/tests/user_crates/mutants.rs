//! The generator never panics on a mutated description, and what it accepts compiles.
//!
//! `MUTANT_SEED` and `MUTANT_STEPS` choose another or a longer run.

use std::{env, panic};

use is31fl_devices::{BOARDS, CHIPS};

use crate::mutation::Mutator;
use crate::project::Project;
use crate::{combinations, compile, extremes};

fn setting(name: &str, default: u64) -> u64 {
    env::var(name).map_or(default, |text| text.parse().unwrap())
}

fn is_accepted(text: &str) -> bool {
    match panic::catch_unwind(|| compile(text).map(drop)) {
        Ok(Ok(())) => true,
        Ok(Err(error)) => {
            assert!(
                error.to_string().contains(".toml:"),
                "an error without a line:\n{error}"
            );
            false
        }
        Err(_) => panic!("the generator panics on:\n{text}"),
    }
}

/// A mutant of each built-in file, extreme chip and combination: the end of a random walk that
/// keeps the changes that the generator accepts.
fn walk() -> Vec<(String, String)> {
    let mut mutator = Mutator::new(setting("MUTANT_SEED", 31));
    let mut accepted = 0;
    let mut refused = 0;
    let mut mutants = Vec::new();
    let built_in = CHIPS
        .iter()
        .chain(BOARDS)
        .map(|file| (file.name, file.text));
    let (combined, _) = combinations::files();
    let combined = combined
        .iter()
        .map(|(name, text)| (name.as_str(), text.as_str()));
    for (name, text) in combined.chain(built_in.chain(extremes::CHIPS).collect::<Vec<_>>()) {
        let mut text = text.to_owned();
        for step in 0..setting("MUTANT_STEPS", 24) {
            if step % 4 == 0 {
                is_accepted(&mutator.damage(&text));
            }
            let changed = mutator.change(&text);
            if is_accepted(&changed) {
                text = changed;
                accepted += 1;
            } else {
                refused += 1;
            }
        }
        mutants.push((name.to_owned(), text));
    }
    assert!(
        accepted * 8 > refused && refused * 8 > accepted,
        "{accepted} accepted, {refused} refused"
    );
    mutants
}

#[test]
fn mutants_are_refused_at_a_line_or_compile() {
    Project::with_many_descriptions("mutants", &walk()).passes(&["clippy", "--examples"]);
}

#[test]
fn every_two_features_compile_together() {
    let (chips, boards) = combinations::files();
    Project::with_many_descriptions("combinations", &[chips, boards].concat())
        .passes(&["clippy", "--examples"]);
}
