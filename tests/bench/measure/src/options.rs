//! The command line.

use anyhow::{Context, Result, bail, ensure};

use crate::table::Row;
use crate::{GROUPS, Group, TIMES};

const USAGE: &str =
    "usage: tests/bench/run [--check | --check-counts] [--no-times] [--only WORD]...
  --check         exit with 1 if any target is missed
  --check-counts  the same, but times are only reported
  --no-times      leave out the build times, which take minutes
  --only WORD     build and run only the groups with WORD in their name";

/// Which missed targets make the run fail.
#[derive(Default)]
enum Check {
    #[default]
    Nothing,
    Counts,
    All,
}

#[derive(Default)]
pub struct Options {
    check: Check,
    no_times: bool,
    only: Vec<String>,
}

impl Options {
    pub fn parse(mut arguments: impl Iterator<Item = String>) -> Result<Self> {
        let names = GROUPS.map(|(name, _)| name);
        let usage = format!("{USAGE}\ngroups: {}", names.join(", "));
        let mut options = Self::default();
        while let Some(argument) = arguments.next() {
            match argument.as_str() {
                "--check" => options.check = Check::All,
                "--check-counts" => options.check = Check::Counts,
                "--no-times" => options.no_times = true,
                "--only" => {
                    let word = arguments.next();
                    let word = word.with_context(|| format!("`--only` needs a word\n{usage}"))?;
                    ensure!(
                        names.iter().any(|name| name.contains(&word)),
                        "no group has `{word}` in its name\n{usage}"
                    );
                    options.only.push(word);
                }
                _ => bail!("unknown argument `{argument}`\n{usage}"),
            }
        }
        Ok(options)
    }

    /// The groups that the options select.
    pub fn groups(&self) -> impl Iterator<Item = Group> {
        GROUPS.into_iter().filter(|&(name, _)| {
            let named = self.only.is_empty() || self.only.iter().any(|word| name.contains(word));
            named && !(self.no_times && name == TIMES)
        })
    }

    /// Says if a row of the named group makes the run exit with 1.
    pub fn fails(&self, group: &str, row: &Row) -> bool {
        match self.check {
            Check::Nothing => false,
            Check::Counts => group != TIMES && row.is_missed(),
            Check::All => row.is_missed(),
        }
    }
}
