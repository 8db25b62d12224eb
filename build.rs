//! Generates a module for every chip and board in `is31fl-devices`.

use std::{env, error::Error, fs, path::PathBuf};

use is31fl_codegen::{Source, emit, load, model::Device};
use is31fl_devices::{BOARDS, CHIPS, Description};

fn main() -> Result<(), Box<dyn Error>> {
    // The descriptions are compiled into this script, so an edit to one reruns it anyway.
    println!("cargo::rerun-if-changed=build.rs");
    let (chips, boards) = (load_all(CHIPS)?, load_all(BOARDS)?);
    let out_dir = PathBuf::from(env::var_os("OUT_DIR").ok_or("OUT_DIR is not set")?);
    fs::write(
        out_dir.join("devices.rs"),
        emit::text(emit::library(&chips, &boards)),
    )?;
    fs::write(out_dir.join("catalog.md"), emit::catalog(&chips, &boards))?;
    Ok(())
}

fn load_all(files: &[Description]) -> Result<Vec<(&str, Device)>, is31fl_codegen::Error> {
    let load_one =
        |file: &Description| Ok((file.name, load(&Source::BuiltIn(file.name.into()))?.device));
    files.iter().map(load_one).collect()
}
