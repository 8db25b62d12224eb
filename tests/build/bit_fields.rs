//! An invented chip with one register for each place that a field can have.

use std::fmt::Write;
use std::fs;
use std::path::Path;

use crate::Outcome;

const REGISTERS_PER_PAGE: usize = 50;

struct Field {
    register_bits: u32,
    offset: u32,
    width: u32,
    signed: bool,
}

/// A register of one byte gets every field, and one of two bytes every unsigned field. Beyond that
/// only fields that touch an end are taken, which still gives each offset and each width.
fn fields() -> Vec<Field> {
    let mut fields = Vec::new();
    for register_bits in [8, 16, 32] {
        for offset in 0..register_bits {
            for width in 1..=register_bits - offset {
                let touches_an_end = offset == 0 || offset + width == register_bits;
                for signed in [false, true] {
                    if register_bits == 8 || (register_bits == 16 && !signed) || touches_an_end {
                        fields.push(Field {
                            register_bits,
                            offset,
                            width,
                            signed,
                        });
                    }
                }
            }
        }
    }
    fields
}

/// Writes the chip's description, and a file with its driver and a call of `fields!`.
pub fn write(out: &Path) -> Outcome {
    let mut pages = String::new();
    let mut registers = String::new();
    let mut list = String::new();
    for (number, field) in fields().into_iter().enumerate() {
        let Field {
            register_bits,
            offset,
            width,
            signed,
        } = field;
        let page = number / REGISTERS_PER_PAGE;
        let address = number % REGISTERS_PER_PAGE * 4;
        if address == 0 {
            writeln!(pages, "p{page} = {page}")?;
        }
        writeln!(
            registers,
            "[register.r{number}]\npage = 'p{page}'\naddress = {address}\naccess = 'rw'"
        )?;
        if register_bits > 8 {
            writeln!(
                registers,
                "size = {}\nbyte_order = 'big'",
                register_bits / 8
            )?;
        }
        let top = offset + width - 1;
        writeln!(
            registers,
            "field.x = {{ bits = '{top}:{offset}', signed = {signed} }}"
        )?;
        let value_type = match width {
            1 if !signed => "flag",
            8 | 16 | 32 => "primitive",
            _ => "checked",
        };
        writeln!(
            list,
            "R{number}: {value_type} {register_bits} {offset} {width} {signed},"
        )?;
    }
    let description = out.join("bit_fields.toml");
    let header = "format = 1\nname = 'Bit fields'\ni2c.addresses.only = 0x10\npaging.select = 0xFD";
    fs::write(
        &description,
        format!("{header}\n[pages]\n{pages}{registers}"),
    )?;
    let code = format!("is31fl::device!({description:?});\nfields! {{ {list} }}");
    Ok(fs::write(out.join("bit_fields.rs"), code)?)
}
