//! The "Bus" section of a chip's overview, for whoever compares a bus capture with the docs.

use super::markdown::table;
use super::phrases::{duration, hex};
use crate::model::{Bus, Chip, Paging, Sdb, Strap};

pub fn describe(chip: &Chip) -> String {
    let addressing = match &chip.bus {
        Bus::Spi { write, read } => format!(
            "The chip is on SPI. The command byte is {} to write and {} to read, plus the page.",
            hex(*write),
            hex(*read)
        ),
        Bus::I2c { addresses, .. } => {
            table(&["Strap", "7-bit I2C address"], addresses.iter().map(strap))
        }
    };
    let bursts = match (chip.auto_increment(), chip.increment_flag()) {
        (false, _) => "Each register gets a message of its own.".to_owned(),
        (true, 0) => "The register address advances within a message.".to_owned(),
        (true, flag) => format!(
            "The register address advances within a message if {} is added to it, as the driver does for more than one byte.",
            hex(flag)
        ),
    };
    let has_spi_too = chip.second_bus.is_some() && !chip.is_on_second_bus();
    let sentences = [
        Some(bursts),
        chip.paging.map(paging),
        has_spi_too.then(|| "The driver for the chip's SPI is in [`mod@spi`].".to_owned()),
        chip.sdb.map(sdb),
        (chip.init.wait_us != 0).then(|| {
            let wait = duration(chip.init.wait_us.into());
            format!("After their last write, `init` and `restore` wait for {wait}.")
        }),
    ];
    let sentences: Vec<_> = sentences.into_iter().flatten().collect();
    format!("{addressing}\n\n{}", sentences.join(" "))
}

fn strap(strap: &Strap) -> Vec<String> {
    vec![
        format!("[`Address::{}`]", strap.name.pascal()),
        hex(strap.address),
    ]
}

fn paging(paging: Paging) -> String {
    let unlock = paging.unlock.map_or(String::new(), |unlock| {
        format!(
            ", each time after {} to {}",
            hex(unlock.value),
            hex(unlock.address)
        )
    });
    format!(
        "The driver selects a page by writing its number to {}{unlock}.",
        hex(paging.select)
    )
}

fn sdb(sdb: Sdb) -> String {
    let ignores_bus = if sdb.ignores_bus {
        ", and it ignores the bus"
    } else {
        ""
    };
    let quiet = match sdb.quiet_us {
        0 => String::new(),
        micros => format!(
            " The bus must be quiet for {} on either side of its rising edge.",
            duration(micros.into())
        ),
    };
    format!("While SDB is low the chip is shut down{ignores_bus}.{quiet}")
}
