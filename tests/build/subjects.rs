//! For tests/state: every display behind the trait `Driver`, and the list of them.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::path::Path;

use is31fl_codegen::model::{Board, Bus, Color, Device, Name};
use is31fl_codegen::{Source, load};

use crate::Outcome;
use crate::chip_calls::{self, FLAVORS, Flavor};
use crate::display_calls::{Display, Part};

/// Descriptions with what no built-in one has: several chips, SPI on a board, a wait, odd sharing
/// and depths.
const OWN_FILES: &[&str] = &[
    "descriptions/bands.toml",
    "descriptions/deep_board.toml",
    "descriptions/deep_pairs.toml",
    "descriptions/deep_records.toml",
    "descriptions/frames_by_address.toml",
    "descriptions/gated_latch.toml",
    "descriptions/mixed.toml",
    "descriptions/odd_widths.toml",
    "descriptions/ring.toml",
    "descriptions/scaled_by_column.toml",
    "descriptions/scaled_pair.toml",
    "descriptions/slow_start.toml",
    "descriptions/synchronized.toml",
    "descriptions/twin_panels.toml",
    "descriptions/twinned.toml",
    "tests/displays/trio.toml",
    "tests/format/settling.toml",
    "tests/format/spare_bits.toml",
    "tests/format/spare_bits_board.toml",
];

#[derive(Default)]
struct Code {
    /// The modules, functions and `impl`s so far.
    items: String,
    /// For each chip's module, the name of the function that makes its calls.
    chips: BTreeMap<String, String>,
    /// An expression for each `Subject`.
    subjects: Vec<String>,
}

/// The contents of `subjects.rs`.
pub fn code() -> Outcome<String> {
    let mut code = Code::default();
    for (files, parent) in [
        (is31fl_devices::CHIPS, "is31fl"),
        (is31fl_devices::BOARDS, "is31fl::boards"),
    ] {
        for file in files {
            let device = load(&Source::BuiltIn(file.name.into()))?.device;
            code.device(&device, file.name, &format!("{parent}::{}", file.name))?;
        }
    }
    for file in OWN_FILES {
        let loaded = load(&Source::Path(file.into()))?;
        for path in &loaded.files {
            println!("cargo::rerun-if-changed={}", path.display());
        }
        let module = Path::new(file).file_stem().ok_or(*file)?.to_string_lossy();
        writeln!(
            code.items,
            "pub mod {module} {{ is31fl::device!({file:?}); }}"
        )?;
        code.device(&loaded.device, file, &module)?;
    }
    let count = code.subjects.len();
    let list = code.subjects.join(",\n");
    Ok(format!(
        "{}pub static SUBJECTS: [Subject; {count}] = [{list}];",
        code.items
    ))
}

impl Code {
    fn device(&mut self, device: &Device, source: &str, module: &str) -> Outcome {
        let chip = match device {
            Device::Board(board) => return self.display(&of_board(board, source, module)),
            Device::Chip(chip) => chip,
        };
        if let Some(on_spi) = chip.on_spi() {
            self.device(
                &Device::Chip(on_spi.into()),
                source,
                &format!("{module}::spi"),
            )?;
        }
        let layouts = chip.layouts.iter().map(|layout| Some(&layout.about.name));
        for layout in [None].into_iter().chain(layouts) {
            self.display(&Display {
                source,
                layout: layout.map(Name::as_str),
                module: layout.map_or(module.into(), |name| format!("{module}::{}", name.snake())),
                parts: vec![Part {
                    chip,
                    module: module.into(),
                    name: None,
                }],
                is_rgb: false,
                address: match &chip.bus {
                    Bus::I2c { addresses, .. } => {
                        format!("{module}::Address::{}", addresses[0].name.pascal())
                    }
                    Bus::Spi { .. } => String::new(),
                },
            })?;
        }
        Ok(())
    }

    fn display(&mut self, display: &Display) -> Outcome {
        let Display {
            source,
            layout,
            module,
            parts,
            address,
            ..
        } = display;
        for Part { chip, module, .. } in parts {
            if !self.chips.contains_key(module) {
                let name = module.replace("::", "_");
                self.items.extend(
                    FLAVORS.map(|flavor| chip_calls::function(chip, module, &name, flavor)),
                );
                self.chips.insert(module.clone(), name);
            }
        }
        let (bus_type, bus) = if chip_calls::is_spi(parts[0].chip) {
            ("Spi", "chips[0].spi()")
        } else {
            ("Bus", "bus.clone()")
        };
        let mut bufferings = vec![("", "")];
        if parts.iter().all(|part| part.chip.frames.is_some()) {
            bufferings.push((", is31fl::DoubleBuffered", ".double_buffered()"));
        }
        for (parameter, method) in bufferings {
            let mut constructors = Vec::new();
            for Flavor {
                name: flavor,
                suffix,
            } in FLAVORS
            {
                let arms = display.arms(&self.chips, flavor);
                let name = format!("{module}::Display{suffix}");
                writeln!(
                    self.items,
                    "driver!({flavor}, {name}<{bus_type}{parameter}>, |display, context| {{ {arms} }});"
                )?;
                constructors.push(format!(
                    "|bus, chips| Box::new({name}::new({bus}, {address}){method})"
                ));
            }
            let double_buffered = !method.is_empty();
            let constructors = constructors.join(", ");
            let size = format!("({module}::WIDTH, {module}::HEIGHT)");
            let on_spi = if parts[0].chip.is_on_second_bus() {
                ".on_spi()"
            } else {
                ""
            };
            self.subjects.push(format!(
                "Subject::new({source:?}, {layout:?}, {double_buffered}, {size}, [{constructors}]){on_spi}"
            ));
        }
        Ok(())
    }
}

fn of_board<'a>(board: &'a Board, source: &'a str, module: &str) -> Display<'a> {
    let parts = board.parts.iter().map(|part| Part {
        chip: &part.chip,
        module: match &part.built_in {
            Some(name) if part.chip.is_on_second_bus() => format!("is31fl::{name}::spi"),
            Some(name) => format!("is31fl::{name}"),
            None => format!("{module}::{}", part.about.name.snake()),
        },
        name: (board.parts.len() > 1).then_some(&part.about.name),
    });
    Display {
        source,
        layout: None,
        module: module.into(),
        parts: parts.collect(),
        is_rgb: board.color == Color::Rgb,
        address: String::new(),
    }
}
