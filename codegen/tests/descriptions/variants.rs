//! `extends` adds, overrides and removes.

use is31fl_codegen::model::{Access, ByField, Chip};
use is31fl_codegen::{Source, load};

use crate::{BASE, chip, from_text, save, variant};

fn field_names(chip: &Chip) -> Vec<&str> {
    chip.registers[0]
        .fields
        .iter()
        .map(|field| field.about.name.as_str())
        .collect()
}

#[test]
fn an_override_changes_one_key_and_keeps_the_order() {
    let changed = variant("register.current = { access = \"rw\", reset = 7 }").unwrap();
    let mut expected = from_text(BASE).unwrap();
    expected.registers[1].access = Access::ReadWrite;
    expected.registers[1].fields[0].access = Access::ReadWrite;
    expected.registers[1].reset = 7;
    assert_eq!(changed, expected);
}

#[test]
fn removals_come_first_and_additions_go_last() {
    let changed = variant(
        r#"remove = ["register.configuration.field.lines", "enum.mode.play"]
        register.configuration.field.lines = { bits = "3:2" }
        register.configuration.field.boost = { bits = 4 }
        enum.mode.audio = 1"#,
    )
    .unwrap();
    assert_eq!(
        field_names(&changed),
        ["mode", "detect", "running", "lines", "boost"]
    );
    let values: Vec<_> = changed.enums[0]
        .values
        .iter()
        .map(|value| value.about.name.as_str())
        .collect();
    assert_eq!(values, ["picture", "breathe", "audio"]);
}

#[test]
fn a_removed_enum_value_takes_its_figures_along() {
    let text = "format = 1\nextends = \"is31fl3737b\"\nremove = [\"enum.pwm_frequency.hz_4200\"]";
    let ByField::Table { entries, .. } = from_text(text).unwrap().detections.remove(0).wait_us
    else {
        panic!("one figure");
    };
    assert_eq!(entries, [3264, 3264, 13056, 26112]);
}

#[test]
fn a_list_is_replaced_whole() {
    assert_eq!(
        variant("enum.mode.breathe = [3]").unwrap().enums[0].values[2].codes,
        [3]
    );
}

#[test]
fn a_base_does_not_pass_its_removals_on() {
    save("chain/base.toml", BASE);
    let middle = "format = 1\nextends = \"../base.toml\"\nremove = [\"register.configuration.field.detect\"]";
    save("chain/middle/middle.toml", middle);
    let top = save(
        "chain/top.toml",
        "format = 1\nextends = \"middle/middle.toml\"",
    );
    assert_eq!(
        field_names(&chip(&Source::Path(top)).unwrap()),
        ["mode", "lines", "running"]
    );
}

#[test]
fn a_built_in_base_may_be_named_as_it_is_printed() {
    let changed = from_text("format = 1\nextends = \"IS31FL3731\"\nname = \"Clone\"").unwrap();
    let mut expected = chip(&Source::BuiltIn("is31fl3731".into())).unwrap();
    expected.header.name = "Clone".into();
    assert_eq!(changed, expected);
}

#[test]
fn the_files_that_were_read_are_known_also_after_an_error() {
    let base = save("read/base.toml", "format = 1\nextends = \"is31fl3731\"");
    let good = save("read/good.toml", "format = 1\nextends = \"base.toml\"");
    let bad = save(
        "read/bad.toml",
        "format = 1\nextends = \"base.toml\"\nnmae = \"\"",
    );
    assert_eq!(
        load(&Source::Path(good.clone())).unwrap().files,
        [good, base.clone()]
    );
    assert_eq!(
        load(&Source::Path(bad.clone())).unwrap_err().files(),
        [bad, base]
    );
}
