//! The names that generated code takes, so that the checks can keep a description's names apart.

use crate::{Chip, Field, Name, Register};

/// Types in every chip's module, beside its registers, enums, units and integers.
pub const TYPES: &[&str] = &[
    "Address",
    "Chip",
    "ChipAsync",
    "Display",
    "DisplayAsync",
    "Hazardous",
    "HazardousAsync",
];

/// Modules in every chip's module, beside its layouts.
pub const MODULES: &[&str] = &["planes"];

/// Modules in the module of a chip that has both buses, beside its layouts.
pub const MODULES_WITH_SPI: &[&str] = &["planes", "spi"];

/// Methods of `Chip`, beside its registers, planes and sequences.
pub const CHIP_METHODS: &[&str] = &[
    "new",
    "release",
    "bus",
    "init",
    "set_max_write",
    "hazardous",
    "test_leds",
    "synchronize",
    "peak_current",
    "average_current",
];

/// Methods of a register value, beside `x` and `set_x` for each field `x`.
pub const REGISTER_METHODS: &[&str] = &["from_bits", "bits", "default", "clone"];

/// Methods of an enum, beside `x` and `from_x` for its quantity `x`.
pub const ENUM_METHODS: &[&str] = &["from_bits", "bits", "clone"];

/// Parameters that generated code adds to a sequence's own.
pub const PARAMETERS: &[&str] = &["delay"];

/// Constants of every enum, which share a namespace with its variants.
pub const VARIANTS: &[&str] = &["ALL"];

/// Variants of `Address`, beside the chip's straps.
pub const ADDRESSES: &[&str] = &["Custom"];

/// The name of a generated type that is not among [`TYPES`]. A description may have a type of this
/// name, which then keeps it: the generated one gets a `_` at its end.
pub fn unless_taken(chip: &Chip, name: String) -> String {
    let registers = chip.registers.iter().map(|item| item.about.name.pascal());
    let enums = chip.enums.iter().map(|item| item.about.name.pascal());
    let numbers = chip.number_types().into_iter().map(|item| item.name(chip));
    let mut taken = registers.chain(enums).chain(numbers);
    if taken.any(|other| other == name) {
        name + "_"
    } else {
        name
    }
}

pub fn setter(field: &Name) -> String {
    format!("set_{}", field.snake().trim_end_matches('_'))
}

/// The type of a range-checked field.
pub fn integer_type(register: &Register, field: &Field) -> String {
    stem(&register.about.name) + &stem(&field.about.name)
}

/// The type that picks one instance of a repeated page or register that names no `index` enum.
pub fn index_type(owner: &Name) -> String {
    stem(owner) + "Index"
}

/// The type that picks one element of a repeated field that names no `index` enum.
pub fn field_index_type(register: &Register, field: &Field) -> String {
    integer_type(register, field) + "Index"
}

/// The method or parameter for one of a board's parts, such as `left_chip`.
pub fn of_part(part: &Name, suffix: &str) -> String {
    format!("{}_{suffix}", part.snake().trim_end_matches('_'))
}

/// A name as the start of a longer type name, where `Self` needs no `_`.
fn stem(name: &Name) -> String {
    name.pascal().replace('_', "")
}
