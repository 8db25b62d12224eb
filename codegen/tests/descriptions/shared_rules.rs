//! Rules of the model that the generator, its checks, the simulator and the command all use.

use is31fl_codegen::model::{Chip, RegisterId, Spelling, Startup};
use is31fl_codegen::{Source, compile};

use crate::{save, variant};

fn register(chip: &Chip, name: &str) -> RegisterId {
    let is_named = |&id: &RegisterId| chip[id].about.name.as_str() == name;
    chip.register_ids().find(is_named).unwrap()
}

/// What these steps of `init` leave in each instance of the register `name`.
fn left(steps: &str, name: &str) -> Vec<Option<u32>> {
    let chip = variant(&format!("init.steps = [{steps}]")).unwrap();
    let id = register(&chip, name);
    let instances = 0..chip.register_count(id);
    instances
        .map(|instance| chip.left_by_init_steps(id, instance))
        .collect()
}

#[test]
fn a_step_of_init_writes_only_the_element_or_instance_that_it_names() {
    assert_eq!(left("{ write.outputs.on = true }", "outputs"), [Some(0xFF)]);
    let one_element = "{ write.outputs.on = true, index = 2 }";
    assert_eq!(left(one_element, "outputs"), [Some(0b100)]);
    let one_instance = "{ write.fade.rounds = 5, index = 1 }";
    assert_eq!(left(one_instance, "fade"), [None, Some(0x50), None]);
}

#[test]
fn a_reset_undoes_the_steps_before_it_and_a_latch_does_not() {
    let after = |trigger: &str| {
        let steps = format!("{{ write.current.level = 7 }}, {{ trigger = '{trigger}' }}");
        left(&steps, "current")
    };
    assert_eq!(after("software_reset"), [Some(0)]);
    assert_eq!(after("update"), [Some(7)]);
}

#[test]
fn a_layout_goes_on_top_of_the_start_up_of_its_chip() {
    let chip = variant(
        "init.values = { current.level = 9, outputs.on = true }\n\
         layout.small = { sw = 1, cs = '1:8', values.current.level = 3 }",
    )
    .unwrap();
    let startup = Startup::of_layout(&chip, chip.layouts.first());
    let value = |name| startup.register(&chip, register(&chip, name));
    assert_eq!([value("current"), value("outputs")], [3, 0xFF]);
}

#[test]
fn a_condition_names_each_value_of_an_enum_and_the_ends_of_a_range() {
    let text = |condition: &str, spelling| {
        let offset = "address = 0x20, field.value = { bits = '3:0', signed = true }";
        let keys = format!("register.offset = {{ {offset} }}\nmatrix.running.{condition}");
        let chip = variant(&keys).unwrap();
        chip.accepted_text(&chip.matrix.as_ref().unwrap().running[0], spelling, "`")
    };
    let modes = "configuration.mode = { not = 'picture' }";
    assert_eq!(text(modes, Spelling::Description), "`play` or `breathe`");
    assert_eq!(text(modes, Spelling::Rust), "`Play` or `Breathe`");
    let offsets = "offset.value = { min = -2, max = 0 }";
    assert_eq!(text(offsets, Spelling::Rust), "`-2` to `-1` or `0`");
}

/// A call on a whole board promises that a flush brings its change to a chip that missed it.
#[test]
fn a_board_has_no_call_for_a_setting_behind_a_hazardous_gate() {
    let has_call = |hazard: &str| {
        let chip = format!(
            "format = 1\nname = 'X'\ni2c.addresses.gnd = 0x30\nmatrix = {{ sw = 1, cs = 1 }}\n\
             plane.brightness.segment.all = {{ sw = 1, cs = 1, address = 0x01 }}\n\
             register.mode = {{ address = 0x02, field.off.bits = 0, needs.gate.open = true }}\n\
             sequence.sleep.steps = [{{ set.mode.off = true }}]\n\
             [register.gate]\naddress = 0x03\nfield.open.bits = 0\n{hazard}"
        );
        save("gated/chip.toml", chip);
        let board = "format = 1\nname = 'B'\nboard = {}\npart.a.chip = 'chip.toml'\n\
                     wiring.all.leds = [{ sw = 1, cs = 1 }]";
        let source = Source::Path(save("gated/board.toml", board));
        let driver = compile(&source, &"is31fl".parse().unwrap()).unwrap();
        driver.tokens.to_string().contains("Puts every chip into")
    };
    assert!(has_call(""));
    assert!(!has_call("hazard = 'Can overheat the chip.'"));
}

#[test]
fn a_wide_field_with_the_range_of_a_byte_has_a_type_of_its_own() {
    let chip = |more: &str| {
        crate::from_text(&format!(
            "format = 1\nname = 'Chip'\ni2c.addresses.only = 0x10\n\
             register.narrow = {{ address = 0, field.level.bits = '7:0' }}\n\
             register.wide = {{ address = 2, size = 2, byte_order = 'big', \
             field.level = {{ bits = '11:0', range = [0, 255] }} }}\n{more}"
        ))
    };
    assert!(chip("").is_ok());
    let clash = chip("enum.wide_level = { low = 0 }").unwrap_err();
    assert!(clash.to_string().contains("`WideLevel`"), "{clash}");
    let both = "sequence.dim = { params.level = '', steps = [\
        { set.narrow.level = '$level' }, { set.wide.level = '$level' }] }";
    let mixed = chip(both).unwrap_err();
    assert!(mixed.to_string().contains("has two types"), "{mixed}");
}
