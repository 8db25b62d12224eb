//! Finds the chips on the bus, without writing a data byte to any address.

use is31fl_codegen::model::{Board, Chip, Part};

use super::adapter::Adapter;
use super::link::{Link, LinkError, WHAT_TO_CHECK};

/// Whether EEPROMs are common at the address. At 0x30 to 0x37, a write can lock that of a memory
/// module.
pub fn may_be_eeprom(address: u8) -> bool {
    matches!(address, 0x30..=0x37 | 0x50..=0x5F)
}

/// The addresses at which to look for each part: the one `given` with `--address`, or else all
/// those that a bare chip can have, or else the one in the board's file.
pub fn candidates(board: &Board, is_bare_chip: bool, given: &[u8]) -> Result<Vec<Vec<u8>>, String> {
    let parts = &board.parts;
    if given.is_empty() && is_bare_chip {
        return Ok(vec![own_addresses(&parts[0].chip)]);
    }
    if given.is_empty() {
        let in_file = parts.iter().map(|part| Vec::from_iter(part.address));
        return Ok(in_file.collect());
    }
    if given.len() != parts.len() {
        return Err(format!(
            "--address takes one address for each chip, so {} here, not {}",
            parts.len(),
            given.len()
        ));
    }
    for (position, (part, address)) in parts.iter().zip(given).enumerate() {
        if given[..position].contains(address) {
            return Err(format!("--address has {address:#04X} twice"));
        }
        if !(0x08..=0x77).contains(address) && !own_addresses(&part.chip).contains(address) {
            return Err(format!(
                "I2C reserves {address:#04X}; a chip has one of 0x08 to 0x77"
            ));
        }
    }
    Ok(given.iter().map(|&address| vec![address]).collect())
}

/// The addresses that the chip's address pins can give it.
pub fn own_addresses(chip: &Chip) -> Vec<u8> {
    chip.straps().iter().map(|strap| strap.address).collect()
}

/// Sets the part's address to the one candidate that answers, and gives the link to it. Gives
/// `None` for an optional part that is absent.
pub fn find(
    adapter: &dyn Adapter,
    part: &mut Part,
    candidates: &[u8],
) -> Result<Option<Box<dyn Link>>, String> {
    // A chip with nothing to read may ignore both probes. Its first write then tells if it is
    // there.
    let is_assumed = candidates.len() == 1 && !part.is_optional && is_write_only(&part.chip);
    let mut found = Vec::new();
    let mut held_by_kernel = Vec::new();
    let mut could_not_ask = false;
    for &address in candidates {
        let Some(mut link) = adapter.open(address)? else {
            held_by_kernel.push(address);
            continue;
        };
        let answers =
            probe(&mut *link, address, &part.chip).map_err(|error| error.explain(address))?;
        could_not_ask |= answers.is_none();
        // If the adapter cannot ask, a single candidate is taken on trust too.
        if answers.unwrap_or(candidates.len() == 1) || is_assumed {
            found.push((address, link));
        }
    }
    let name = &part.chip.header.name;
    if found.len() > 1 {
        let addresses: Vec<_> = found.iter().map(|(address, _)| *address).collect();
        return Err(format!(
            "devices answer at {}\nhelp: say which is the {name} with --address",
            list(&addresses)
        ));
    }
    match found.pop() {
        Some((address, link)) => {
            part.address = Some(address);
            Ok(Some(link))
        }
        None if part.is_optional && held_by_kernel.is_empty() => Ok(None),
        None if could_not_ask && held_by_kernel.is_empty() => Err(format!(
            "{} has no harmless way to look for the {name}\n\
             help: give its address with --address, which is one of {}",
            adapter.name(),
            list(candidates)
        )),
        None => Err(explain_absence(
            adapter,
            &part.chip,
            candidates,
            &held_by_kernel,
        )),
    }
}

/// Whether anything is at the address, or `None` if the adapter has no harmless way to ask.
fn probe(link: &mut dyn Link, address: u8, chip: &Chip) -> Result<Option<bool>, LinkError> {
    let outcome = |result| match result {
        Ok(()) => Ok(Some(true)),
        Err(LinkError::NoAnswer) => Ok(Some(false)),
        Err(LinkError::Unsupported) => Ok(None),
        Err(error) => Err(error),
    };
    // A chip that cannot be read may hang the bus if it is.
    if is_write_only(chip) && !may_be_eeprom(address) {
        return outcome(link.probe_by_write());
    }
    let by_read = outcome(link.probe_by_read())?;
    // Even an empty write is known to corrupt some EEPROMs.
    if by_read == Some(true) || may_be_eeprom(address) {
        return Ok(by_read);
    }
    Ok(outcome(link.probe_by_write())?.or(by_read))
}

fn is_write_only(chip: &Chip) -> bool {
    !chip
        .registers
        .iter()
        .any(|register| register.access.readable())
        && !chip.planes.iter().any(|plane| plane.access.readable())
}

/// The error for a chip that is at none of the `candidates`, of which kernel drivers have those
/// `held`.
fn explain_absence(adapter: &dyn Adapter, chip: &Chip, candidates: &[u8], held: &[u8]) -> String {
    let name = &chip.header.name;
    let mut free = candidates.to_vec();
    free.retain(|address| !held.contains(address));
    let mut lines = Vec::new();
    if !held.is_empty() {
        lines.push(format!(
            "a kernel driver holds {}, and `try` takes no address from one\n\
             help: if that is the {name}, unbind its driver under /sys/bus/i2c/drivers or remove its overlay",
            list(held)
        ));
    }
    if !free.is_empty() {
        lines.push(format!(
            "nothing answers at {} on {}\n{WHAT_TO_CHECK}\n\
             help: its address pins can put the {name} at {}. Give the address with --address if it is\n      \
             another, or if the chip does not answer a search",
            list(&free),
            adapter.name(),
            list(&own_addresses(chip)),
        ));
    }
    lines.join("\nerror: ")
}

fn list(addresses: &[u8]) -> String {
    let words: Vec<_> = addresses
        .iter()
        .map(|address| format!("{address:#04X}"))
        .collect();
    words.join(", ")
}
