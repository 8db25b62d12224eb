//! The invented chips of `tests/format` in a user's crate.

use crate::compile;
use crate::project::Project;

macro_rules! chip {
    ($name:ident) => {
        (
            stringify!($name),
            include_str!(concat!("../format/", stringify!($name), ".toml")),
        )
    };
}

const ON_BUILT_IN_SPI: &str = r#"format = 1
name = "Strip"
board = {}
part.driver.chip = "snled27351"
wiring.all.leds = [{ sw = 1, cs = "1:8" }]"#;

#[test]
fn they_pass_every_lint_and_have_no_warning() {
    let files = [
        chip!(buses),
        chip!(buses_board),
        chip!(elements),
        chip!(flag),
        chip!(ids),
        chip!(self_clearing),
        chip!(settling),
        chip!(spare_bits),
        chip!(spare_bits_board),
        chip!(times),
        ("strip", ON_BUILT_IN_SPI),
    ];
    let files = files.map(|(name, text)| (name.to_owned(), text.to_owned()));
    let project = Project::with_descriptions("invented", &files);
    for command in [&["clippy"][..], &["doc", "--no-deps"]] {
        let log = project.passes(command).log;
        assert!(!log.contains("\nwarning"), "{log}");
    }
}

#[test]
fn their_api_docs_tell_of_what_is_special() {
    for ((name, text), words) in [
        (chip!(buses), "The BUSES on SPI."),
        (
            chip!(flag),
            "advances within a message if `0x80` is added to it",
        ),
        (chip!(ids), "It reads as `0xCE`"),
        (chip!(self_clearing), "bit 7. It clears by itself"),
        (chip!(settling), "wait for 70 ms"),
        (chip!(spare_bits), "`duty` is an LED's brightness"),
        (chip!(times), "| 5 | none |"),
        (chip!(times), "| 42 | 10.4 s |"),
    ] {
        let code = compile(text).unwrap().tokens.to_string();
        assert!(code.contains(words), "{name} lacks: {words}");
    }
}
