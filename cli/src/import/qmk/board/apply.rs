//! Adds a macro's setting to the draft, if the board file still passes its check with it.

use super::draft::Draft;
use super::write::check;
use crate::import::qmk::diagnostic::Warnings;
use crate::import::qmk::keyboard::defines::Define;

/// Adds the `lines` of TOML for a macro to each part that the macro is for, and says whether they
/// were added. If not, the draft is unchanged and a warning says why.
pub fn apply(
    draft: &mut Draft,
    define: &Define,
    lines: &[String],
    warnings: &mut Warnings,
) -> bool {
    let meaning = &define.meaning;
    let mut changed = draft.clone();
    let mut parts: Vec<_> = changed.parts.iter_mut().collect();
    parts.retain(|part| meaning.is_for_index(part.index));
    if parts.is_empty() {
        let reason = define.location.diagnostic("its chip has no LEDs here");
        warnings.add(define.left_out(reason));
        return false;
    }
    for part in parts {
        part.settings.retain(|old| !lines.contains(old));
        // A value for one chip replaces the value for all chips.
        if meaning.number.is_some() {
            part.settings
                .retain(|old| lines.iter().all(|new| key(new) != key(old)));
        }
        part.settings.extend_from_slice(lines);
    }
    if let Err(errors) = check(&changed) {
        let errors = errors.to_string();
        let first = errors.lines().next().unwrap_or_default();
        let reason = format!("with it, {}", first.trim_start_matches("error: "));
        warnings.add(define.left_out(define.location.diagnostic(reason)));
        return false;
    }
    *draft = changed;
    true
}

/// The key that a line of TOML sets.
fn key(line: &str) -> &str {
    line.split_once(" = ").map_or(line, |(key, _)| key)
}
