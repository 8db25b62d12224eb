//! What an error offers in place of a wrong name: the nearest one, or a list.

use crate::limits;

/// The known name that `name` is most likely a typing error for.
pub fn nearest<'k>(name: &str, known: &[&'k str]) -> Option<&'k str> {
    if name.len() > limits::NAME_LENGTH {
        return None;
    }
    let name = name.to_lowercase();
    let candidates = known
        .iter()
        .filter(|candidate| candidate.len() <= limits::NAME_LENGTH);
    candidates
        .map(|&candidate| {
            (
                strsim::osa_distance(&name, &candidate.to_lowercase()),
                candidate,
            )
        })
        .filter(|&(distance, candidate)| distance <= (name.len().max(candidate.len()) / 3).max(1))
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}

pub(super) fn quoted(names: &[&str]) -> Vec<String> {
    names.iter().map(|name| format!("`{name}`")).collect()
}

/// Lists names in quotes, as in "`a`, `b` or `c`".
pub fn one_of(names: &[&str]) -> String {
    either(&quoted(names))
}

/// Lists choices, as in "a, b or c".
pub fn either(choices: &[String]) -> String {
    match choices {
        [most @ .., last] if !most.is_empty() => format!("{} or {last}", most.join(", ")),
        _ => choices.concat(),
    }
}
