//! Turns a chip's current down, since nothing is known about the LEDs and supply on the desk.

use is31fl_codegen::model::{
    Assignment, ByField, Chip, Factor, FieldKind, FieldRef, Part, Ratio, Startup,
};

/// A setting of the current is held to its highest value divided by this.
const LOW_CURRENT_DIVISOR: i64 = 4;

/// Adds start-up values that turn the part's current down, as far as it has settings for that.
pub fn lower(part: &mut Part) {
    let chip = &part.chip;
    let mut lowered = Vec::new();
    let mut levels = Vec::new();
    if let Some(matrix) = &chip.matrix {
        levels.extend_from_slice(&matrix.dimmers);
    }
    for factor in chip.current.iter().flat_map(|current| &current.peak) {
        match factor {
            Factor::Field { field, .. } => levels.push(*field),
            Factor::Ratio(ByField::Table { field, entries }) => {
                lowered.extend(weakest_choice(chip, *field, entries));
            }
            _ => {}
        }
    }
    let startup = Startup::of_part(part);
    for field in levels {
        if let FieldKind::Integer { range, .. } = &chip[field].kind {
            let low = (range.end() / LOW_CURRENT_DIVISOR)
                .max(*range.start())
                .max(1);
            let code = startup.field(chip, field).min(low as u32);
            lowered.push(Assignment { field, code });
        }
    }
    // A field that a rule mentions keeps the description's value, which is known to break no rule.
    for condition in chip.rules.iter().flat_map(|rule| &rule.forbid) {
        lowered.retain(|value| value.field != condition.field);
    }
    part.values.extend(lowered);
}

/// The value of an enum field that gives the least current above zero.
fn weakest_choice(chip: &Chip, field: FieldRef, ratios: &[Ratio]) -> Option<Assignment> {
    let FieldKind::Enum(id) = chip[field].kind else {
        return None;
    };
    let size = |ratio: &Ratio| f64::from(ratio.numerator) / f64::from(ratio.denominator);
    let choices = chip[id].values.iter().zip(ratios);
    let (weakest, _) = choices
        .filter(|(_, ratio)| ratio.numerator != 0)
        .min_by(|(_, a), (_, b)| size(a).total_cmp(&size(b)))?;
    let code = weakest.codes[0];
    Some(Assignment { field, code })
}
