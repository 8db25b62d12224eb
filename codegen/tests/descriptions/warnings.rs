//! Which descriptions have warnings. Their words are in `tests/ui`.

use is31fl_codegen::{Source, load};
use is31fl_devices::{BOARDS, CHIPS};

use crate::save;

/// A chip with garbage at power-up, a shutdown bit, a dimmer and a reset.
const CHIP: &str = r#"format = 1
name = "X"
i2c.addresses.gnd = 0x30
matrix = { sw = 1, cs = 1, running.mode.on = true, dimmers = ["current.level"] }
plane.brightness = { reset = "undefined", segment.all = { sw = 1, cs = 1, address = 0x01 } }
register.mode = { address = 0x00, reset = 1, field.on.bits = 0 }
register.current = { address = 0x02, field.level.bits = "7:0" }
register.restart = { address = 0x03, access = "wo", on_write = "reset", key = 0 }
"#;

fn titles(source: Source) -> Vec<String> {
    let warnings = load(&source).unwrap().warnings;
    let titles = warnings.iter().filter_map(|text| text.lines().next());
    titles.map(str::to_owned).collect()
}

#[test]
fn no_built_in_description_has_any() {
    let names = CHIPS
        .iter()
        .chain(BOARDS)
        .map(|built_in| built_in.name.to_owned());
    let loaded = names.map(|name| load(&Source::BuiltIn(name)).unwrap());
    let warnings: Vec<_> = loaded.flat_map(|loaded| loaded.warnings).collect();
    assert!(warnings.is_empty(), "{}", warnings.join("\n\n"));
}

#[test]
fn garbage_shows_unless_a_step_keeps_the_chip_dark_to_the_end() {
    for (steps, shows) in [
        ("", true),
        ("{ write.mode.on = false }", false),
        ("{ write.current.level = 0 }", false),
        ("{ write.mode = {} }", true),
        ("{ trigger = 'restart' }", true),
        ("{ write.mode.on = false }, { trigger = 'restart' }", true),
        ("{ trigger = 'restart' }, { write.mode.on = false }", false),
    ] {
        let text = format!("{CHIP}init = {{ values.current.level = 9, steps = [{steps}] }}");
        let name = "chip.toml".to_owned();
        let titles = titles(Source::Text { name, text });
        assert_eq!(titles.len(), usize::from(shows), "{steps}: {titles:?}");
    }
}

#[test]
fn a_step_that_switches_off_one_led_leaves_the_garbage_of_the_others() {
    let chip = CHIP
        .replace(
            "cs = 1, running",
            "cs = '1:2', switches = 'output.on', running",
        )
        .replace("cs = 1, address = 0x01", "cs = '1:2', address = 0x10");
    for (index, shows) in [("", false), (", index = 0", true)] {
        let text = format!(
            "{chip}register.output = {{ address = 0x20, count = 2, reset = 1, field.on.bits = 0 }}\n\
             init = {{ values.current.level = 9, steps = [{{ write.output.on = false{index} }}] }}"
        );
        let name = "chip.toml".to_owned();
        let titles = titles(Source::Text { name, text });
        assert_eq!(titles.len(), usize::from(shows), "{index}: {titles:?}");
    }
}

#[test]
fn a_board_can_give_the_values_that_its_chip_lacks() {
    let chip = save(
        "dark/chip.toml",
        format!("{CHIP}init.steps = [{{ write.mode.on = false }}]"),
    );
    let board = |values: &str| {
        let wiring = "board = {}\nwiring.all.leds = [{ sw = 1, cs = 1 }]";
        let text =
            format!("format = 1\nname = 'B'\n{wiring}\n[part.a]\nchip = 'chip.toml'\n{values}");
        titles(Source::Path(save("dark/board.toml", text)))
    };
    let dark = ["warning: no LED can light after start-up: `current.level` is zero"];
    assert_eq!(titles(Source::Path(chip)), dark);
    assert_eq!(board(""), dark);
    assert_eq!(board("values.current.level = 1"), [""; 0]);
}

#[test]
fn a_variant_is_not_warned_of_the_keys_of_its_base() {
    let start = "init = { steps = [{ write.mode.on = false }], values.current.level = 1 }";
    let base = save("idle/base.toml", format!("{CHIP}{start}\nenum.spare.a = 0"));
    let variant = save("idle/variant.toml", "format = 1\nextends = 'base.toml'");
    assert_eq!(
        titles(Source::Path(base)),
        ["warning: `spare` has no effect"]
    );
    assert_eq!(titles(Source::Path(variant)), [""; 0]);
}
