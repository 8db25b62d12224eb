//! `extends` adds, overrides and removes.

use is31fl_codegen::model::{Access, ByField, Chip, Evidence};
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
    assert_eq!(entries, [3333, 3333, 13332, 26664]);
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
    expected.header.evidence = None;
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

fn built_in_variant(base: &str, text: &str) -> Result<Chip, is31fl_codegen::Error> {
    from_text(&format!("format = 1\nextends = \"{base}\"\n{text}"))
}

#[test]
fn a_variant_does_without_only_those_optional_items_that_do_not_fit() {
    let chip = built_in_variant(
        "is31fl3731",
        r#"remove = ["plane.blink", "sequence.reset", "frames"]"#,
    )
    .unwrap();
    let audio = chip.audio.unwrap();
    assert!(chip.blink.is_none() && audio.frames.is_none());
    assert!(audio.gain.is_some() && audio.modulation.is_some() && chip.intb.is_some());

    // This item is listed as optional two bases down.
    let text = r#"remove = ["register.configuration.field.logic_levels", "enum.logic_levels"]"#;
    let chip = built_in_variant("is31fl3741a", text).unwrap();
    assert!(
        chip.sequences
            .iter()
            .all(|sequence| sequence.about.name.as_str() != "set_logic_levels")
    );
}

#[test]
fn an_optional_item_gives_way_to_the_variants_own_of_that_name() {
    let text = r#"[sequence.set_logic_levels]
        params.thresholds = "Its own."
        steps = [{ set.configuration.logic_levels = "$thresholds" }]"#;
    let chip = built_in_variant("is31fl3742", text).unwrap();
    let mut sequences = chip.sequences.iter();
    let own = sequences
        .find(|sequence| sequence.about.name.as_str() == "set_logic_levels")
        .unwrap();
    let names: Vec<_> = own
        .parameters
        .iter()
        .map(|parameter| parameter.about.name.as_str())
        .collect();
    assert_eq!(names, ["thresholds"]);
}

#[test]
fn a_variants_own_mistake_in_an_optional_item_is_reported() {
    let error = built_in_variant("is31fl3731", r#"blink.plane = "blnk""#).unwrap_err();
    assert!(
        error.to_string().contains("unknown plane `blnk`"),
        "{error}"
    );
}

#[test]
fn a_variant_does_not_inherit_the_evidence_of_its_base() {
    let evidence = |text| {
        built_in_variant("is31fl3731", text)
            .unwrap()
            .header
            .evidence
    };
    assert_eq!(evidence(""), None);
    assert_eq!(
        evidence("evidence = 'one_driver'"),
        Some(Evidence::OneDriver)
    );
}

#[test]
fn a_variant_may_remove_a_doubt_that_its_base_has_settled() {
    let text = r#"remove = ["unit.ramp_time.unverified", "current.unverified"]"#;
    assert!(built_in_variant("is31fl3193", text).is_ok());

    let misspelt = r#"remove = ["unit.rmp_time.unverified"]"#;
    let error = built_in_variant("is31fl3193", misspelt).unwrap_err();
    assert!(error.to_string().contains("`rmp_time`"), "{error}");
}

#[test]
fn a_variant_of_the_3199_keeps_its_own_register_at_05h() {
    for name in ["ramping", "ramp_mode"] {
        let text = format!("register.{name} = {{ address = 0x05, field.all.bits = '7:0' }}");
        let chip = built_in_variant("is31fl3199", &text).unwrap();
        let at_05h = chip
            .registers
            .iter()
            .filter(|register| register.address == 0x05);
        let fields = at_05h.flat_map(|register| &register.fields);
        let names: Vec<_> = fields.map(|field| field.about.name.as_str()).collect();
        assert_eq!(names, ["all"]);
    }
}
