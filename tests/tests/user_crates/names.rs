//! Any name either works or is refused at its line, even one that generated code uses itself.

use std::collections::BTreeSet;

use is31fl_codegen::model::Name;
use is31fl_devices::CHIPS;
use proc_macro2::{TokenStream, TokenTree};

use crate::compile;
use crate::project::Project;

/// Rust's keywords and well-known names, which are never refused.
const ORDINARY: &str = "abstract as async await become box break const continue crate do dyn else \
    enum extern false final fn for gen if impl in let loop macro macro_rules match mod move mut \
    override priv pub raw ref return self static struct super trait true try type typeof union \
    unsafe unsized use virtual where while yield option result ok err some none error vec copy \
    send sized drop iterator duration core std u8 u32 usize bool str foo";

/// The chip with the most sections, and room for more.
const HEAD: &str =
    "format = 1\nextends = 'is31fl3737b'\npages = { p0 = 10, p1 = 11, p2 = 12, p3 = 13 }\n";

/// Lines that use `NAME` in one role each. `PLACE` is a free address, and `NUMBER` counts the
/// lines.
const ROLES: &[&str] = &[
    "register.NAME = { PLACE, field.narrow.bits = '2:0' }",
    "register.rNUMBER = { PLACE, field.NAME.bits = '2:0' }",
    "enum.NAME = { quantity = 'NAME', NAME = { value = 0, amount = 1 } }",
    "unit.NAME = { growth = 'linear', step_us = 1, max_code = 3 }",
    "sequence.NAME.steps = [{ wait_us = 1 }]",
    "sequence.sNUMBER = { params = { NAME = '', last_one = '' }, steps = [\
        { set.global_current.level = '$NAME' }, { wait_us = 1 }, { fill.breath = '$last_one' }] }",
];

/// The roles of which a chip can have only a few dozen.
const SCARCE_ROLES: &[&str] = &[
    "plane.NAME = { bits = 2, segment.all = { PLACE, sw = 1, cs = 1 } }",
    "layout.NAME = { sw = 1, cs = 1 }",
    "i2c.addresses.NAME = STRAP",
    "rule.NAME.forbid.global_current.level = 7",
];

/// Adds the identifiers among `tokens` to `words`, spelt as names of a description.
fn collect(tokens: TokenStream, words: &mut BTreeSet<String>) {
    for token in tokens {
        match token {
            TokenTree::Group(group) => collect(group.stream(), words),
            // No name of a description is spelt like `REGISTER_X` or `__x`.
            TokenTree::Ident(word) => {
                let word = word.to_string();
                if !word.contains('_') || word.starts_with(char::is_lowercase) {
                    words.insert(Name(word.replace("r#", "")).snake());
                }
            }
            _ => {}
        }
    }
}

/// A description with those of `lines` that the generator accepts. Each line comes with its name.
fn accepted(mut lines: Vec<(&str, String)>) -> String {
    loop {
        let text = lines
            .iter()
            .fold(HEAD.to_owned(), |text, (_, line)| text + line + "\n");
        let Err(error) = compile(&text) else {
            return text;
        };
        let error = error.to_string();
        let places = error.split("--> input.toml:").skip(1);
        let refused: BTreeSet<usize> = places
            .map(|rest| rest.split(':').next().unwrap().parse().unwrap())
            .collect();
        assert!(!refused.is_empty(), "{error}");
        for number in refused.into_iter().rev() {
            let (name, line) = lines.remove(number - 1 - HEAD.lines().count());
            assert!(
                !ORDINARY.split(' ').any(|ordinary| ordinary == name),
                "`{line}` is refused:\n{error}"
            );
        }
    }
}

/// A chip for each role, with each of `names` in it.
fn chips(roles: &[&str], names: &[&str]) -> Vec<String> {
    let line = |role: &str, number: usize, name| {
        role.replace(
            "PLACE",
            &format!("page = 'p{}', address = {}", number / 200, number % 200),
        )
        .replace("NUMBER", &number.to_string())
        .replace("STRAP", &(number + 8).to_string())
        .replace("NAME", name)
    };
    let lines = |role| {
        names
            .iter()
            .zip(0..)
            .map(|(&name, number)| (name, line(role, number, name)))
            .collect()
    };
    roles.iter().map(|role| accepted(lines(role))).collect()
}

fn project(name: &str, chips: Vec<String>) -> Project {
    let files: Vec<_> = (0..)
        .map(|number| format!("chip_{number}"))
        .zip(chips)
        .collect();
    Project::with_many_descriptions(name, &files)
}

#[test]
fn keywords_and_the_prelude_simply_work() {
    let names: Vec<_> = ORDINARY.split(' ').collect();
    let mut all = chips(ROLES, &names);
    all.extend(
        names
            .chunks(56)
            .flat_map(|names| chips(SCARCE_ROLES, names)),
    );
    let project = project("keywords", all);
    project.passes(&["clippy", "--examples"]);
    project.passes(&["doc", "--no-deps", "--examples"]);
}

#[test]
fn the_words_of_generated_code_work_or_are_refused() {
    let mut words = BTreeSet::new();
    collect(compile(HEAD).unwrap().tokens, &mut words);
    // The base's own items would be changed, not added.
    let base = CHIPS
        .iter()
        .find(|file| file.name == "is31fl3737b")
        .unwrap()
        .text;
    let names = words
        .iter()
        .map(String::as_str)
        .filter(|word| !base.contains(&format!(".{word}]")));
    project("words", chips(ROLES, &names.collect::<Vec<_>>())).passes(&["clippy", "--examples"]);
}
