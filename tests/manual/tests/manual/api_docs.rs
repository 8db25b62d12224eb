//! The generated docs say what the datasheets say. The examples in them run as doctests of `is31fl`.

use is31fl_codegen::model::Device;
use is31fl_codegen::{Source, emit, load};
use is31fl_devices::{BOARDS, CHIPS, Description};

use crate::{in_repository, read, user_crate::UserCrate};

fn device(source: Source) -> Device {
    load(&source).unwrap().device
}

fn built_in(name: &str) -> (&str, Device) {
    (name, device(Source::BuiltIn(name.into())))
}

/// Generated code, with docs as they read: no attribute around them, and no markup for code or spaces.
fn readable(code: proc_macro2::TokenStream) -> String {
    let text = emit::text(code).replace("\\n", "\n");
    let lines = text.lines().map(|line| match line.split_once("[doc = \"") {
        Some((_, doc)) => doc.trim_end_matches("\"]").trim(),
        None => line.trim_end_matches("\"]").trim(),
    });
    let text = lines.collect::<Vec<_>>().join("\n").replace("```", "~~~");
    text.replace(['`', '\\'], "").replace("&nbsp;", " ")
}

fn module(name: &str) -> String {
    match built_in(name) {
        chip @ (_, Device::Chip(_)) => readable(emit::library(&[chip], &[])),
        board => readable(emit::library(&[], &[board])),
    }
}

#[track_caller]
fn assert_says(docs: &str, phrases: &[&str]) {
    for phrase in phrases {
        assert!(docs.contains(phrase), "the docs lack: {phrase}");
    }
}

#[test]
fn the_front_page_has_a_row_for_every_chip_and_board() {
    let all = |files: &[Description]| -> Vec<_> {
        files.iter().map(|file| built_in(file.name)).collect()
    };
    let catalog = emit::catalog(&all(CHIPS), &all(BOARDS));
    for file in CHIPS.iter().chain(BOARDS) {
        assert_says(&catalog, &[&format!("\n| [`{}`]", file.name)]);
    }
    let section = |heading: &str| {
        let mut sections = catalog.split("\n## ");
        sections.find(|text| text.starts_with(heading)).unwrap()
    };
    assert_says(section("An output for each LED\n"), &["[`is31fl3236`]"]);
    assert_says(section("A matrix\n"), &["[`is31fl3731`]"]);
    assert_says(
        &catalog,
        &[
            "[`is31fl3742`] | 30×6 | 8 | I2C | datasheet |",
            "[`is31fl3743b`] | 18×11 | 8 | SPI | datasheet |",
            "[`is31fl3195`] | 4 | 8 | I2C | several drivers |",
            "| 13×9 RGB | [IS31FL3741](crate::is31fl3741) |",
        ],
    );
}

#[test]
fn a_chips_page_has_its_bus_functions_and_maps() {
    assert_says(
        &module("is31fl3737b"),
        &[
            "| [Address::Sda] | 0x5A |",
            "writing its number to 0xFD, each time after 0xC5 to 0xFE.",
            "| [set_pwm_frequency](fn@Chip::set_pwm_frequency) |",
            "| [test_leds](fn@Chip::test_leds) |",
            "## Page function (0x03)",
            "| 0x01 | [type@GlobalCurrent] | write only | 0x00 |",
            "| 0x04, 0x08, 0x0C (2 bytes) | [type@BreathLoop] |",
            "| 0x18 to 0x2F | [type@planes::Open] | read only |",
            "| **SW2** | 10 | 11 | 12 | 13 | 14 | 15 | 18 | 19 |",
        ],
    );
    // A wide map is turned.
    assert_says(
        &module("is31fl3742"),
        &["| **CS2** | 01 | 1F | 3D | 5B | 79 | 97 |"],
    );
}

#[test]
fn a_chips_page_has_its_layouts_and_doubts() {
    let docs = module("is31fl3728");
    assert_says(
        &docs,
        &[
            "| [Display] | 8 | 8 |",
            "| [matrix_5x11::Display] | 11 | 5 |",
            "Each register gets a message of its own.",
        ],
    );
    assert!(!docs.contains("test_leds"));
    assert_says(
        &module("is31fl3719"),
        &[
            "This map is unverified",
            "# Unverified",
            "\n- brightness: ",
            "quiet for 10 µs on either side of its",
        ],
    );
}

