//! Loads the built-in chips and boards, and generates their modules for the crates that hold them.

use std::{fs, io};

use is31fl_devices::{BOARDS, CHIPS};

use crate::builder::cargo_folder;
use crate::model::{Device, Group};
use crate::{Error, Source, emit, load};

/// Loaded built-in descriptions, each with its module's name, in the order in which they were added.
#[derive(Default)]
pub struct BuiltIn {
    /// The chips, including those that the boards use.
    pub chips: Vec<(&'static str, Device)>,
    /// The boards.
    pub boards: Vec<(&'static str, Device)>,
}

impl BuiltIn {
    /// Loads every chip and board, sorted by name.
    pub fn all() -> Result<Self, Error> {
        let mut loaded = Self::default();
        for file in CHIPS.iter().chain(BOARDS) {
            loaded.add(file.name)?;
        }
        Ok(loaded)
    }

    /// Adds a chip, or a board and its chips, unless it is here already.
    pub fn add(&mut self, name: &str) -> Result<(), Error> {
        let mut added = self.chips.iter().chain(&self.boards);
        if added.any(|(other, _)| other.eq_ignore_ascii_case(name)) {
            return Ok(());
        }
        let device = load_built_in(name)?;
        let list = match &device {
            Device::Chip(_) => &mut self.chips,
            Device::Board(board) => {
                for chip in board.parts.iter().filter_map(|part| part.built_in.as_ref()) {
                    self.add(chip)?;
                }
                &mut self.boards
            }
        };
        let name = is31fl_devices::find(name).expect("it has loaded").name;
        list.push((name, device));
        Ok(())
    }
}

/// A crate that holds built-in modules. rustc checks a crate on one core, so the chips are in two.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum DriverCrate {
    /// `is31fl-matrices` has the chips that scan several SW lines.
    Matrices,
    /// `is31fl-outputs` has the chips with an output for each LED.
    Outputs,
    /// `is31fl` itself has the boards, which may use chips of either kind.
    Boards,
}

impl DriverCrate {
    fn of(device: &Device) -> Self {
        match device {
            Device::Board(_) => Self::Boards,
            Device::Chip(chip) => match chip.group() {
                Group::Matrices | Group::DeepMatrices => Self::Matrices,
                Group::Outputs | Group::DeepOutputs => Self::Outputs,
            },
        }
    }
}

/// The build script of a driver crate. It writes the crate's modules to `devices.rs` in `OUT_DIR`.
pub fn write_built_in(driver_crate: DriverCrate) -> io::Result<()> {
    // The descriptions are compiled into the script, so an edit to one reruns it anyway.
    println!("cargo::rerun-if-changed=build.rs");
    let has_boards = driver_crate == DriverCrate::Boards;
    let mut devices = Vec::new();
    // A chip may inherit its shape, so only loading it tells which crate it belongs to.
    for file in if has_boards { BOARDS } else { CHIPS } {
        let device = load_built_in(file.name).map_err(io::Error::other)?;
        if DriverCrate::of(&device) == driver_crate {
            devices.push((file.name, device));
        }
    }
    let modules = if has_boards {
        emit::library(&[], &devices)
    } else {
        emit::library(&devices, &[])
    };
    let folder = cargo_folder("OUT_DIR").map_err(io::Error::other)?;
    fs::write(folder.join("devices.rs"), emit::text(modules))
}

fn load_built_in(name: &str) -> Result<Device, Error> {
    Ok(load(&Source::BuiltIn(name.to_owned()))?.device)
}
