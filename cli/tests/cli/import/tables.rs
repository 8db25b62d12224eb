//! Tables of LEDs: their chips, lines and places, and the halves and buses that they are split
//! into.

use is31fl_codegen::model::{Color, PixelKind};

use super::{ADDRESS, Checkout, Imported, ONE_PLACE, one_led, table};

const TWO_PLACES: &str = r#"{"rgb_matrix": {"layout": [{"x": 1}, {"x": 2}]}}"#;
const TWO_CHIPS: &str = "{0, SW1_CS1, SW1_CS2, SW1_CS3},\n{1, SW2_CS1, SW2_CS2, SW2_CS3}";

#[test]
fn every_way_to_name_an_led_gives_its_lines() {
    // The numbers are offsets in the PWM registers, which on the 3741 go on to a second page.
    let cases = [
        (
            "is31fl3733",
            "GND_VCC",
            "{0, SW12_CS16, B_5, 0x21}",
            "53 12/16 2/5 3/2",
        ),
        (
            "is31fl3731",
            "SDA",
            "{0, C1_1, C9_16, 0x12}",
            "76 1/1 9/16 2/3",
        ),
        (
            "is31fl3737",
            "VCC",
            "{0, C_7, SW1_CS12, 0x08}",
            "5F 3/7 1/12 1/7",
        ),
        (
            "is31fl3741",
            "SCL",
            "{0, CS39_SW9, 0x100, 0x15A}",
            "31 9/39 7/1 1/31",
        ),
        (
            "snled27351",
            "VDDIO",
            "{0, CB3_CA1, CB1_CA16, L_2}",
            "77 3/1 1/16 12/2",
        ),
        (
            "aw20216s",
            "",
            "{0, SW12_CS18, CS2_SW1, 18}",
            "12/18 1/2 2/1",
        ),
        ("is31fl3218", "", "{OUT18, OUT1, 0x01}", "54 1/18 1/1 1/2"),
    ];
    for (chip, strap, entry, pixel) in cases {
        let prefix = chip.to_uppercase();
        let config = match strap {
            "" => String::new(),
            _ => format!("#define {prefix}_I2C_ADDRESS_1 {prefix}_I2C_ADDRESS_{strap}"),
        };
        let imported = Checkout::new(ONE_PLACE, &config, &table(chip, entry)).import(&[]);
        assert_eq!(imported.pixels(), [pixel]);
        imported.assert_warns(&[]);
    }
}

#[test]
fn an_older_tree_with_mono_leds_has_its_chip_in_the_makefile() {
    let source = "const is31_led __flash g_is31_leds[2] = { {0, C2_1}, {1, C2_1} };";
    let config =
        "#define LED_DRIVER_ADDR_1 0b1110100\n#define LED_DRIVER_ADDR_2 (LED_DRIVER_ADDR_1 + 3)";
    let checkout = Checkout::new("{}", config, source);
    let rules = "LED_MATRIX_ENABLE = yes # Lights\nLED_MATRIX_DRIVER = IS31FL3731\n";
    let imported = checkout.with("pad/rules.mk", rules).import(&[]);
    assert_eq!(imported.board.color, Color::Mono);
    assert_eq!(imported.pixels(), ["74 2/1", "77 2/1"]);
    imported.assert_warns(&[("no positions", "pad.c:1")]);
}

#[test]
fn a_table_may_be_in_a_source_that_the_makefile_names() {
    let imported = Checkout::new(ONE_PLACE, ADDRESS, "")
        .with(
            "pad/rules.mk",
            "SRC += matrix.c \\\n\tkeyboards/common/lights.c\n# SRC += old.c",
        )
        .with("pad/old.c", table("is31fl3733", "{0, 4, 5, 6}"))
        .with("common/lights.c", "#include \"wiring.h\"")
        .with("common/wiring.h", one_led())
        .import(&[]);
    assert_eq!(imported.pixels(), ["50 1/1 2/1 3/1"]);
}

