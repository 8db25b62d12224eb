//! Carries the settings of config.h over, as start-up values of the parts.

use super::apply::apply;
use super::chip_type::ChipType;
use super::current;
use super::draft::Draft;
use super::fields::{self, TargetField};
use crate::import::qmk::diagnostic::{Diagnostic, Warnings};
use crate::import::qmk::keyboard::Keyboard;
use crate::import::qmk::keyboard::defines::{Define, Presence};
use crate::import::qmk::keyboard::topic::Topic;

pub fn carry_over(draft: &mut Draft, keyboard: &Keyboard, warnings: &mut Warnings) {
    // Values are named for this chip, even once a setting has called for its later version.
    let chip_type = draft.chip_type.clone();
    for define in keyboard.build.defines.possible(Topic::Field) {
        if define.is_read_by(chip_type.name)
            && define.presence != Presence::OnlyIfInverted
            && let Err(reason) = set_field(draft, define.mark_reported(), &chip_type, warnings)
        {
            warnings.add(define.left_out(reason));
        }
    }
    current::carry_over(draft, keyboard, &chip_type, warnings);
}

/// Carries over one macro. If only a later version of the chip has its field, the draft changes to
/// that.
fn set_field(
    draft: &mut Draft,
    define: &Define,
    chip_type: &ChipType,
    warnings: &mut Warnings,
) -> Result<(), Diagnostic> {
    let value = define.value()?;
    if define.meaning.setting == "CONFIGURATION" {
        let lines = fields::whole_register(&chip_type.chip, "configuration", &value)?;
        apply(draft, define, &lines, warnings);
        return Ok(());
    }
    let target = TargetField::of(&define.meaning.setting, chip_type, &define.location)?;
    let mut changed = draft.clone();
    if let Some(version) = &target.version {
        changed.chip_type = version.clone();
    }
    let line = target.line(&value, chip_type, &changed.chip_type)?;
    if apply(&mut changed, define, &[line], warnings) {
        *draft = changed;
        if let Some(version) = &target.version {
            let name = &version.chip.header.name;
            let text = format!("only the {name} has this setting, so the file names that chip");
            warnings.add(define.location.diagnostic(text));
        }
    }
    Ok(())
}
