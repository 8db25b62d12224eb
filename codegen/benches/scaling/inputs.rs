//! Descriptions of any size.

use is31fl_devices::CHIPS;
use toml::{Table, Value};

use crate::Outcome;

/// The tables of named items, which a chip may have any number of.
const SECTIONS: [&str; 7] = [
    "pages", "plane", "register", "enum", "unit", "rule", "sequence",
];
const MOST_PLANES: usize = 64;

/// The largest built-in chip with `copies` of each named item, or as many planes as are allowed.
pub fn chip(copies: usize) -> Outcome<String> {
    let largest = CHIPS.iter().max_by_key(|chip| chip.text.len());
    let text = largest.ok_or("there is no built-in chip")?.text;
    let mut whole: Table = text.parse()?;
    let mut names = Vec::new();
    for name in SECTIONS {
        names.extend(section(&mut whole, name)?.keys().cloned());
    }
    // `reset` is a keyword too, so it cannot be replaced throughout the text. Nothing refers to the
    // sequence of that name.
    names.retain(|name| name != "reset");

    for number in 1..copies {
        let mut copy: Table = with_suffix(text, &names, number).parse()?;
        move_to_new_pages(&mut copy, section(&mut whole, "pages")?.len())?;
        for name in SECTIONS {
            let items = section(&mut whole, name)?;
            for (key, item) in section(&mut copy, name)?.clone() {
                if name == "plane" && items.len() == MOST_PLANES {
                    break;
                }
                let is_taken = items.contains_key(&key);
                items.insert(
                    if is_taken {
                        format!("{key}_c{number}")
                    } else {
                        key
                    },
                    item,
                );
            }
        }
    }
    // A header for every field and step would double the size of the file.
    let mut file = String::new();
    for (name, value) in whole {
        match value.as_table().filter(|_| SECTIONS.contains(&&*name)) {
            Some(items) => file.extend(
                items
                    .iter()
                    .map(|(key, item)| format!("{name}.{key} = {item}\n")),
            ),
            None => file += &format!("{name} = {value}\n"),
        }
    }
    Ok(file)
}

/// A board of `parts` chips with 351 LEDs each, listed one by one.
pub fn board(parts: usize) -> String {
    let mut text = "format = 1\nname = \"Board\"\n[board]\n".to_owned();
    for part in 0..parts {
        let address = 0x30 + part;
        text += &format!("[part.u{part}]\nchip = \"is31fl3741\"\naddress = {address}\n");
        text += &format!("[wiring.u{part}]\npart = \"u{part}\"\nleds = [\n");
        for sw in 1..=9 {
            text.extend((1..=39).map(|cs| format!("  {{ sw = {sw}, cs = {cs} }},\n")));
        }
        text += "]\n";
    }
    text
}

/// A chip with `count` registers, each of which has an enum of its own.
pub fn enums(count: usize) -> String {
    const PER_PAGE: usize = 200;
    let mut text =
        "format = 1\nname = \"Enums\"\ni2c.addresses.only = 8\npaging.select = 0xFD\n".to_owned();
    text.extend((0..count.div_ceil(PER_PAGE)).map(|page| format!("pages.p{page} = {page}\n")));
    for number in 0..count {
        let page = number / PER_PAGE;
        let address = number % PER_PAGE;
        let field = format!("field.x = {{ bits = 0, enum = \"e{number}\" }}");
        text += &format!(
            "register.r{number} = {{ page = \"p{page}\", address = {address}, {field} }}\n"
        );
        text += &format!("enum.e{number}.only = 0\n");
    }
    text
}

fn section<'a>(file: &'a mut Table, name: &str) -> Outcome<&'a mut Table> {
    let table = file.get_mut(name).and_then(Value::as_table_mut);
    Ok(table.ok_or(format!("the chip has no `{name}`"))?)
}

/// Adds a suffix to each of `names` wherever it stands, so that references follow.
fn with_suffix(text: &str, names: &[String], number: usize) -> String {
    let ends_word = |character: char| !character.is_alphanumeric() && character != '_';
    let pieces = text.split_inclusive(ends_word).map(|piece| {
        let (word, rest) = piece.split_at(piece.find(ends_word).unwrap_or(piece.len()));
        if names.iter().any(|name| name == word) {
            format!("{word}_c{number}{rest}")
        } else {
            piece.to_owned()
        }
    });
    pieces.collect()
}

/// Numbers the pages from `first`, with one more for the registers that are on every page.
fn move_to_new_pages(file: &mut Table, first: usize) -> Outcome {
    let common = format!("common_{first}");
    let pages = section(file, "pages")?;
    pages.insert(common.clone(), 0.into());
    for ((_, page), value) in pages.iter_mut().zip(i64::try_from(first)?..) {
        *page = value.into();
    }
    let registers = section(file, "register")?.iter_mut();
    let registers = registers.filter_map(|(_, register)| register.as_table_mut());
    for (register, address) in registers
        .filter(|register| !register.contains_key("page"))
        .zip(0..)
    {
        register.insert("page".into(), common.clone().into());
        register.insert("address".into(), Value::Integer(address));
    }
    Ok(())
}
