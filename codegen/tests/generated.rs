//! What the generator writes for small descriptions, and on the front page of the API docs.

use is31fl_codegen::{BuiltIn, Source, compile, emit};

/// The generated code for a description, as text.
fn code(description: &str) -> String {
    let source = Source::Text {
        name: "test.toml".into(),
        text: description.into(),
    };
    let root = "::is31fl".parse().unwrap();
    emit::text(compile(&source, &root).unwrap().tokens)
}

/// A board of two pixels, with these entries in its list of LEDs.
fn board(leds: &str) -> String {
    code(&format!(
        r#"
        format = 1
        name = "Pair"
        board = {{ width = 2, height = 1 }}
        part.driver = {{ chip = "is31fl3731", address = 0x74 }}
        wiring.all.leds = [{leds}]
        "#
    ))
}

#[test]
fn the_front_page_begins_with_the_matrix_chips() {
    let all = BuiltIn::all().unwrap();
    let page = emit::catalog(&all.chips, &all.boards);
    let headings: Vec<_> = page.lines().filter(|line| line.starts_with('#')).collect();
    assert_eq!(
        headings,
        [
            "# Chips",
            "## A matrix",
            "## A matrix, with more than 8 bits",
            "## An output for each LED",
            "## An output for each LED, with more than 8 bits",
            "# Boards",
        ]
    );
    let (matrices, outputs) = page.split_once("## An output for each LED\n").unwrap();
    assert!(matrices.contains("| [`is31fl3731`] |"));
    assert!(outputs.contains("| [`is31fl3236`] |"));
}

#[test]
fn a_board_without_positions_shows_its_wiring_once_in_a_table() {
    let code = board("{ sw = 7, cs = 13 }, { sw = 2, cs = 5 }");
    assert_eq!(code.matches("7/13").count(), 1);
    assert!(code.contains("| **y0** | 7/13 | 2/5 |"));
}

#[test]
fn a_board_with_positions_shows_its_wiring_once_in_a_picture() {
    let code = board("{ sw = 7, cs = 13, at = [0, 0] }, { sw = 2, cs = 5, at = [9, 4] }");
    assert_eq!(code.matches("7/13").count(), 1);
    assert!(code.contains(">7/13</text>"));
}

/// A chip with a write-only register behind a gate. `gate` and `init` are further TOML for each.
fn gated_chip(gate: &str, init: &str) -> String {
    code(&format!(
        r#"
        format = 1
        name = "Gated"
        i2c.addresses = {{ fixed = 0x30 }}
        {init}
        register.gate = {{ address = 0x05, {gate} field.open.bits = 0 }}
        register.behind = {{ address = 0x06, access = "wo", needs.gate.open = true, field.on.bits = 0 }}
        "#
    ))
}

const START_UP_VALUE: &str = "init.values.behind.on = true";

#[test]
fn a_register_that_init_writes_has_a_value_after_init() {
    assert!(gated_chip("", START_UP_VALUE).contains("After `init`"));
}

/// `init` never opens a hazardous gate, so the register behind it keeps its reset value. Neither the
/// docs nor the driver's copy, from which `modify` starts, may claim another.
#[test]
fn a_start_up_value_behind_a_hazardous_gate_changes_nothing() {
    let hazard = "hazard = 'Hot.',";
    assert!(gated_chip(hazard, START_UP_VALUE) == gated_chip(hazard, ""));
}
