//! Which kind of chip a keyboard has, and what QMK's names and numbers mean on it.

use std::collections::BTreeMap;

use is31fl_codegen::model::{Chip, Device, Led, Role};
use is31fl_codegen::{Source, load};

use crate::import::qmk::c::{Value, spelling};
use crate::import::qmk::diagnostic::Diagnostic;
use crate::import::qmk::keyboard::Keyboard;
use crate::import::qmk::names;

/// The kind of chip that a keyboard has, which QMK calls its driver. A keyboard has only one kind.
#[derive(Clone)]
pub struct ChipType {
    /// The name of the chip's built-in description.
    pub name: &'static str,
    pub chip: Chip,
}

impl ChipType {
    /// Finds the chip from the drivers that the keyboard names, the drivers' sources that it
    /// compiles, or else the name of its table.
    pub fn of(keyboard: &Keyboard) -> Result<Self, Diagnostic> {
        let build = &keyboard.build;
        let table = &keyboard.main_table().name;
        let mut candidates: Vec<&str> = build
            .drivers
            .iter()
            .flatten()
            .map(|(name, _)| name.as_str())
            .collect();
        if !keyboard.is_rgb() {
            candidates.reverse();
        }
        for path in &build.source_names {
            // A driver's source is named as in "drivers/issi/is31fl3731-simple.c".
            let file = path.rsplit('/').next().unwrap_or(path);
            candidates.extend(file.split(['.', '-']).next());
        }
        let table_chip = names::chip_of_table(&table.text);
        candidates.extend(table_chip);

        // A name may add to the table's, as "is31fl3733b" does to that of `g_is31fl3733_leds`.
        let mut known = candidates.into_iter().filter_map(Self::named);
        let found = known.find(|known| known.name.starts_with(table_chip.unwrap_or_default()));
        found.ok_or_else(|| {
            let text = format!("cannot tell which chip `{}` is for", table.text);
            let help = "name the `driver` in keyboard.json or rules.mk";
            table.location.diagnostic(text).help(help)
        })
    }

    /// The chip for one of QMK's names of drivers. A name that ends in `_spi` puts the chip on SPI.
    pub fn named(name: &str) -> Option<Self> {
        let on_spi = name.strip_suffix("_spi");
        let name = names::built_in(on_spi.unwrap_or(name))?;
        match load(&Source::BuiltIn(name.to_owned())).ok()?.device {
            Device::Chip(chip) if on_spi.is_some() => Some(Self {
                name,
                chip: chip.on_spi()?,
            }),
            Device::Chip(chip) => Some(Self { name, chip: *chip }),
            Device::Board(_) => None,
        }
    }

    /// How QMK's macros for the chip begin, as in `IS31FL3733_`.
    pub fn prefix(&self) -> String {
        format!("{}_", self.name.to_uppercase())
    }

    /// The LED that a field of a table's entry stands for, by a name such as `SW1_CS2` or by a
    /// number.
    pub fn led(&self, value: &Value) -> Result<Led, Diagnostic> {
        let text = spelling(&value.tokens);
        let led = names::led(&text).or_else(|| self.led_at(value.number().ok()?));
        let shape = self.chip.matrix.as_ref().map(|matrix| &matrix.shape);
        let name = &self.chip.header.name;
        led.filter(|&led| shape.is_some_and(|shape| shape.contains(led)))
            .ok_or_else(|| {
                value
                    .location
                    .diagnostic(format!("`{text}` is no LED of the {name}"))
            })
    }

    /// The LED with one of QMK's numbers: 256 times the index of its page among those with PWM
    /// registers, plus its offset from the first such register there.
    fn led_at(&self, number: u16) -> Option<Led> {
        let [nth, offset] = number.to_be_bytes();
        let mut pages: BTreeMap<_, BTreeMap<_, _>> = BTreeMap::new();
        for (led, cell) in self.chip[self.chip.plane_with(Role::Brightness)?].cells() {
            pages
                .entry(cell.page)
                .or_default()
                .insert(cell.address, led);
        }
        let page = pages.values().nth(nth.into())?;
        let first = page.first_key_value()?.0;
        page.get(&first.checked_add(offset)?).copied()
    }

    /// The I2C address that a macro gives, as a number or as in `IS31FL3733_I2C_ADDRESS_GND_VCC`.
    pub fn address(&self, value: &Value) -> Result<u8, Diagnostic> {
        let by_pins = |name: &str| {
            let (_, pins) = name.split_once("_I2C_ADDRESS_")?;
            let pins = pins.to_lowercase().replace("vddio", "vcc");
            let mut straps = self.chip.straps().iter();
            let strap = straps.find(|strap| strap.name.as_str() == pins)?;
            Some(strap.address.into())
        };
        if let Ok(address @ 0x08..=0x77) = value.number_with::<u8>(&by_pins) {
            return Ok(address);
        }
        let text = spelling(&value.tokens);
        let name = &self.chip.header.name;
        Err(value
            .location
            .diagnostic(format!("`{text}` is no address of the {name}")))
    }
}
