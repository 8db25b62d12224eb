//! Turns QMK's settings and their values into fields of a chip's description and their values.
//!
//! For example, `IS31FL3733_SW_PULLUP` with the value `IS31FL3733_PUR_0K5_OHM` becomes
//! `values.sw_pull_up.resistor = "ohms_500"`.

use is31fl_codegen::model::{Chip, Field, FieldKind, RegisterId, Spelling};

use super::chip_type::ChipType;
use crate::import::qmk::c::{Value, spelling};
use crate::import::qmk::diagnostic::{Diagnostic, SourceLocation};
use crate::import::qmk::names;

/// How descriptions spell the numbers of scan lines, from 1.
const NUMBERS: [&str; 12] = [
    "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven",
    "twelve",
];

/// The field that holds one of QMK's settings.
pub struct TargetField {
    /// The field, as "register.field".
    path: &'static str,
    /// The chip's A or B version, if only that has the field. QMK has one driver for both.
    pub version: Option<ChipType>,
}

impl TargetField {
    /// Looks for the field of a `setting` in the chip, and then in its A and B versions.
    pub fn of(
        setting: &str,
        chip_type: &ChipType,
        location: &SourceLocation,
    ) -> Result<Self, Diagnostic> {
        let Some(paths) = names::fields_for(setting) else {
            return Err(location.diagnostic("a board file has no such setting"));
        };
        let path_in = |chip: &Chip| {
            paths
                .iter()
                .copied()
                .find(|path| field(chip, path).is_some())
        };
        if let Some(path) = path_in(&chip_type.chip) {
            return Ok(Self {
                path,
                version: None,
            });
        }
        for letter in ["a", "b"] {
            if let Some(version) = ChipType::named(&format!("{}{letter}", chip_type.name))
                && let Some(path) = path_in(&version.chip)
            {
                return Ok(Self {
                    path,
                    version: Some(version),
                });
            }
        }
        let name = &chip_type.chip.header.name;
        Err(location.diagnostic(format!("the {name} has no such setting")))
    }

    /// The line of TOML that sets the field.
    ///
    /// QMK's constants are named for the chip `in_qmk`. The chip `in_file` may be a later version,
    /// on which the same code has another name.
    pub fn line(
        &self,
        value: &Value,
        in_qmk: &ChipType,
        in_file: &ChipType,
    ) -> Result<String, Diagnostic> {
        let named_for = &self.version.as_ref().unwrap_or(in_qmk).chip;
        let chip = &in_file.chip;
        if let Ok(code) = value.number_with(&|name| self.code_of(name, named_for))
            && let Some(field) = field(chip, self.path)
            && let Some(text) = code_as_toml(chip, field, code)
        {
            return Ok(format!("values.{} = {text}", self.path));
        }
        Err(unknown_value(value, chip))
    }

    /// The field's code for one of QMK's constants.
    fn code_of(&self, constant: &str, chip: &Chip) -> Option<i64> {
        let FieldKind::Enum(id) = field(chip, self.path)?.kind else {
            return None;
        };
        value_names(constant)?.iter().find_map(|name| {
            let mut values = chip[id].values.iter();
            let value = values.find(|value| value.about.name.as_str() == name)?;
            Some(value.codes[0].into())
        })
    }
}

/// For a `value` of the whole register `name`, a line of TOML for each field that differs from the
/// chip's own start-up value.
pub fn whole_register(chip: &Chip, name: &str, value: &Value) -> Result<Vec<String>, Diagnostic> {
    let unknown = || unknown_value(value, chip);
    let id = register(chip, name).ok_or_else(unknown)?;
    let bits = value.number().map_err(|_| unknown())?;
    let own_bits = chip.value_with(id, &chip.init.values);
    let mut lines = Vec::new();
    for field in &chip[id].fields {
        let code = field.extract(bits);
        if code != field.extract(own_bits) {
            let text = code_as_toml(chip, field, code).ok_or_else(unknown)?;
            lines.push(format!("values.{name}.{} = {text}", field.about.name));
        }
    }
    Ok(lines)
}

fn unknown_value(value: &Value, chip: &Chip) -> Diagnostic {
    let text = spelling(&value.tokens);
    let name = &chip.header.name;
    value
        .location
        .diagnostic(format!("`{text}` is no value that is known for the {name}"))
}

fn register(chip: &Chip, name: &str) -> Option<RegisterId> {
    chip.register_ids()
        .find(|&id| chip[id].about.name.as_str() == name)
}

/// The field at a `path` of the form "register.field".
fn field<'a>(chip: &'a Chip, path: &str) -> Option<&'a Field> {
    let (register_name, name) = path.split_once('.')?;
    let mut fields = chip[register(chip, register_name)?].fields.iter();
    fields.find(|field| field.about.name.as_str() == name)
}

/// A code as a board file writes it, or `None` if the field's enum has no value with that code.
fn code_as_toml(chip: &Chip, field: &Field, code: u32) -> Option<String> {
    let text = chip.code_text(field, code, Spelling::Description);
    match field.kind {
        FieldKind::Enum(id) => chip[id].value_of(code).map(|_| format!("\"{text}\"")),
        _ => Some(text),
    }
}

/// The names that a description may have for one of QMK's constants, the likelier first.
fn value_names(constant: &str) -> Option<Vec<String>> {
    let words: Vec<_> = constant.split('_').collect();
    Some(match words[..] {
        [.., "SYNC", "NONE"] => vec!["off".to_owned()],
        [.., "SYNC", role] => vec![role.to_lowercase()],
        [.., number, "CHANNEL"] => vec![in_words(number)?],
        ["MSKPHASE", number] => vec![in_words(number.strip_suffix("CHANNEL")?)?],
        [.., hertz, "HZ"] => vec![format!("hz_{}", amount(hertz)?)],
        [.., "0", "OHM"] | ["PUR", "0R"] => vec!["none".to_owned()],
        [.., ohms, "OHM", _, "OFF"] => vec![format!("ohms_{}", amount(ohms)?)],
        [.., ohms, "OHM"] => {
            let name = format!("ohms_{}", amount(ohms)?);
            vec![format!("{name}_always"), name]
        }
        _ => return None,
    })
}

/// Spells a number of scan lines: "9" is "nine".
fn in_words(digits: &str) -> Option<String> {
    let index = digits.parse::<usize>().ok()?.checked_sub(1)?;
    Some(NUMBERS.get(index)?.to_string())
}

/// Reads a number in which `K` stands for the point after the thousands: "26K7" is 26700.
fn amount(word: &str) -> Option<u32> {
    match word.split_once('K') {
        Some((thousands, rest)) => format!("{thousands}{rest:0<3}").parse().ok(),
        None => word.parse().ok(),
    }
}
