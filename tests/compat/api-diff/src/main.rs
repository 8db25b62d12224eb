//! `api-diff OLD NEW CRATE...` fails if the named crates break a promise of their old API.
//!
//! Each folder holds rustdoc's JSON, hidden items included, for those crates and for the ones that
//! they re-export from.
//!
//! The usual tools do not fit: cargo-semver-checks does not compare types, and public-api names an
//! item of another crate by its private path.

mod crates;
mod listing;
mod names;
mod promise;
mod render;

use std::path::Path;

use anyhow::{Result, bail, ensure};

use crates::Crates;
use names::Names;

/// The most complaints to print. One change to the runtime can cause one in every generated module.
const MAX_COMPLAINTS: usize = 60;

fn main() -> Result<()> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let [old, new, roots @ ..] = &arguments[..] else {
        bail!("usage: api-diff OLD NEW CRATE...");
    };
    let old = Crates::read(Path::new(old))?;
    let new = Crates::read(Path::new(new))?;
    let old_names = Names::find(&old, roots, None)?;
    let new_names = Names::find(&new, roots, Some(&old_names))?;
    let promised = listing::list(&old, &old_names)?;
    ensure!(!promised.is_empty(), "the old API is empty");

    let broken = promise::broken(&promised, &listing::list(&new, &new_names)?);
    let shown = match std::env::var_os("SHOW_ALL") {
        Some(_) => broken.len(),
        None => MAX_COMPLAINTS,
    };
    for complaint in broken.iter().take(shown) {
        println!("{complaint}");
    }
    if broken.len() > shown {
        println!("...and more, which SHOW_ALL=1 prints");
    }
    let failed = broken.len();
    println!("api: {} passed, {failed} failed", promised.len() - failed);
    std::process::exit((failed > 0).into())
}
