//! C and JSON in the encodings and the syntax that keyboards use, and in damaged files.

use super::{ADDRESS, Checkout, ONE_PLACE, one_led, table};

const JSON: &str = "{\n  // Café\n  \"rgb_matrix\": {\n    \"layout\": [{\"x\": 1, \"y\": 2}, {\"x\": 3}]\n  }\n}\n";
const CONFIG: &str =
    "/* Café */\n#define IS31FL3733_I2C_ADDRESS_1 \\\n    IS31FL3733_I2C_ADDRESS_GND_SDA\n";

/// A way to save a text as a file.
type Form<'a> = &'a dyn Fn(&str) -> Vec<u8>;

#[test]
fn encodings_and_line_ends_change_neither_the_leds_nor_the_lines_in_warnings() {
    let utf_16 = |text: &str| {
        let text = format!("\u{FEFF}{text}");
        text.encode_utf16().flat_map(u16::to_le_bytes).collect()
    };
    let forms: [Form; 7] = [
        &|text| text.trim_end().into(),
        &|text| text.replace('\n', "\r\n").into(),
        &|text| text.replace('\n', "\r").into(),
        &|text| text.replace('\n', " \t\n").replace("  ", "\t").into(),
        &|text| format!("\u{FEFF}{text}").into(),
        &|text| text.chars().map(|latin_1| latin_1 as u8).collect(),
        &utf_16,
    ];
    let source = table(
        "is31fl3733",
        "{0, A_1, B_1, C_1}, // Café\n{0, A_1, B_2, C_2},",
    );
    for form in forms {
        let imported = Checkout::new("", "", "")
            .with("pad/keyboard.json", form(JSON))
            .with("pad/config.h", form(CONFIG))
            .with("pad/pad.c", form(&source))
            .import(&[]);
        assert_eq!(imported.pixels(), ["52 1/1 2/1 3/1", "52 1/1 2/2 3/2"]);
        assert_eq!(imported.board.places[&0].position, Some([1, 2]));
        imported.assert_warns(&[("listed twice", "pad.c:3")]);
    }
}

#[test]
fn a_name_in_a_legacy_code_page_gives_way_to_the_folders() {
    let imported = Checkout::new("", ADDRESS, &one_led())
        .with("pad/info.json", ONE_PLACE)
        .with("pad/keyboard.json", b"{\n\"keyboard_name\": \"Caf\xE9\"}")
        .import(&[]);
    assert_eq!(imported.board.header.name, "pad");
    imported.assert_warns(&[("neither UTF-8 nor UTF-16", "keyboard.json:2")]);
}

#[test]
fn json_need_not_be_strict() {
    let json = r#"{
        "url": "https://example.com/#pad" # No comma.
        /* "rgb_matrix": {}, */
        rgb_matrix: {"layout": [{"x": 10.75, "y": -3, "matrix": [4, 5],},],},
    }"#;
    let imported = Checkout::new(json, ADDRESS, &one_led()).import(&[]);
    let place = &imported.board.places[&0];
    assert_eq!(
        (place.position, &place.keys[..]),
        (Some([10, -3]), &[[4, 5]][..])
    );
}

#[test]
fn the_preprocessor_decides_which_entries_there_are() {
    let entries = r#"
        #define COLUMN(cs) {CHIP, SW1_CS##cs, SW2_CS##cs, SW3_CS##cs}
        COLUMN(1),
        /* COLUMN(2), */ // COLUMN(3), \
        COLUMN(4),
        #if 0
        It isn't fitted.
        #  if 1
        COLUMN(5),
        #  endif
        #elif defined ISO && !defined(ANSI) && (KEYS - 2) * 2 == 1 << 3
        COLUMN(6),
        #else
        COLUMN(7),
        #endif
        #ifndef ENCODER_ENABLE
        COLUMN(8),
        #endif
        {.driver = 0, .b = A_9, .r = B_9, .g = C_9},"#;
    let json = r#"{"features": {"encoder": true}}"#;
    let config = format!("{ADDRESS}#define CHIP (0)\n#define KEYS 6U");
    let source = format!("const char *s = \"/*\";\n{}", table("is31fl3733", entries));
    let checkout = Checkout::new(json, &config, &source);
    let imported = checkout
        .with("pad/rules.mk", "OPT_DEFS += -DISO")
        .import(&[]);
    assert_eq!(
        imported.pixels(),
        ["50 1/1 2/1 3/1", "50 1/6 2/6 3/6", "50 2/9 3/9 1/9"]
    );
}

