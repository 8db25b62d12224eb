//! `is31fl check`, and the errors of every subcommand.

use std::fs;

use is31fl_devices::{BOARDS, CHIPS};

use crate::{is31fl, output};

#[test]
fn every_built_in_description_passes_without_a_warning() {
    let names: Vec<_> = CHIPS.iter().chain(BOARDS).map(|file| file.name).collect();
    let out = output(&[&["check", "--deny-warnings"], &names[..]].concat());
    assert_eq!(out.matches(": ok\n").count(), names.len());
}

#[test]
fn a_bad_file_fails_the_run_but_not_the_files_after_it() {
    let run = is31fl(&[
        "check",
        "pages/input.toml",
        "gone.toml",
        "is31fl373",
        "is31fl3731",
    ]);
    assert_eq!((run.code, run.out.as_str()), (Some(1), "is31fl3731: ok\n"));
    for message in [
        "--> pages/input.toml:6:1",
        "there is no file `gone.toml`",
        "is not built in",
    ] {
        assert!(run.errors.contains(message), "{}", run.errors);
    }
}

#[test]
fn each_subcommand_gives_the_errors_of_the_library() {
    let expected =
        fs::read_to_string("../codegen/tests/ui/overlapping_fields/expected.txt").unwrap();
    for subcommand in ["check", "generate", "show"] {
        let run = is31fl(&[subcommand, "overlapping_fields/input.toml"]);
        assert_eq!((run.code, run.out.as_str()), (Some(1), ""));
        let errors = run
            .errors
            .replace('\\', "/")
            .replace("overlapping_fields/", "");
        assert!(errors.trim_end().lines().eq(expected.lines()), "{errors}");
    }
}

#[test]
fn a_warning_fails_the_run_only_if_asked() {
    let file = "warning_garbage/input.toml";
    let lenient = is31fl(&["check", file]);
    let strict = is31fl(&["check", "--deny-warnings", file]);
    assert_eq!(
        (lenient.code, lenient.out),
        (Some(0), format!("{file}: ok, with warnings\n"))
    );
    assert_eq!((strict.code, strict.out.as_str()), (Some(1), ""));
    for errors in [lenient.errors, strict.errors] {
        assert!(
            errors.starts_with("warning: start-up lets the chip run"),
            "{errors}"
        );
    }
}
