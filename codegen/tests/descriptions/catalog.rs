//! What the built-in chips rest on, and what is said of a name that is not among them.

use is31fl_codegen::model::Evidence;
use is31fl_codegen::{BuiltIn, Source, load};
use is31fl_devices::{CHIPS, find, same_registers};

#[test]
fn every_built_in_chip_has_its_evidence() {
    for (name, chip) in BuiltIn::all().unwrap().chips {
        let header = chip.header();
        let mut sources = header.sources.iter().map(|source| source.to_lowercase());
        let holds = match header.evidence {
            None => panic!("{name} lacks the key `evidence`"),
            Some(Evidence::OneDriver) => !header.sources.is_empty(),
            Some(Evidence::Drivers) => header.sources.len() > 1,
            Some(_) => sources.any(|source| source.contains("datasheet")),
        };
        let rule = "`drivers` needs two, and a datasheet's entry has the word \"datasheet\"";
        assert!(
            holds,
            "the sources of {name} do not match its `evidence`: {rule}"
        );
    }
}

#[test]
fn only_a_boards_name_is_taken_for_a_typing_error() {
    let error = |name: &str| load(&Source::BuiltIn(name.into())).unwrap_err().to_string();
    for name in [
        "is31fl3734",
        "IS31FL3742B",
        "is32fl3731",
        "pimoroni_rgb_6x6",
    ] {
        let error = error(name);
        assert!(
            error.contains(&format!("`{name}` is not built in")),
            "{error}"
        );
        assert!(!error.contains("did you mean"), "{error}");
    }
    assert!(error("pimoroni_rbg_5x5").contains("did you mean `pimoroni_rgb_5x5`?"));
}

#[test]
fn a_part_is_pointed_to_the_chip_with_its_registers_wherever_it_is_named() {
    let file = |text: &str| Source::Text {
        name: "mine.toml".into(),
        text: format!("format = 1\nname = 'Mine'\n{text}"),
    };
    let sources = [
        // The command, the simulator and `built_in!` name it so.
        Source::BuiltIn("IS32FL3237".into()),
        // `device!` names it so.
        Source::InCrate("is32fl3237".into()),
        file("extends = 'is32fl3237'"),
        file("board = {}\npart.left.chip = 'Is32fl3237'"),
    ];
    for source in sources {
        let error = load(&source).unwrap_err().to_string();
        let points = error.contains("`is31fl3237`") && error.contains("has the same registers");
        assert!(points, "{source:?}: {error}");
    }
}

#[test]
fn parts_with_the_same_registers_are_listed_once_and_lead_to_a_chip() {
    let rows: Vec<_> = same_registers().collect();
    assert!(rows.contains(&("sn3218", "is31fl3218")));
    assert!(rows.is_sorted_by(|a, b| a.0 < b.0), "sort them by part");
    for (part, chip) in rows {
        assert_eq!(
            find(part),
            None,
            "{part} is built in; remove it from devices/same_registers.txt"
        );
        assert!(
            CHIPS.iter().any(|built_in| built_in.name == chip),
            "{chip} is not"
        );
    }
}