#[test]
fn a_condition_that_cannot_be_decided_is_a_warning_where_it_matters() {
    let entries = "{0, A_1, B_1, C_1},\n#if MATRIX_COLS > 3\n{0, A_2, B_2, C_2}\n#endif";
    let source = table("is31fl3733", entries) + "#if ELSEWHERE\nint unrelated;\n#endif";
    let config = format!("{ADDRESS}#if BOARD == 2\n#define IS31FL3733_GLOBAL_CURRENT 9\n#endif");
    let imported = Checkout::new(ONE_PLACE, &config, &source).import(&[]);
    assert_eq!(imported.pixels().len(), 1);
    imported.assert_warns(&[("`MATRIX_COLS`", "pad.c:3"), ("`BOARD`", "config.h:2")]);
}

#[test]
fn lights_that_only_a_keymap_turns_on_are_read_with_their_places() {
    let layout =
        "#ifdef RGB_MATRIX_ENABLE\nled_config_t g_led_config = {{{0}}, {{5, 6}}, {4}};\n#endif";
    let source = one_led() + layout;
    let json = r#"{"features": {"rgb_matrix": false}, "rgb_matrix": {"driver": "is31fl3733"}}"#;
    let imported = Checkout::new(json, ADDRESS, &source).import(&[]);
    assert_eq!(imported.board.places[&0].position, Some([5, 6]));
    imported.assert_warns(&[("leaves `rgb_matrix` off", "pad.c:1")]);
}

#[test]
fn damaged_files_give_a_file_that_passes_or_an_error() {
    let layout = "#if A(1) > 0\n#else\nled_config_t g_led_config = {{{0, 1}}, {{5, 6}, {7, 8}}, {4, 2}};\n#endif";
    let source = format!(
        "#define A(x) x##0\n{}{layout}",
        table("is31fl3733", "{0, A_1, B_1, C_1},\n[1] = {0, 5, 6, 7}")
    );
    let mut random = fastrand::Rng::with_seed(1);
    for round in 0..150 {
        let mut files = [JSON, CONFIG, &source].map(|text| text.as_bytes().to_vec());
        let file = &mut files[[0, 1, 2, 2][round % 4]];
        let at = random.usize(..file.len());
        match round % 3 {
            0 => drop(file.drain(at..file.len().min(at + random.usize(1..9)))),
            1 => file.truncate(at),
            _ => file.insert(at, random.choice(*b"{}[](),.=#\"\\-9\n\xFF").unwrap()),
        }
        let [json, config, source] = files;
        let checkout = Checkout::new("", "", "").with("pad/keyboard.json", json);
        let run = checkout
            .with("pad/config.h", config)
            .with("pad/pad.c", source)
            .run("pad", &[]);
        match run.code {
            Some(1) => assert!(run.out.is_empty() && run.errors.contains("error: ")),
            _ => drop(super::Imported::from(run)),
        }
    }
}

#[test]
fn json_may_have_exponents_and_the_forms_of_hjson() {
    let json = r#"{
        # A "quote", and a { too.
        "layouts": {"LAYOUT": {"layout": [{"x": 1.5e-7, "y": 1E+2}]}},,
        "manufacturer": null, "keyboard_name": 'Pad #1', "features": {"rgb_matrix": true},
        "rgb_matrix": {
            driver: is31fl3733
            "layout": [{"x": 1.2e2, "y": 640e-1}],
            "max_brightness": 1e2
        }
    }"#;
    let imported = Checkout::new(json, ADDRESS, &one_led()).import(&[]);
    assert_eq!(imported.board.header.name, "Pad #1");
    assert_eq!(imported.board.places[&0].position, Some([120, 64]));
    imported.assert_warns(&[("`set_brightness(100)`", "keyboard.json:8")]);
}

#[test]
fn a_table_may_be_made_by_variadic_macros() {
    let macros = "#define LED(...) {0, __VA_ARGS__}
        #define NAMED(chip, lines...) {chip, lines}
        #define COMMA(first, ...) first, ##__VA_ARGS__
        #define OPTION(first, ...) first __VA_OPT__(,) __VA_ARGS__
        #define FOURTH(a, b, c, name, ...) name
        #define GREY(cs) LED(A_##cs, B_##cs, C_##cs)
        #define ANY(...) FOURTH(__VA_ARGS__, LED, , GREY)(__VA_ARGS__)\n";
    let entries = "LED(A_1, B_1, C_1), NAMED(0, A_2, B_2, C_2),
        COMMA(GREY(3)), COMMA(GREY(4), GREY(5)), OPTION(GREY(6)), OPTION(GREY(7), GREY(8)),
        ANY(9), ANY(A_10, B_10, C_10)";
    let source = macros.to_owned() + &table("is31fl3733", entries);
    let imported = Checkout::new("{}", ADDRESS, &source).import(&[]);
    let expected: Vec<_> = (1..=10)
        .map(|cs| format!("50 1/{cs} 2/{cs} 3/{cs}"))
        .collect();
    assert_eq!(imported.pixels(), expected);
}
