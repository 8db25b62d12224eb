//! Expands `i2c.base` and `i2c.pins` to the table `i2c.addresses`.
//!
//! ```text
//! base = 0x50
//! pins = [{ gnd = 0, vcc = 2 }, { gnd = 0, vcc = 1 }]
//! # becomes
//! addresses = { gnd_gnd = 0x50, gnd_vcc = 0x51, vcc_gnd = 0x52, vcc_vcc = 0x53 }
//! ```
//!
//! Each file is expanded before it is merged, so a variant can change or remove one strap however
//! its base wrote them.

use crate::convert::{At, Table, convert};
use crate::report::Report;
use crate::span::Span;
use crate::tree::{Entry, Node, NodeKind};

/// The addresses that a chip may have. I2C reserves the eight at either end of the seven bits.
const USABLE: std::ops::RangeInclusive<u32> = 0x08..=0x77;
const HIGHEST: u32 = 0x7F;

type Pins = At<Vec<At<Table<u8>>>>;

/// Puts the straps that `tree` gives by rule before those that it lists. They replace the straps of
/// `base_tree`, which also supplies `base` or `pins` if `tree` has only one of them.
pub fn expand(tree: &mut Node, base_tree: Option<&mut Node>, report: &Report) {
    let Some(own) = tree.get_mut("i2c") else {
        return;
    };
    let Some(given) = own.get("base").or(own.get("pins")).map(|node| node.span) else {
        return;
    };
    let inherited = base_tree.and_then(|base_tree| base_tree.get_mut("i2c"));
    let find = |key| own.get(key).or_else(|| inherited.as_ref()?.get(key));
    let straps = match (find("base"), find("pins")) {
        (Some(base), Some(pins)) => straps(base, pins, report),
        _ => report
            .error(given, "`base` and `pins` go together")
            .help("write both, as in `base = 0x50` and `pins = [{ gnd = 0, vcc = 1 }]`")
            .fail(),
    };
    // After a mistake, a placeholder keeps the chip from being told that it has no address.
    let kind = straps.map_or(NodeKind::Invalid, NodeKind::Table);
    let mut addresses = Node { span: given, kind };
    if let Some(listed) = own.take("addresses") {
        addresses.merge(listed);
    }
    if let Some(inherited) = inherited {
        inherited.take("addresses");
    }
    if let NodeKind::Table(entries) = &mut own.kind {
        entries.push(entry("addresses".to_owned(), given, addresses));
    }
}

/// An entry for each combination of levels, with the first pin changing slowest. Straps with a
/// reserved address are left out.
fn straps(base: &Node, pins: &Node, report: &Report) -> Option<Vec<Entry>> {
    let base: At<u32> = convert(base, "base", report);
    let pins: Pins = convert(pins, "pins", report);
    let first = *base.get()?;
    let levels = pins.get()?;
    let count = (levels.iter()).fold(1, |count: usize, pin| count.saturating_mul(pin.len()));
    if levels.is_empty() || !(1..=HIGHEST as usize + 1).contains(&count) {
        return report
            .error(pins.span, "these pins give no addresses, or too many")
            .help("list each pin with what its levels add, as in `[{ gnd = 0, vcc = 1 }]`")
            .fail();
    }
    if first > *USABLE.end() {
        // One strap is passed on, so that the check of the addresses reports the base once.
        return Some(vec![strap("base".to_owned(), base.span, first)]);
    }
    let mut straps = vec![(Vec::new(), base.span, first)];
    for pin in levels {
        let longer = straps.iter().flat_map(|(names, _, address)| {
            pin.iter().map(move |(level, added)| {
                let names = [&names[..], &[level]].concat();
                (names, added.key, address + u32::from(added.value))
            })
        });
        straps = longer.collect();
    }
    for (position, (names, _, address)) in straps.iter().enumerate() {
        let name = names.join("_");
        let problem = match straps[..position]
            .iter()
            .find(|(_, _, other)| other == address)
        {
            Some((other, ..)) => format!("as `{}` has", other.join("_")),
            None if *address <= HIGHEST => continue,
            None => "which has more than 7 bits".to_owned(),
        };
        let title = format!("strap `{name}` has the address {address:#04X}, {problem}");
        return report
            .error(pins.span, title)
            .help("give each level what it adds to `base`, with its bits in their place")
            .fail();
    }
    straps.retain(|(_, _, address)| USABLE.contains(address));
    if straps.is_empty() {
        return report
            .error(base.span, "these pins give only reserved addresses")
            .help("a chip has a 7-bit address from 0x08 to 0x77; check `base`")
            .fail();
    }
    let straps = straps.into_iter();
    let straps = straps.map(|(names, span, address)| strap(names.join("_"), span, address));
    Some(straps.collect())
}

fn strap(name: String, span: Span, address: u32) -> Entry {
    let kind = NodeKind::Integer(address.into());
    entry(name, span, Node { span, kind })
}

fn entry(key: String, key_span: Span, node: Node) -> Entry {
    Entry {
        key,
        key_span,
        node,
    }
}
