//! Addresses with or without their read/write bit.

use super::{LineError, Message, Refused};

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

/// Rewrites every address in seven bits. With no `format`, it is told from the capture and from
/// the addresses that the chip may have; the result says whether it was found to be eight bits.
pub fn to_seven_bits(
    messages: &mut [Message],
    format: Option<AddressFormat>,
    wanted: &[u8],
) -> Result<bool, LineError> {
    let eight_bit = match format {
        Some(format) => format == AddressFormat::EightBit,
        None => looks_eight_bit(messages, wanted)?,
    };
    for message in messages {
        let Some(address) = &mut message.address else {
            continue;
        };
        if eight_bit {
            message.reading |= !message.direction_stated && *address & 1 == 1;
            *address >>= 1;
            // Only now is it known that this NACK ended a read.
            message
                .refused
                .take_if(|refused| message.reading && *refused != Refused::Address);
        } else if *address > 0x7F {
            let cause = format!("{address:02X} is not a 7-bit address");
            return Err(LineError {
                line: message.line,
                cause,
            });
        }
    }
    Ok(eight_bit && format.is_none())
}

fn looks_eight_bit(messages: &[Message], wanted: &[u8]) -> Result<bool, LineError> {
    let find = |test: &dyn Fn(&Message, u8) -> bool| {
        messages.iter().find_map(|message| {
            let address = message.address?;
            test(message, address).then_some((message.line, address))
        })
    };
    let too_wide = find(&|_, address| address > 0x7F);
    let wrong_bit =
        find(&|message, address| message.direction_stated && (address & 1 == 1) != message.reading);
    let as_seven = find(&|_, address| wanted.contains(&address));
    let as_eight = find(&|_, address| wanted.contains(&(address >> 1)));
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
