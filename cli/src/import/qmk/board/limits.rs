//! Reads the macros that limit the current. Undecided conditions may give one several values.

use super::chip_type::ChipType;
use crate::import::qmk::diagnostic::{Diagnostic, Warnings};
use crate::import::qmk::keyboard::defines::{Define, Presence};

/// The values that a limit on the current may have.
pub struct Limits<'a, T> {
    /// Each macro whose value could be read, with that value.
    pub values: Vec<(&'a Define, T)>,
    /// One of the values is sure to reach QMK's driver. Otherwise the value that holds without any
    /// macro is possible too.
    pub is_certain: bool,
}

impl<'a, T> Limits<'a, T> {
    /// Parses each macro, and warns of those that cannot be parsed or that QMK's driver may not
    /// read.
    pub fn read(
        defines: &[&'a Define],
        chip_type: &ChipType,
        parse: impl Fn(&Define) -> Result<T, Diagnostic>,
        warnings: &mut Warnings,
    ) -> Self {
        let mut values = Vec::new();
        let mut is_certain = false;
        for &define in defines {
            match parse(define.mark_reported()) {
                Ok(value) => values.push((define, value)),
                Err(mut reason) => {
                    // A reason that begins by quoting the value is one that another value can mend.
                    if reason.text.starts_with('`') {
                        reason =
                            reason.help(format!("give its value with `-D {}=VALUE`", define.name));
                    }
                    warnings.add(define.left_out(reason));
                    continue;
                }
            }
            if define.is_read_by(chip_type.name) {
                is_certain |= define.presence == Presence::Always;
            } else {
                let text = format!("QMK's driver may not read `{}`", define.name);
                let warning = define.location.diagnostic(text);
                warnings.add(warning.so("it counts only if it lowers the current"));
            }
        }
        Self { values, is_certain }
    }
}
