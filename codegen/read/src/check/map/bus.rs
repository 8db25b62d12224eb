//! The chip has a bus or two, with addresses and commands that fit them.

use std::collections::HashMap;

use crate::check::Checker;
use crate::check::naming::about;
use crate::convert::At;
use crate::model::{Bus, Paging, Strap, Unlock};
use crate::raw;
use crate::report::Report;

impl Checker<'_> {
    pub fn add_bus(&mut self, raw: &At<raw::Chip>) {
        match (&raw.i2c, &raw.spi) {
            (Some(i2c), None) => self.add_i2c(i2c, raw),
            (None, Some(spi)) => self.add_spi(spi, raw),
            (Some(i2c), Some(spi)) => {
                self.add_i2c(i2c, raw);
                self.chip.second_bus = Some(self.spi(spi));
            }
            (None, None) => {
                self.report
                    .error(raw.span, "the chip has no bus")
                    .help("add `[i2c]` with its `addresses`, or `[spi]`");
            }
        }
    }

    fn add_i2c(&mut self, i2c: &At<raw::I2c>, raw: &raw::Chip) {
        if i2c.get().is_some() && i2c.addresses.is_empty() {
            self.report
                .error(i2c.key, "the chip has no address")
                .help("add one, as in `addresses = { gnd = 0x50 }`");
        }
        let mut addresses = Vec::new();
        let mut seen = HashMap::new();
        for (name, given) in i2c.addresses.iter() {
            let name = about::name(name, given.key, self.report);
            let Some(address) = seven_bit_address(given, self.report) else {
                continue;
            };
            if let Some(other) = seen.insert(address, given.span) {
                self.report
                    .error(
                        given.span,
                        format!("two straps have the address {address:#04X}"),
                    )
                    .also(other, "the other")
                    .help("give each strap its own address");
            }
            addresses.push(Strap { name, address });
        }
        let auto_increment = i2c.auto_increment.unwrap_or(true);
        if !auto_increment {
            self.reject_key(
                &i2c.increment_flag,
                "increment_flag",
                "`auto_increment = true`",
            );
        }
        self.chip.bus = Bus::I2c {
            addresses,
            auto_increment,
            increment_flag: i2c.increment_flag.as_ref().map_or(0, |flag| flag.value),
        };

        match (&raw.paging, raw.pages.iter().next()) {
            (Some(paging), Some(_)) => self.add_paging(paging),
            (None, Some((_, page))) => {
                self.report
                    .error(page.key, "there is no way to select this page")
                    .help("add `[paging]` with the address of the selector, as in `select = 0xFD`");
            }
            (paging, None) => self.reject_key(paging, "paging", "`[pages]`"),
        }
    }

    fn add_paging(&mut self, paging: &At<raw::Paging>) {
        let Some(paging) = paging.get() else { return };
        self.claim_paging(paging);
        self.chip.paging = Some(Paging {
            select: *paging.select,
            unlock: paging.unlock.as_ref().map(|unlock| Unlock {
                address: *unlock.address,
                value: unlock.value,
            }),
        });
    }

    fn add_spi(&mut self, spi: &At<raw::Spi>, raw: &raw::Chip) {
        if let Some(paging) = &raw.paging {
            self.report
                .error(paging.key, "an SPI chip has no page selector")
                .help("the page travels in the command byte; remove `[paging]`");
        }
        self.chip.bus = self.spi(spi);
    }

    fn spi(&self, spi: &At<raw::Spi>) -> Bus {
        if spi.get().is_some() && *spi.write == *spi.read {
            self.report
                .error(spi.read.span, "reads and writes have the same command byte")
                .also(spi.write.span, "the same")
                .help("set the read bit in `read`");
        }
        Bus::Spi {
            write: *spi.write,
            read: *spi.read,
        }
    }
}

/// Checks a chip's I2C address, and explains one that includes the read/write bit.
pub fn seven_bit_address(given: &At<u32>, report: &Report) -> Option<u8> {
    let address = *given.get()?;
    let draft = match address {
        0x08..=0x77 => return Some(address as u8),
        0x78..=0xEF => report
            .error(
                given.span,
                format!("{address:#04X} looks like an 8-bit I2C address"),
            )
            .help(format!(
                "leave out the read/write bit: write `{:#04X}`",
                address >> 1
            )),
        _ => report
            .error(
                given.span,
                format!("{address:#04X} is no I2C address of a chip"),
            )
            .help("write a 7-bit address from 0x08 to 0x77"),
    };
    draft.fail()
}
