//! The settings that limit the current. Where a keyboard may have several values for one, the
//! lowest is taken.

use std::collections::BTreeSet;

use is31fl_codegen::model::Chip;

use super::apply::apply;
use super::chip_type::ChipType;
use super::draft::Draft;
use super::fields::TargetField;
use super::limits::Limits;
use super::scaling;
use crate::import::qmk::diagnostic::Warnings;
use crate::import::qmk::keyboard::Keyboard;
use crate::import::qmk::keyboard::defines::Define;
use crate::import::qmk::keyboard::topic::Topic;

/// Carries over the global current and the scaling, and notes a highest brightness.
pub fn carry_over(
    draft: &mut Draft,
    keyboard: &Keyboard,
    chip_type: &ChipType,
    warnings: &mut Warnings,
) {
    for topic in [Topic::GlobalCurrent, Topic::Scaling] {
        let defines: Vec<_> = keyboard.build.defines.possible(topic).collect();
        // The macros for all chips have no number and sort first, so those for one chip replace
        // them.
        let numbers: BTreeSet<_> = defines.iter().map(|define| define.meaning.number).collect();
        for number in numbers {
            let mut group = defines.clone();
            group.retain(|define| define.meaning.number == number);
            if topic == Topic::GlobalCurrent {
                global_current(draft, &group, chip_type, warnings);
            } else {
                scaling::carry_over(draft, &group, chip_type, warnings);
            }
        }
    }
    highest_brightness(draft, keyboard, warnings);
}

/// Sets the lowest of the `defines`. If QMK may use none of them, it must also be below the chip's
/// own.
fn global_current(
    draft: &mut Draft,
    defines: &[&Define],
    chip_type: &ChipType,
    warnings: &mut Warnings,
) {
    let parse = |define: &Define| {
        let target = TargetField::of(&define.meaning.setting, chip_type, &define.location)?;
        let value = define.value()?;
        let line = target.line(&value, chip_type, &draft.chip_type)?;
        Ok((value.number::<u32>()?, line))
    };
    let Limits { values, is_certain } = Limits::read(defines, chip_type, parse, warnings);
    let lowest = values.into_iter().min_by_key(|(_, (level, _))| *level);
    if let Some((define, (level, line))) = lowest
        && (is_certain || own_global_current(&chip_type.chip).is_none_or(|own| level < own))
    {
        apply(draft, define, &[line], warnings);
    }
}

/// The global current that the chip's description starts with.
fn own_global_current(chip: &Chip) -> Option<u32> {
    let mut values = chip.init.values.iter();
    let own =
        values.find(|value| chip[value.field.register].about.name.as_str() == "global_current");
    own.map(|assignment| assignment.code)
}

/// Turns a highest brightness into a warning and a note, since a board file has no key for it.
fn highest_brightness(draft: &mut Draft, keyboard: &Keyboard, warnings: &mut Warnings) {
    let feature = keyboard.feature();
    let name = format!("{}_MAXIMUM_BRIGHTNESS", feature.to_uppercase());
    let defines = keyboard.build.defines.possible(Topic::HighestBrightness);
    let defines: Vec<_> = defines.filter(|define| define.name == name).collect();
    let parse = |define: &Define| define.value()?.number::<u8>();
    let Limits { values, is_certain } = Limits::read(&defines, &draft.chip_type, parse, warnings);
    let mut levels: Vec<_> = values
        .iter()
        .map(|(define, level)| (*level, &define.location))
        .collect();
    // QMK takes the JSON's value only if no macro gives one.
    if !is_certain
        && let Some(json) = keyboard.json_files.get(&[feature, "max_brightness"])
        && let Some(level) =
            warnings.ok_or_warn(json.number(), "the highest brightness is left out")
    {
        levels.push((level, &json.location));
    }
    let lowest = levels.into_iter().min_by_key(|(level, _)| *level);
    if let Some((level, location)) = lowest
        && level < u8::MAX
    {
        let text = format!(
            "the highest brightness of {level} is left out: a board file has no such setting"
        );
        let advice =
            format!("call `set_brightness({level})`; the keyboard's supply may depend on it");
        warnings.add(location.diagnostic(text).help(&advice));
        draft
            .notes
            .push(format!("QMK limits the brightness: {advice}."));
    }
}
