//! Conditions that a keyboard's files do not decide, and `-D` and `-U`.

use super::{ADDRESS, Checkout, ONE_PLACE, assert_refused, one_led, table};

/// A keyboard whose `settings` begin on line 2 of config.h. A `$` in them defines the global
/// current.
fn checkout(settings: &str) -> Checkout {
    let settings = settings.replace('$', "#define IS31FL3733_GLOBAL_CURRENT");
    Checkout::new(ONE_PLACE, &format!("{ADDRESS}{settings}"), &one_led())
}

#[test]
fn an_undecided_current_gets_the_lower_value_however_it_depends_on_the_condition() {
    // Each case has the line of the definition that the warning must name.
    let cases = [
        ("#ifdef LOW\n$ 16\n#endif", 3),
        ("#ifdef LOW\n$ 16\n#else\n$ 200\n#endif", 3),
        ("#ifndef LOW\n$ 16\n#else\n$ 200\n#endif", 5),
        ("#if LOW == 2 && OTHER\n$ 16\n#endif", 3),
        ("#ifdef OTHER\n#ifdef LOW\n$ 16\n#endif\n#endif", 4),
        (
            "#ifdef LOW\n#define N 16\n#else\n#define N 200\n#endif\n$ N",
            7,
        ),
        (
            "$ 200\n#ifdef LOW\n#undef IS31FL3733_GLOBAL_CURRENT\n$ 16\n#endif",
            5,
        ),
        ("#if LOW(1)\n$ 16\n#endif", 3),
    ];
    for (settings, line) in cases {
        let imported = checkout(settings).import(&[]);
        assert_eq!(imported.current(), Some("16"), "{settings}");
        imported.assert_warns(&[("`LOW", &format!("config.h:{line}"))]);
    }
}

#[test]
fn an_undecided_current_never_exceeds_the_chips_own_and_a_tune_is_lowered_line_by_line() {
    let config = "#ifdef BRIGHT\n#define AW20216S_GLOBAL_CURRENT_MAX 255\n#endif";
    let source = table("aw20216s", "{0, SW1_CS1, SW1_CS2, SW1_CS3}");
    assert_eq!(
        Checkout::new(ONE_PLACE, config, &source)
            .import(&[])
            .current(),
        None
    );

    let config = "#define DRIVER_ADDR_1 0x74
        #ifdef OTHER
        #define CKLED2001_CURRENT_TUNE { 90, 30, 30, 0 }
        #define RGB_MATRIX_MAXIMUM_BRIGHTNESS 70
        #else
        #define CKLED2001_CURRENT_TUNE { 30, 90, 90, 90 }
        #define RGB_MATRIX_MAXIMUM_BRIGHTNESS 200
        #endif";
    let source = table("snled27351", "{0, A_1, B_1, C_1}");
    let imported = Checkout::new(ONE_PLACE, config, &source).import(&[]);
    assert_eq!(imported.value("fill.scaling"), Some("30"));
    assert!(imported.text.contains("`set_brightness(70)`"));
    imported.assert_warns(&[
        ("lower value", "config.h:2"),
        ("brightness of 70", "config.h:4"),
    ]);
}

#[test]
fn options_settle_a_condition_in_c_or_in_a_makefile() {
    let in_c = checkout("#if MODEL == 2\n$ 200\n#elif defined(MODEL)\n$ 16\n#else\n$ 90\n#endif");
    let rules = "ifeq ($(MODEL), 2)\nN = 200\nelse ifdef MODEL\nN = 16\nendif\nN ?= 90\nOPT_DEFS += -DN=$(N)";
    let in_make = checkout("$ N").with("pad/rules.mk", rules);
    for (checkout, place) in [(in_c, "config.h:2"), (in_make, "rules.mk:1")] {
        let unsettled = checkout.import(&[]);
        assert_eq!(unsettled.current(), Some("16"));
        unsettled.assert_warns(&[("`-D MODEL[=VALUE]` or `-U MODEL`", place)]);

        let cases: [(&[&str], _); 4] = [
            (&["-D", "MODEL=2"], "200"),
            (&["-DMODEL"], "16"),
            (&["-U", "MODEL"], "90"),
            (&["-D", "IS31FL3733_GLOBAL_CURRENT=120"], "120"),
        ];
        for (options, level) in cases {
            let settled = checkout.import(options);
            assert_eq!(settled.current(), Some(level), "{options:?}");
            settled.assert_warns(&[]);
        }
    }
    assert_eq!(checkout("").run("pad", &["-D", "1=2"]).code, Some(2));
}

#[test]
fn a_condition_that_is_decided_or_changes_nothing_about_the_chips_is_no_warning() {
    let cases = [
        "#ifndef CONFIG_H\n#define CONFIG_H\n$ 90\n#endif",
        "#ifndef N\n#define N 90\n#endif\n$ N",
        "#define A\n#if defined(A) || defined(OTHER)\n$ 90\n#endif",
        "#undef A\n$ 90\n#if defined(A) && OTHER\n$ 1\n#endif",
        "$ 90\n#if defined(AUDIO_ENABLE) || defined(LED_MATRIX_ENABLE)\n$ 1\n#endif",
        "$ 90\n#ifdef OTHER\n#define DEBOUNCE 5\n#endif",
    ];
    for settings in cases {
        let imported = checkout(settings)
            .with("pad/rules.mk", "AUDIO_ENABLE = no")
            .import(&[]);
        assert_eq!(imported.current(), Some("90"), "{settings}");
        imported.assert_warns(&[]);
    }
}

#[test]
fn an_undecided_pin_is_still_in_the_file() {
    let imported = checkout("#ifdef RADIO\n#define LED_DRIVER_SHUTDOWN_PIN B7\n#endif").import(&[]);
    assert!(
        imported
            .text
            .contains("if your model has it, drive pin B7 high")
    );
    imported.assert_warns(&[
        ("depends on `RADIO`", "config.h:2"),
        ("pin B7", "config.h:3"),
    ]);
}

#[test]
fn an_undecided_address_is_refused_with_the_condition_named() {
    let checkout = Checkout::new(
        ONE_PLACE,
        &format!("#ifdef V2\n{ADDRESS}#endif"),
        &one_led(),
    );
    let run = checkout.run("pad", &[]);
    assert!(
        run.errors
            .contains("`IS31FL3733_I2C_ADDRESS_1` depends on `V2`")
    );
    assert_refused(run, &["has no address"]);
    assert_eq!(checkout.import(&["-D", "V2"]).pixels(), ["50 1/1 2/1 3/1"]);
}

#[test]
fn an_undecided_table_is_taken_if_it_is_the_only_one() {
    let imported = Checkout::new(ONE_PLACE, ADDRESS, "")
        .with(
            "pad/rules.mk",
            "ifeq ($(LIGHTS), yes)\nSRC += lights.c\nendif",
        )
        .with("pad/lights.c", one_led())
        .import(&[]);
    assert_eq!(imported.pixels(), ["50 1/1 2/1 3/1"]);
    imported.assert_warns(&[("depends on `LIGHTS`", "rules.mk:1")]);

    let other = table("is31fl3733", "{0, A_2, B_2, C_2}");
    let source = format!(
        "#if defined(ANSI)\n{}#elif defined(ISO)\n{other}#endif",
        one_led()
    );
    let checkout = Checkout::new(ONE_PLACE, ADDRESS, &source);
    assert_refused(checkout.run("pad", &[]), &["several tables", "-D ANSI"]);
    let iso = checkout.import(&["-D", "ISO"]);
    assert_eq!(iso.pixels(), ["50 1/2 2/2 3/2"]);
    iso.assert_warns(&[]);
}
