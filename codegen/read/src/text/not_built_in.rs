//! The errors for a name that no built-in description has.

use std::path::Path;

use is31fl_devices::BOARDS;

use crate::report::{Report, nearest};
use crate::span::Span;

const PATH_CHARACTERS: [char; 3] = ['/', '\\', '.'];

/// Reports a name that should be that of a built-in description.
///
/// A chip is suggested only if it is known to have the same registers. A chip whose number merely
/// differs by a digit or a letter has other registers.
pub fn report_unknown(name: &str, span: Option<Span>, report: &Report) {
    if name.contains(PATH_CHARACTERS) {
        report
            .error(span, format!("`{name}` is not a built-in description"))
            .help("the path of a file must end in `.toml`");
        return;
    }
    let help = if let Some(chip) = chip_with_registers_of(name) {
        format!("use `{chip}`, which has the same registers; its currents and limits may differ")
    } else if let Some(board) = similar_board(name) {
        format!("did you mean `{board}`?")
    } else {
        "`is31fl list` shows what is; any other chip or board takes a `.toml` file of its own"
            .to_owned()
    };
    report
        .error(span, format!("`{name}` is not built in"))
        .help(help);
}

/// Reports a missing file if its `path` looks like a name instead, and says whether it did.
pub fn report_bare_name(path: &Path, report: &Report) -> bool {
    const USE: &str = "use its module, or name it with `extends` in a file";
    let Some(name) = path
        .to_str()
        .filter(|name| !name.is_empty() && !name.contains(PATH_CHARACTERS))
    else {
        return false;
    };
    let help = if let Some(found) = is31fl_devices::find(name) {
        format!("`{}` is built in: {USE}", found.name)
    } else if let Some(chip) = chip_with_registers_of(name) {
        format!("`{chip}` has the same registers, and is built in: {USE}")
    } else {
        format!(
            "`{name}` is not built in either; give the path of a `.toml` file that describes it"
        )
    };
    report
        .error(None, format!("there is no file `{name}`"))
        .help(help);
    true
}

fn chip_with_registers_of(name: &str) -> Option<&'static str> {
    is31fl_devices::same_registers()
        .find(|(part, _)| part.eq_ignore_ascii_case(name))
        .map(|(_, chip)| chip)
}

/// The board that `name` is a misspelling of. Other digits mean another board.
fn similar_board(name: &str) -> Option<&'static str> {
    let digits = |name: &str| name.replace(|letter: char| !letter.is_ascii_digit(), "");
    let names = BOARDS.iter().map(|board| board.name);
    let candidates: Vec<_> = names
        .filter(|board| digits(board) == digits(name))
        .collect();
    nearest(name, &candidates)
}
