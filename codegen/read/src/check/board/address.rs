//! A part's address is one of its chip's straps, or any of seven bits.

use crate::check::map::bus::seven_bit_address;
use crate::convert::At;
use crate::hints::number_hint;
use crate::model::{Bus, Name, Strap};
use crate::raw;
use crate::report::Report;
use crate::span::Span;

/// The address of a part that is a chip. The inner `None` means that it is on SPI.
pub fn address(raw: &At<raw::Part>, bus: &Bus, report: &Report) -> Option<Option<u8>> {
    match (bus, &raw.address) {
        (Bus::Spi { .. }, None) => Some(None),
        (Bus::I2c { addresses, .. }, None) => match &addresses[..] {
            [] => None,
            [only] => Some(Some(only.address)),
            [first, ..] => report
                .error(raw.key, "missing key `address`")
                .help(format!(
                    "name the strap, as in `address = \"{}\"`, or give a 7-bit address",
                    first.name
                ))
                .fail(),
        },
        (_, Some(given)) => given_address(given, bus, report).map(Some),
    }
}

pub fn given_address(given: &At<raw::Address>, bus: &Bus, report: &Report) -> Option<u8> {
    match (bus, given.get()) {
        (Bus::Spi { .. }, _) => report
            .error(given.key, "an SPI chip has no address")
            .help("remove `address`")
            .fail(),
        (_, None) => None,
        (_, Some(raw::Address::Integer(number))) => seven_bit_address(&given.with(*number), report),
        (Bus::I2c { addresses, .. }, Some(raw::Address::Text(name))) => {
            strap(name, given.span, addresses, report)
        }
    }
}

fn strap(name: &str, span: Span, straps: &[Strap], report: &Report) -> Option<u8> {
    let snake = Name(name.to_owned()).snake();
    if let Some(strap) = straps.iter().find(|strap| strap.name.snake() == snake) {
        return Some(strap.address);
    }
    if let Some(hint) = number_hint(name) {
        return report
            .error(span, "an address in quotes is the name of a strap")
            .help(hint)
            .fail();
    }
    let mut known = straps.iter().map(|strap| strap.name.as_str());
    report.unknown(span, "strap", name, &mut known);
    None
}
