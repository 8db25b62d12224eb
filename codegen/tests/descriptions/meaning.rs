//! What the keys come to in the model.

use std::ops::RangeInclusive;

use is31fl_codegen::model::{ByField, Cell, Led, Operand, Packing, PageId, Step};

use crate::variant;

const OFFSET: &str =
    "register.offset = { address = 0x20, field.value = { bits = \"3:0\", signed = true } }";

fn codes(condition: &str) -> Vec<RangeInclusive<u32>> {
    let chip = variant(&format!("{OFFSET}\nmatrix.running.{condition}")).unwrap();
    chip.matrix.unwrap().running.remove(0).codes
}

#[test]
fn a_condition_holds_for_these_raw_codes() {
    assert_eq!(codes("configuration.running = true"), [1..=1]);
    assert_eq!(codes("configuration.mode = \"breathe\""), [2..=2, 3..=3]);
    assert_eq!(
        codes("configuration.mode = [3, \"picture\"]"),
        [3..=3, 0..=0]
    );
    assert_eq!(
        codes("configuration.mode = { not = \"breathe\" }"),
        [0..=0, 1..=1]
    );
    assert_eq!(codes("configuration.lines = { not = 2 }"), [1..=1, 3..=4]);
    assert_eq!(codes("configuration.lines = { max = 3 }"), [1..=3]);
    assert_eq!(
        codes("current.level = { not = [255, 0, 1, 9] }"),
        [2..=8, 10..=254]
    );
    assert_eq!(
        codes("offset.value = { min = -2, max = 1 }"),
        [14..=15, 0..=1]
    );
    assert_eq!(codes("offset.value = { not = -1 }"), [8..=14, 0..=7]);
}

#[test]
fn a_negative_value_is_twos_complement_within_its_field() {
    assert_eq!(
        variant(&format!("{OFFSET}\ninit.values.offset.value = -3"))
            .unwrap()
            .init
            .values[0]
            .code,
        0b1101
    );
}

#[test]
fn figures_by_enum_value_follow_the_enum() {
    let text = "unit.fade_time = { step_us = { breathe = 3, picture = 1, play = 2 }, depends_on = \"configuration.mode\" }";
    let ByField::Table { entries, .. } = variant(text).unwrap().units.remove(0).step_us else {
        panic!("one figure");
    };
    assert_eq!(entries, [1, 2, 3]);
}

#[test]
fn strides_may_be_in_bits_negative_or_zero() {
    let chip = variant(
        r#"[plane.pattern]
        page = "leds"
        bits = 2
        segment.back = { sw = "1:2", cs = "1:8", address = 0x21, bit = 6, sw_stride = 4, cs_bits = -2 }
        segment.shared = { sw = "3:4", cs = "1:8", address = 0x30, sw_stride = 0 }"#,
    )
    .unwrap();
    let cell = |address, shift| {
        Some(Cell {
            page: Some(PageId(1)),
            address,
            shift,
            bits: 2,
            stride: 0,
            packing: Packing::Byte,
        })
    };
    assert_eq!(chip.planes[3].cell(Led { sw: 2, cs: 6 }), cell(0x24, 4));
    assert_eq!(chip.planes[3].cell(Led { sw: 4, cs: 6 }), cell(0x31, 2));
}

#[test]
fn a_shape_keeps_the_order_of_its_lines() {
    let chip = variant("layout.folded = { sw = \"4:2\", cs = [8, \"1:2\"] }").unwrap();
    assert_eq!(chip.layouts[0].shape.sw, [4, 3, 2]);
    assert_eq!(chip.layouts[0].shape.cs, [8, 1, 2]);
}

#[test]
fn parameters_are_numbered_as_declared_and_not_as_used() {
    let chip = variant(
        r#"[sequence.set_fade]
        params = { time = "", which = "" }
        steps = [{ index = "$which", set.fade = { rounds = 2, time = "$time" } }]"#,
    )
    .unwrap();
    let Step::Set(change) = &chip.sequences[0].steps[0] else {
        panic!("another step");
    };
    assert_eq!(change.index, Some(Operand::Parameter(1)));
    assert_eq!(
        change.fields,
        [(1, Operand::Code(2)), (0, Operand::Parameter(0))]
    );
}

#[test]
fn a_scan_that_narrows_is_one_scan_for_each_value() {
    let by_rule = r#"matrix.scans = [
        { when.configuration.running = true, sw = ["4:3", 1], cs = "1:8", narrowed_by = "configuration.mode", values = [
            "play", ["breathe", "picture"],
        ] },
    ]"#;
    let typed = r#"matrix.scans = [
        { when.configuration = { running = true, mode = "play" }, sw = ["4:3", 1], cs = "1:8" },
        { when.configuration = { running = true, mode = ["breathe", "picture"] }, sw = "4:3", cs = "1:8" },
    ]"#;
    assert_eq!(variant(by_rule).unwrap(), variant(typed).unwrap());
}

#[test]
fn a_plane_that_is_a_field_counts_elements_and_then_instances() {
    let chip = variant(
        r#"register.marks = { page = "function", address = 0x20, count = 16, stride = 2, field.mark = { bits = "3:1", count = 2, stride = 4 } }
        plane.mark.field = "marks.mark"
        register.update.latches = ["mark"]
        init.fill.mark = 5"#,
    )
    .unwrap();
    let id = chip.plane_ids().last().unwrap();
    let place = |sw, cs| {
        chip[id]
            .cell(Led { sw, cs })
            .map(|cell| (cell.address, cell.shift, cell.bits))
    };
    assert_eq!(place(1, 1), Some((0x20, 1, 3)));
    assert_eq!(place(1, 4), Some((0x22, 5, 3)));
    assert_eq!(place(4, 7), Some((0x3E, 1, 3)));
    assert_eq!(chip[id].cells().count(), 32);

    let register = chip[id].field.unwrap().register;
    assert_eq!(chip.value_with(register, &chip.init.values), 0xAA);
    assert_eq!(chip[chip.latch_of(id).unwrap()].address, 0x12);
}

#[test]
fn an_identity_is_constant_unless_a_strap_gives_its_reset_value() {
    let is_constant = |reset: u8| {
        let id =
            format!("{{ address = 0xFC, access = 'ro', on_read = 'identity', reset = {reset} }}");
        let chip = variant(&format!("register.id = {id}")).unwrap();
        chip.is_constant(chip.register_ids().last().unwrap())
    };
    // The straps are 50h and 5Fh.
    assert_eq!(
        [0, 0xA0, 0xBE, 0xA2].map(is_constant),
        [false, false, false, true]
    );
}
