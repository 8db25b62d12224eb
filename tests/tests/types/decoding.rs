//! Every raw value of every built-in register decodes to what its description says.

use std::collections::BTreeMap;

use is31fl_codegen::model::{Chip, Device, Field, FieldKind, Register};
use is31fl_codegen::{Source, load};

/// A chip, a register's type, and its `Debug` text for a raw value.
type Decoder = (&'static str, &'static str, fn(u32) -> String);

macro_rules! registers {
    ($($chip:ident::$register:ident,)*) => {
        &[$((stringify!($chip), stringify!($register), |raw| {
            format!("{:?}", is31fl::$chip::$register::from_bits(raw as _))
        })),*]
    };
}

const DECODERS: &[Decoder] = include!(concat!(env!("OUT_DIR"), "/registers.rs"));

fn meaning(chip: &Chip, register: &Register, field: &Field, code: u32) -> Option<String> {
    match &field.kind {
        FieldKind::Bool => Some((code == 1).to_string()),
        FieldKind::Enum(id) => Some(chip[*id].value_of(code)?.about.name.pascal()),
        FieldKind::Unit(id) => {
            let unit = &chip[*id];
            (code <= unit.max_code).then(|| format!("{}({code})", unit.about.name.pascal()))
        }
        FieldKind::Integer { signed, range } => {
            let negative = *signed && code > field.max_code() / 2;
            let number = i64::from(code) - (i64::from(negative) << field.width);
            let whole = range.end() - range.start() == i64::from(field.max_code());
            if whole && [8, 16, 32].contains(&field.width) {
                return Some(number.to_string());
            }
            let name = register.about.name.pascal() + &field.about.name.pascal();
            range.contains(&number).then(|| format!("{name}({number})"))
        }
    }
}

fn expected(chip: &Chip, register: &Register, raw: u32) -> String {
    let show = |field: &Field| {
        let element = |offset| {
            let code = raw >> offset & field.max_code();
            meaning(chip, register, field, code).unwrap_or(format!("ReservedCode({code})"))
        };
        let elements = field.offsets().map(element).collect::<Vec<_>>().join(", ");
        match field.repeat {
            Some(_) => format!("{}: [{elements}]", field.about.name.snake()),
            None => format!("{}: {elements}", field.about.name.snake()),
        }
    };
    let fields: Vec<_> = register.fields.iter().map(show).collect();
    format!(
        "{} {{ {} }}",
        register.about.name.pascal(),
        fields.join(", ")
    )
}

#[test]
fn all_256_values_of_every_byte_decode() {
    let mut chips = BTreeMap::new();
    for &(name, type_name, decode) in DECODERS {
        let device = chips
            .entry(name)
            .or_insert_with(|| load(&Source::BuiltIn(name.into())).unwrap().device);
        let Device::Chip(chip) = device else {
            panic!("{name} is no chip");
        };
        let mut registers = chip.registers.iter();
        let register = registers
            .find(|register| register.about.name.pascal() == type_name)
            .unwrap();
        for shift in (0..register.size).map(|byte| 8 * byte) {
            for raw in (0..256).map(|byte| byte << shift) {
                assert_eq!(decode(raw), expected(chip, register, raw), "{name}");
            }
        }
    }
    assert_eq!(chips.len(), is31fl_devices::CHIPS.len());
}
