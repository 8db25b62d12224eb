//! Tells 7-bit I2C addresses from 8-bit ones, which have the read/write bit at the end.
//!
//! Tools write the same chip as `50` or as `A0`, and most formats do not say which they use.

use super::{Failure, LineError, Message};

/// How a capture writes I2C addresses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum AddressFormat {
    /// Seven bits, as 50 (sigrok's "shifted")
    #[value(name = "7-bit", alias = "shifted")]
    SevenBit,
    /// With the read/write bit, as A0 and A1 (sigrok's "unshifted")
    #[value(name = "8-bit", alias = "unshifted")]
    EightBit,
    /// Lines of hex begin with the register
    #[value(name = "none")]
    Absent,
}

/// The widths that a format's addresses can have.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum AddressWidth {
    /// Seven bits, or eight with the read/write bit.
    #[default]
    Either,
    /// Seven bits, eight with the read/write bit, or eight with that bit always zero.
    EitherOrEven,
    Seven,
}

/// Whether the addresses of `messages` have eight bits. Unless the user has given a `format`, that
/// is inferred from the messages and from `expected`, the 7-bit addresses that the chip may have.
pub fn are_eight_bit(
    messages: &[Message],
    width: AddressWidth,
    format: Option<AddressFormat>,
    expected: &[u8],
) -> Result<bool, LineError> {
    let eight_bit = match format {
        Some(format) => format == AddressFormat::EightBit,
        None => width != AddressWidth::Seven && looks_eight_bit(messages, width, expected)?,
    };
    for message in messages {
        if !eight_bit && let Some(address @ 0x80..) = message.address {
            let cause = format!("{address:02X} is not a 7-bit address");
            let line = message.line;
            return Err(LineError { line, cause });
        }
    }
    Ok(eight_bit)
}

/// Splits an 8-bit address into the 7-bit address and the direction.
pub fn to_seven_bits(message: &mut Message) {
    if let Some(address) = &mut message.address {
        message.reading |= !message.direction_stated && *address & 1 == 1;
        *address >>= 1;
        // A NACK after a byte is no failure if the message turns out to be a read.
        message
            .failure
            .take_if(|refused| message.reading && matches!(refused, Failure::ByteNack(_)));
    }
}

fn looks_eight_bit(
    messages: &[Message],
    width: AddressWidth,
    expected: &[u8],
) -> Result<bool, LineError> {
    let find = |test: &dyn Fn(&Message, u8) -> bool| {
        messages.iter().find_map(|message| {
            let address = message.address?;
            test(message, address).then_some((message.line, address))
        })
    };
    let too_wide = find(&|_, address| address > 0x7F);
    // An address whose lowest bit contradicts the stated direction cannot have eight bits.
    let wrong_bit = find(&|message, address| {
        let is_odd = address & 1 == 1;
        let shows_direction = is_odd || width != AddressWidth::EitherOrEven;
        shows_direction && message.direction_stated && is_odd != message.reading
    });
    let as_seven = find(&|_, address| expected.contains(&address));
    let as_eight = find(&|_, address| expected.contains(&(address >> 1)));
    let unclear = |line, cause: String| {
        let cause =
            format!("{cause}; mend the line, or give --address-format 7-bit, 8-bit or none");
        Err(LineError { line, cause })
    };
    match (too_wide, as_seven, as_eight) {
        (Some((line, wide)), Some((other, narrow)), None) => unclear(
            line,
            format!(
                "{wide:02X} is not a 7-bit address, as {narrow:02X} on line {other} seems to be"
            ),
        ),
        (Some(_), _, _) => Ok(true),
        _ if wrong_bit.is_some() => Ok(false),
        (None, Some((other, narrow)), Some((line, wide))) => unclear(
            line,
            format!("the chip could be {wide:02X} in 8 bits, or {narrow:02X} on line {other} in 7"),
        ),
        (None, _, as_eight) => Ok(as_eight.is_some()),
    }
}
