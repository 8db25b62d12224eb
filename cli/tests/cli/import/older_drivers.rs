//! Keyboards on older drivers, and on code that several models share.

use is31fl_codegen::model::Color;

use super::{ADDRESS, Checkout, ONE_PLACE, assert_refused, one_led, table};

#[test]
fn an_address_may_be_beside_the_table_in_the_branch_for_the_model() {
    let shared = "#if defined(MODEL_A)
        #define ISSI_ADDR_1 0x74
        const is31_led g_is31_leds[] = {{0, C1_1, C2_1, C3_1}};
        #elif defined(MODEL_B) || defined(MODEL_C)
        #define ISSI_ADDR_1 0x76
        #define ISSI_ADDR_2
        const is31_led g_is31_leds[] = {{0, C1_2, C2_2, C3_2}};
        #endif";
    let imported = Checkout::new(ONE_PLACE, "#define MODEL_C", "")
        .with(
            "pad/rules.mk",
            "SRC = keyboards/maker/glow.c drivers/issi/is31fl3731.c",
        )
        .with("maker/glow.c", shared)
        .import(&[]);
    assert_eq!(imported.pixels(), ["76 1/2 2/2 3/2"]);
    imported.assert_warns(&[]);
}

#[test]
fn of_two_tables_the_keyboards_own_is_taken_unless_it_is_weak() {
    let other = table("is31fl3733", "{0, A_2, B_2, C_2}");
    let with_own = |own: &str| {
        Checkout::new(ONE_PLACE, ADDRESS, own)
            .with("pad/rules.mk", "SRC += shared.c")
            .with("pad/shared.c", &other)
            .import(&[])
    };
    let imported = with_own(&one_led());
    assert_eq!(imported.pixels(), ["50 1/1 2/1 3/1"]);
    imported.assert_warns(&[("two tables", "pad.c:1")]);
    imported.assert_warns(&[("two tables", "shared.c:1")]);

    let imported = with_own(&format!("__attribute__((weak)) {}", one_led()));
    assert_eq!(imported.pixels(), ["50 1/2 2/2 3/2"]);
    imported.assert_warns(&[]);
}

#[test]
fn a_driver_without_a_table_has_its_leds_in_the_order_of_the_registers() {
    let source =
        "#define ISSI_ADDR_DEFAULT 0x50\nvoid f(void) { IS31FL3736_mono_set_brightness(0, 1); }";
    let imported = Checkout::new("{}", "", source).import(&[]);
    let pixels = imported.pixels();
    assert_eq!(imported.board.color, Color::Mono);
    assert_eq!(pixels.len(), 96);
    assert_eq!(
        [&pixels[1], &pixels[8], &pixels[95]],
        ["50 1/2", "50 2/1", "50 12/8"]
    );
    imported.assert_warns(&[("no table", "pad.c:2"), ("no positions", "pad.c:2")]);

    let source = "void f(void) { is31fl3218_set_color(0, 1, 2, 3); }";
    let pixels = Checkout::new("{}", "", source).import(&[]).pixels();
    assert_eq!(pixels.len(), 6);
    assert_eq!(
        [&pixels[0], &pixels[5]],
        ["54 1/1 1/2 1/3", "54 1/16 1/17 1/18"]
    );
}

#[test]
fn the_first_chip_may_be_at_its_drivers_default_address() {
    let source = "const is31_led g_is31_leds[] = {{0, CS1_SW1, CS2_SW1, CS3_SW1}};";
    let defaults = [
        ("3742A", 0x30),
        ("3743A", 0x20),
        ("3745", 0x20),
        ("3746A", 0x60),
    ];
    for (chip, address) in defaults {
        let rules = format!("RGB_MATRIX_ENABLE = yes\nRGB_MATRIX_DRIVER = IS31FL{chip}");
        let checkout = Checkout::new(ONE_PLACE, "", source).with("pad/rules.mk", rules);
        let imported = checkout.import(&[]);
        assert_eq!(imported.board.parts[0].address, Some(address));
        imported.assert_warns(&[("as in QMK's driver", "pad.c:1")]);
    }
}

#[test]
fn entries_on_a_chip_that_does_not_exist_are_gaps() {
    let json = r#"{"rgb_matrix": {"layout": [{}, {}, {}]}}"#;
    let with_middle = |entry: &str, config: &str| {
        let entries = format!("{{0, A_1, B_1, C_1}},\n{entry},\n{{0, A_2, B_2, C_2}}");
        Checkout::new(
            json,
            &format!("{ADDRESS}{config}"),
            &table("is31fl3733", &entries),
        )
    };
    let cases = [
        ("{2, 0, 0, 0}", ""),
        ("{1, A_1, B_1, C_1}", "#define DRIVER_COUNT 1"),
    ];
    for (entry, config) in cases {
        let imported = with_middle(entry, config).import(&[]);
        assert_eq!(imported.pixels(), ["50 1/1 2/1 3/1", "", "50 1/2 2/2 3/2"]);
        imported.assert_warns(&[("gaps for its 1 LED", "pad.c:3")]);
    }
    let real = with_middle("{1, A_1, B_1, C_1}", "#define DRIVER_COUNT 2");
    assert_refused(real.run("pad", &[]), &["chip 2, which has no address"]);
}

#[test]
fn a_folder_with_a_revision_is_a_keyboard_if_make_would_build_it() {
    let with_rules = |rules: &str, source: &str| {
        let checkout = Checkout::new("{}", "", "").with("old/v2/rules.mk", "");
        let checkout = checkout
            .with("old/config.h", ADDRESS)
            .with("old/old.c", source);
        checkout.with("old/rules.mk", rules).run("old", &[])
    };
    let run = with_rules("MCU = atmega32u4", &one_led());
    assert_eq!(run.code, Some(0));
    assert!(run.errors.contains("also has revisions"));
    let redirected = "MCU = atmega32u4\nDEFAULT_FOLDER = old/v2";
    assert_refused(with_rules(redirected, &one_led()), &["folders: v2"]);
    assert_refused(with_rules("MCU = atmega32u4", ""), &["folders: v2"]);
}