#[test]
fn a_revision_inherits_and_overrides() {
    let json =
        r#"{"manufacturer": "Acme", "keyboard_name": "Old", "rgb_matrix": {"layout": [{"x": 9}]}}"#;
    let config = "#undef IS31FL3733_I2C_ADDRESS_1\n#define IS31FL3733_I2C_ADDRESS_1 0x5A";
    let run = Checkout::new(json, ADDRESS, &one_led())
        .with(
            "pad/v2/keyboard.json",
            r#"{"keyboard_name": "Caf\u00e9 \"2\"", "rgb_matrix": {}}"#,
        )
        .with("pad/v2/config.h", config)
        .run("pad/v2", &[]);
    let imported = Imported::from(run);
    assert_eq!(imported.pixels(), ["5A 1/1 2/1 3/1"]);
    assert_eq!(imported.board.header.name, "Acme Café \"2\"");
    assert_eq!(imported.board.header.sources, ["QMK, keyboards/pad/v2"]);
    assert_eq!(imported.board.places[&0].position, Some([9, 0]));
}

#[test]
fn a_table_in_c_gives_positions_kinds_and_keys_before_the_json_does() {
    let layout = "#define __ NO_LED
        led_config_t g_led_config = { {
            { 1, __, 0 },
            { __, 1, 7 }
        }, {
            { 224 / 2, 0 }, { 7.5, 64 }, { 3, 4 }
        }, {
            LED_FLAG_MODIFIER | LED_FLAG_INDICATOR, 0x24, 2
        } };";
    let source = table("is31fl3733", "{0, A_1, B_1, C_1}, {0, A_2, B_2, C_2}") + layout;
    let imported = Checkout::new(ONE_PLACE, ADDRESS, &source).import(&[]);
    let [first, second] = [0, 1].map(|pixel| &imported.board.places[&pixel]);
    assert_eq!(
        (first.position, second.position),
        (Some([112, 0]), Some([7, 64]))
    );
    assert_eq!(
        first.kinds,
        [PixelKind::Modifier, PixelKind::Indicator].into()
    );
    assert_eq!(second.kinds, [PixelKind::Key].into());
    assert_eq!(first.keys, [[0, 2]]);
    assert_eq!(second.keys, [[0, 0], [1, 1]]);
    imported.assert_warns(&[
        ("places 3 LEDs and the chips have 2", "pad.c:5"),
        ("there is no LED 7", "pad.c:7"),
        ("flag 0x20", "pad.c:11"),
    ]);
}

#[test]
fn what_is_no_led_of_the_chip_is_a_gap_and_the_rest_keep_their_numbers() {
    let entries = "{0, A_1, B_1, C_1},\n{0, SW13_CS1, A_2, B_2},\n{0, A_3},\n{0, A_4, B_4, C_4}";
    let imported = Checkout::new("{}", ADDRESS, &table("is31fl3733", entries)).import(&[]);
    assert_eq!(
        imported.pixels(),
        ["50 1/1 2/1 3/1", "", "", "50 1/4 2/4 3/4"]
    );
    imported.assert_warns(&[
        (
            "`SW13_CS1` is no LED of the IS31FL3733, so LED 1 is a gap",
            "pad.c:3",
        ),
        ("LED 2 is a gap", "pad.c:4"),
        ("no positions", "pad.c:1"),
    ]);
}

#[test]
fn an_led_that_is_listed_twice_is_shared_with_a_warning() {
    let source = table("is31fl3733", "{0, A_1, B_1, C_1},\n{0, A_2, B_1, C_2}");
    let imported = Checkout::new(TWO_PLACES, ADDRESS, &source).import(&[]);
    assert_eq!(imported.pixels(), ["50 1/1 2/1 3/1", "50 1/2 2/1 3/2"]);
    imported.assert_warns(&[(
        "SW2/CS1 listed twice: LED 0 has it at keyboards/pad/pad.c:2",
        "pad.c:3",
    )]);

    let source = table("is31fl3733", "{0, A_1, A_1, A_1}");
    let imported = Checkout::new(ONE_PLACE, ADDRESS, &source).import(&[]);
    assert_eq!(imported.pixels(), ["50 1/1 1/1 1/1"]);
    imported.assert_warns(&[("LED 0 has SW1/CS1 listed twice", "pad.c:2")]);
}

