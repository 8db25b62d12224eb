//! Describes an access to a register by its effect, or by the values of its fields.

use is31fl_codegen::model::{ByField, ByteOrder, Effect, FieldKind, FieldRef, RegisterId};
use is31fl_sim::machine::{Machine, words};

/// Such as `resets the chip` or `level = 128`. `bytes` are the address and the value of each of the
/// register's bytes that the message has, and there is at least one.
pub fn describe(
    machine: &Machine,
    id: RegisterId,
    instance: u16,
    bytes: &[(u8, u8)],
    reading: bool,
) -> String {
    let (_, first_value) = bytes[0];
    let effect = if reading {
        read_effect(machine, id, first_value)
    } else {
        write_effect(machine, id, first_value)
    };
    effect.unwrap_or_else(|| fields(machine, id, instance, bytes))
}

fn read_effect(machine: &Machine, id: RegisterId, value: u8) -> Option<String> {
    let chip = &machine.map.chip;
    if let Some(expected) = chip.constant_id(id) {
        let name = &chip.header.name;
        return Some(if value == expected {
            format!("the ID of the {name}")
        } else {
            format!("not the ID of the {name}, {expected:#04X}")
        });
    }
    match chip[id].effect {
        Some(Effect::ResetOnRead) => Some("resets the chip".to_owned()),
        Some(Effect::Identity) => Some(format!("the chip at {:#04X}", value >> 1)),
        _ => None,
    }
}

fn write_effect(machine: &Machine, id: RegisterId, value: u8) -> Option<String> {
    let chip = &machine.map.chip;
    match chip[id].effect.as_ref()? {
        Effect::ResetOnWrite(key) if key.any || key.value == value => {
            Some("resets the chip".to_owned())
        }
        Effect::Latch {
            key,
            registers,
            planes,
        } if key.any || key.value == value => {
            let registers = registers.iter().map(|&id| chip[id].about.name.as_str());
            let planes = planes.iter().map(|&id| chip[id].about.name.as_str());
            let names: Vec<_> = registers.chain(planes).collect();
            Some(format!("applies {}", names.join(", ")))
        }
        _ => None,
    }
}

fn fields(machine: &Machine, id: RegisterId, instance: u16, bytes: &[(u8, u8)]) -> String {
    let chip = &machine.map.chip;
    let register = &chip[id];
    // A message may hold only some bytes of a wide register.
    let mut bits = 0;
    let mut present = 0;
    for &(address, value) in bytes {
        let position = address - chip.register_location(id, instance).address;
        let shift = 8 * match register.byte_order {
            ByteOrder::Little => position,
            ByteOrder::Big => register.size - 1 - position,
        };
        bits |= u32::from(value) << shift;
        present |= 0xFF << shift;
    }
    let mut fields = Vec::new();
    for (index, field) in register.fields.iter().enumerate() {
        for (offset, element) in field.offsets().zip(0..) {
            let name = words::indexed(chip, field.about.name.as_str(), field.repeat, element);
            match present >> offset & field.max_code() {
                0 => {}
                seen if seen != field.max_code() => fields.push(format!("part of {name}")),
                _ => {
                    let field = FieldRef {
                        register: id,
                        index,
                    };
                    fields.push(format!(
                        "{name} = {}",
                        code(machine, field, bits >> offset & chip[field].max_code())
                    ));
                }
            }
        }
    }
    fields.join(", ")
}

/// A code by its name. A code that stands for a time gets that too, unless the time depends on a
/// setting that the capture has not shown.
fn code(machine: &Machine, field: FieldRef, code: u32) -> String {
    let chip = &machine.map.chip;
    let text = words::code(chip, &chip[field], code);
    if words::is_reserved(chip, &chip[field], code) {
        return format!("{text} (reserved)");
    }
    let FieldKind::Unit(unit) = chip[field].kind else {
        return text;
    };
    match chip[unit].step_us {
        _ if !chip[unit].is_time(code) => text,
        ByField::Table { field, .. } if !machine.knows(field.register, 0) => text,
        _ => format!("{text} ({:?})", machine.applied.duration_of(field, code)),
    }
}
