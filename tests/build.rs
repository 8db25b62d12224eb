//! Writes the lists that the tests work through, so that none can fall behind the descriptions.
//!
//! | File in `OUT_DIR` | Test | Contents |
//! |---|---|---|
//! | `registers.rs`, `started.rs` | `types` | The registers and start-up values of each built-in chip |
//! | `bit_fields.rs` | `types` | An invented chip with a field at every offset and width |
//! | `subjects.rs` | `state` | Every display behind the trait `Driver` |
//! | `i2c_displays.rs` | `trial` | The built-in displays that `is31fl try` can drive |

#[path = "build/bit_fields.rs"]
mod bit_fields;
#[path = "build/chip_calls.rs"]
mod chip_calls;
#[path = "build/display_calls.rs"]
mod display_calls;
#[path = "build/subjects.rs"]
mod subjects;

use std::error::Error;
use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

use is31fl_codegen::model::{Chip, Device};
use is31fl_codegen::{Source, load};

type Outcome<T = ()> = Result<T, Box<dyn Error>>;

fn main() -> Outcome {
    println!("cargo::rerun-if-changed=build.rs");
    let out = env::var("OUT_DIR")?;
    let out = Path::new(&out);
    fs::write(out.join("registers.rs"), built_in_registers()?)?;
    fs::write(out.join("started.rs"), started_chips()?)?;
    fs::write(out.join("subjects.rs"), subjects::code()?)?;
    fs::write(out.join("i2c_displays.rs"), built_in_i2c_displays()?)?;
    bit_fields::write(out)
}

/// Every built-in chip on I2C with its first address, and every built-in board.
fn built_in_i2c_displays() -> Outcome<String> {
    let mut list = String::new();
    for file in is31fl_devices::CHIPS.iter().chain(is31fl_devices::BOARDS) {
        let name = file.name;
        match load(&Source::BuiltIn(name.into()))?.device {
            Device::Chip(chip) => {
                if let Some(strap) = chip.straps().first() {
                    let address = strap.name.pascal();
                    write!(list, "{name} in is31fl at {address},")?;
                }
            }
            Device::Board(board)
                if board.buses().len() == 1 && board.parts[0].address.is_some() =>
            {
                write!(list, "{name} in boards,")?;
            }
            Device::Board(_) => {}
        }
    }
    Ok(format!("displays! {{ {list} }}"))
}

/// Every register that has fields, on every built-in chip.
fn built_in_registers() -> Outcome<String> {
    let mut list = String::new();
    for file in is31fl_devices::CHIPS {
        let chip = built_in_chip(file.name)?;
        for register in chip
            .registers
            .iter()
            .filter(|register| !register.fields.is_empty())
        {
            write!(list, "{}::{},", file.name, register.about.name.pascal())?;
        }
    }
    Ok(format!("registers![{list}]"))
}

/// A call of `started!` for each built-in chip, with its settings of one byte that `init` writes.
fn started_chips() -> Outcome<String> {
    let mut calls = String::new();
    for file in is31fl_devices::CHIPS {
        let chip = built_in_chip(file.name)?;
        let (bus, address) = match chip.straps().first() {
            Some(strap) => ("i2c", strap.name.pascal()),
            None => ("spi", String::new()),
        };
        write!(calls, "started!({}, {bus}, [{address}],", file.name)?;
        for id in chip.register_ids() {
            if chip[id].is_setting() && chip.is_restored(id) && chip[id].size == 1 {
                let name = chip[id].about.name.pascal();
                let at = chip.register_location(id, 0);
                write!(calls, "{name} {:?}, {};", at.page, at.address)?;
            }
        }
        calls += ");\n";
    }
    Ok(format!("{{ {calls} }}"))
}

fn built_in_chip(name: &str) -> Outcome<Box<Chip>> {
    match load(&Source::BuiltIn(name.into()))?.device {
        Device::Chip(chip) => Ok(chip),
        Device::Board(_) => Err(format!("{name} is no chip").into()),
    }
}