#[test]
fn a_table_of_indicators_follows_the_keys() {
    let indicators = "const is31fl3733_led_t g_is31_indicator_leds[1] = { {0, A_9, B_9, C_9} };";
    let source = format!("{indicators}\n{}", one_led());
    let imported = Checkout::new(ONE_PLACE, ADDRESS, &source).import(&[]);
    assert_eq!(imported.pixels(), ["50 1/1 2/1 3/1", "50 1/9 2/9 3/9"]);
    assert_eq!(
        imported.board.places[&1].kinds,
        [PixelKind::Indicator].into()
    );
    imported.assert_warns(&[("further table", "pad.c:1")]);
}

#[test]
fn a_split_keyboard_gives_one_half() {
    let source = table("is31fl3733", "{0, A_1, B_1, C_1}, {0, A_1, C_1, B_1}");
    let json = TWO_PLACES.replace("\"layout\"", "\n\"split_count\": [1, 1], \"layout\"");
    let config = format!("{ADDRESS}#define RGB_MATRIX_SPLIT {{ 1, 1 }}");
    for (checkout, place) in [
        (Checkout::new(&json, ADDRESS, &source), "keyboard.json:2"),
        (Checkout::new(TWO_PLACES, &config, &source), "config.h:2"),
    ] {
        let left = checkout.import(&[]);
        assert_eq!(left.pixels(), ["50 1/1 2/1 3/1"]);
        left.assert_warns(&[("`--half right`", place)]);

        let right = checkout.import(&["--half", "right"]);
        assert_eq!(right.pixels(), ["50 1/1 3/1 2/1"]);
        assert_eq!(right.board.places[&0].position, Some([2, 0]));
        assert_eq!(right.board.header.name, "pad, right half");
        right.assert_warns(&[]);
    }
}

#[test]
fn chips_that_cannot_share_a_bus_get_one_each_or_on_request_a_file_each() {
    let twice = format!("{ADDRESS}{}", ADDRESS.replace("_1 ", "_2 "));
    let selects = "#define AW20216S_CS_PIN_1 B13\n#define AW20216S_CS_PIN_2 B14";
    for (chip, config, address) in [("is31fl3733", &*twice, "50 "), ("aw20216s", selects, "")] {
        let checkout = Checkout::new(TWO_PLACES, config, &table(chip, TWO_CHIPS));
        let whole = checkout.import(&[]);
        let wires = ["1/1 1/2 1/3", "2/1 2/2 2/3"].map(|leds| format!("{address}{leds}"));
        assert_eq!(whole.pixels(), wires);
        let buses: Vec<_> = whole.board.buses().iter().map(|bus| bus.snake()).collect();
        if address.is_empty() {
            assert_eq!(buses, ["driver_1", "driver_2"]);
            whole.assert_warns(&[]);
        } else {
            assert_eq!(buses, ["i2c", "i2c_2"]);
            whole.assert_warns(&[("chip 2 has the address of another", "config.h:2")]);
        }

        let first = checkout.import(&["--bus", "1"]);
        assert_eq!(first.pixels(), [&format!("{address}1/1 1/2 1/3"), ""]);
        first.assert_warns(&[("chip 2 and its 1 LED are left out", "config.h:2")]);

        let second = checkout.import(&["--bus", "2"]);
        assert_eq!(second.pixels(), ["", &format!("{address}2/1 2/2 2/3")]);
        second.assert_warns(&[("chip 1 and its 1 LED are left out", "config.h:1")]);
    }
}

#[test]
fn a_chip_without_leds_is_left_out() {
    let config = format!("{ADDRESS}{}", ADDRESS.replace("_1 ", "_2 "));
    let source = one_led();
    let imported = Checkout::new(ONE_PLACE, &config, &source).import(&[]);
    assert_eq!(imported.board.parts.len(), 1);
    imported.assert_warns(&[("chip 2 has no LEDs", "config.h:2")]);
}