#[test]
fn a_registers_page_has_its_bits_effects_and_hazards() {
    assert_says(
        &module("is31fl3737b"),
        &[
            "| function (0x03) | 0x00 | write only | 0x00 | 0x01 | [fn@Chip::configuration] |",
            "| 5:3 | [pwm_frequency](fn@Self::pwm_frequency) | PFS | [type@PwmFrequency] | Hz8400 |",
            "| 7:3 | reserved |",
            "Reading it resets the chip.",
            "A write takes effect once [type@BreathUpdate] is triggered.",
            "Broken when configuration.pwm_frequency is Hz26700 and breath_fall.off is 0.",
            "**Hazardous.** Any value but zero can change the output current permanently.",
        ],
    );
}

#[test]
fn an_enums_page_has_its_codes() {
    assert_says(
        &module("is31fl3737b"),
        &[
            "| 2 | [Hz26700](Self::Hz26700) |",
            "| 0, 3 | [Off](Self::Off) |",
            "| 197 (0xC5) | [Unlocked](Self::Unlocked) |",
        ],
    );
}

#[test]
fn a_datasheets_abbreviation_is_an_alias_of_its_field() {
    let code = module("is31fl3737b");
    for (alias, field) in [("GCC", "level"), ("SSD", "running")] {
        let after = code
            .split_once(&format!("(alias = \"{alias}\")"))
            .unwrap()
            .1;
        assert!(
            after.split_once("fn ").unwrap().1.starts_with(field),
            "{alias}"
        );
    }
}

#[test]
fn a_boards_page_has_its_chip_wiring_and_origin() {
    assert_says(
        &module("adafruit_rgb_13x9_qt"),
        &[
            "| driver | [IS31FL3741](crate::is31fl3741) | 0x30 | [Display::chip] |",
            "| **y0** | 9/3<br>9/2<br>9/1 | 9/5<br>9/4<br>9/6 |",
            "# Sources\n\n- adafruit/Adafruit_CircuitPython_IS31FL3741",
        ],
    );
    assert_says(
        &module("framework16_led_matrix_9x34"),
        &["scaling at 50 for each LED"],
    );
}

#[test]
fn only_built_in_modules_have_a_doctest() {
    for file in CHIPS.iter().chain(BOARDS) {
        assert_says(&module(file.name), &["# Example\n\n~~~\nuse is31fl::"]);

        let own = device(Source::Text {
            name: "own.toml".into(),
            text: file.text.into(),
        });
        let docs = readable(emit::device(&own, &"::leds".parse().unwrap()));
        assert_says(&docs, &["# Example\n\n~~~text\n", "# Sources"]);
        let fences = ["~~~", "~~~text"].map(|fence| docs.matches(fence).count());
        assert_eq!(fences[0], 2 * fences[1], "{}", file.name);
        assert!(!docs.contains("(crate::"), "{}", file.name);
    }
}

#[test]
fn a_users_board_of_two_chips_has_docs_whose_links_resolve() {
    let keyboard = read(in_repository("examples/keyboard.toml"));
    let user_crate = UserCrate::new("two_chips", "[dependencies]\nis31fl.path = \"../is31fl\"");
    user_crate.write("keyboard.toml", keyboard);
    // The driver comes from a build script, since lints spare what comes from a macro.
    user_crate.write(
        "build.rs",
        r#"fn main() { is31fl_codegen::Builder::new("keyboard.toml").build().unwrap(); }"#,
    );
    user_crate.write(
        "src/lib.rs",
        r#"//! A user's crate.
        #![no_std]
        #![forbid(unsafe_code)]
        #![deny(warnings, missing_docs)]
        /// A driver.
        pub mod keyboard { include!(concat!(env!("OUT_DIR"), "/keyboard.rs")); }"#,
    );
    user_crate.passes(&["doc", "--no-deps"]);
    let page = read(
        user_crate
            .target()
            .join("doc/two_chips/keyboard/struct.Display.html"),
    );
    assert_says(
        &page,
        &[
            "title=\"method two_chips::keyboard::Display::right_chip\"",
            "A for <code>left</code>",
            "<svg width=",
            "\">A2/1</text>",
        ],
    );
}
