//! Each folder of `tests/ui` has an `input.toml` and the errors that it must give, in `expected.txt`.
//! If the folder's name begins with `warning`, the input is accepted and the file has its warnings.
//!
//! After a change of wording, `BLESS=1 cargo test -p is31fl-codegen ui` rewrites the expected
//! files.

use std::path::Path;
use std::{env, fs};

use is31fl_codegen::{Source, load};

#[test]
fn errors_are_as_expected() {
    let entries = fs::read_dir("tests/ui")
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let cases: Vec<_> = entries.filter(|path| path.is_dir()).collect();
    assert!(!cases.is_empty());
    let failures: Vec<_> = cases.iter().filter_map(|case| difference(case)).collect();
    assert!(
        failures.is_empty(),
        "{}\nIf that is right, run again with BLESS=1.",
        failures.join("\n")
    );
}

#[test]
fn the_shared_base_has_no_errors() {
    load(&Source::Path("tests/ui/base.toml".into())).unwrap();
}

fn difference(case: &Path) -> Option<String> {
    let is_warning = case.file_name()?.to_string_lossy().starts_with("warning");
    let text = match load(&Source::Path(case.join("input.toml"))) {
        Ok(loaded) if is_warning && !loaded.warnings.is_empty() => loaded.warnings.join("\n\n"),
        Ok(_) => return Some(format!("{} is accepted", case.display())),
        Err(error) if is_warning => {
            return Some(format!("{} is refused:{error:?}", case.display()));
        }
        Err(error) => error.to_string(),
    };
    let actual = format!("{text}\n").replace(
        &format!("{}{}", case.display(), std::path::MAIN_SEPARATOR),
        "",
    );
    let file = case.join("expected.txt");
    if env::var_os("BLESS").is_some() {
        fs::write(&file, &actual).unwrap();
    }
    let expected = fs::read_to_string(&file)
        .unwrap_or_default()
        .replace("\r\n", "\n");
    (actual != expected).then(|| {
        format!(
            "{} expects:\n{expected}\nbut gives:\n{actual}",
            case.display()
        )
    })
}
