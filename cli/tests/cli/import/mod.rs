//! `is31fl import qmk`, on small keyboards that are written here.

mod conditions;
mod macros;
mod makefiles;
mod older_drivers;
mod refusals;
mod settings;
mod syntax;
mod tables;

use std::fs;

use is31fl_codegen::model::{Board, Device};
use is31fl_codegen::{Source, load};
use tempfile::TempDir;

use crate::{Run, is31fl, output};

/// The line of config.h that puts an IS31FL3733 at 0x50.
const ADDRESS: &str = "#define IS31FL3733_I2C_ADDRESS_1 IS31FL3733_I2C_ADDRESS_GND_GND\n";
/// A keyboard.json that places one LED.
const ONE_PLACE: &str = r#"{"rgb_matrix": {"layout": [{"x": 1, "y": 2}]}}"#;

/// A checkout whose keyboard `pad` has `keyboard.json`, `config.h` and `pad.c`.
struct Checkout(TempDir);

impl Checkout {
    fn new(json: &str, config: &str, source: &str) -> Self {
        Self(TempDir::new().unwrap())
            .with("pad/keyboard.json", json)
            .with("pad/config.h", config)
            .with("pad/pad.c", source)
    }

    /// Adds or replaces a file. `path` starts in `keyboards`.
    fn with(self, path: &str, contents: impl AsRef<[u8]>) -> Self {
        let path = self.0.path().join("keyboards").join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
        self
    }

    fn run(&self, folder: &str, options: &[&str]) -> Run {
        let folder = self.0.path().join("keyboards").join(folder);
        is31fl(&[&["import", "qmk", folder.to_str().unwrap()], options].concat())
    }

    /// Imports `pad`, which must succeed.
    #[track_caller]
    fn import(&self, options: &[&str]) -> Imported {
        Imported::from(self.run("pad", options))
    }
}

/// The outcome of an import that succeeded.
struct Imported {
    text: String,
    board: Board,
    warnings: String,
}

impl From<Run> for Imported {
    #[track_caller]
    fn from(Run { code, out, errors }: Run) -> Self {
        assert_eq!(code, Some(0), "{errors}");
        let source = Source::Text {
            name: "imported.toml".into(),
            text: out.clone(),
        };
        let Device::Board(board) = load(&source).unwrap().device else {
            panic!("this is no board:\n{out}");
        };
        Self {
            text: out,
            board: *board,
            warnings: errors,
        }
    }
}

impl Imported {
    /// Each pixel as its chip's address and its LEDs' SW/CS, such as "50 1/1 2/1 3/1". A gap is "".
    fn pixels(&self) -> Vec<String> {
        let mut pixels = Vec::new();
        for wires in &self.board.pixels {
            let mut words = Vec::new();
            if let Some(wire) = wires.first()
                && let Some(address) = self.board.parts[wire.part].address
            {
                words.push(format!("{address:02X}"));
            }
            for wire in wires {
                words.push(format!("{}/{}", wire.led.sw, wire.led.cs));
            }
            pixels.push(words.join(" "));
        }
        pixels
    }

    /// The start-up value that the file gives a key such as `fill.scaling`, in its first part.
    fn value(&self, key: &str) -> Option<&str> {
        let mut lines = self.text.lines().filter_map(|line| line.split_once(" = "));
        lines.find_map(|(own, value)| (own == key).then_some(value))
    }

    fn current(&self) -> Option<&str> {
        self.value("values.global_current.level")
    }

    /// Asserts that there are just these warnings, each given by some of its words and its file and
    /// line.
    #[track_caller]
    fn assert_warns(&self, expected: &[(&str, &str)]) {
        let warnings: Vec<_> = self.warnings.split("warning: ").skip(1).collect();
        assert_eq!(warnings.len(), expected.len(), "{}", self.warnings);
        for (words, place) in expected {
            let place = format!("--> keyboards/pad/{place}\n");
            let matches = |warning: &&str| warning.contains(words) && warning.contains(&place);
            assert!(
                warnings.iter().any(matches),
                "no `{words}` {place}in:\n{}",
                self.warnings
            );
        }
    }
}

/// Asserts that a run printed no file, and failed with an error that has all these phrases.
#[track_caller]
fn assert_refused(run: Run, phrases: &[&str]) {
    assert_eq!(
        (run.code, run.out.as_str()),
        (Some(1), ""),
        "{}",
        run.errors
    );
    let (_, error) = run.errors.split_once("error: ").unwrap();
    for phrase in phrases {
        assert!(error.contains(phrase), "no `{phrase}` in:\n{error}");
    }
}

/// A table of one LED on an IS31FL3733.
fn one_led() -> String {
    table("is31fl3733", "{0, A_1, B_1, C_1}")
}

/// The C source of a table of LEDs, whose first entry is on line 2.
fn table(chip: &str, entries: &str) -> String {
    format!("const {chip}_led_t PROGMEM g_{chip}_leds[LED_COUNT] = {{\n{entries}\n}};\n")
}

#[test]
fn the_manual_shows_what_the_command_prints() {
    let page = include_str!("../../../../docs/keyboards.md").replace("\r\n", "\n");
    let folder = concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/tests/cli/import/keyboards/acme/pad/rev1"
    );
    let printed = output(&["import", "qmk", folder]);
    assert!(
        page.contains(&format!("```toml\n{printed}```")),
        "{printed}"
    );
    // The page's Rust is built on this copy.
    let copy = include_str!("../../../../tests/descriptions/pad.toml");
    assert_eq!(copy.replace("\r\n", "\n"), printed);
}

#[test]
fn a_wireless_keyboard_gives_the_file_that_the_drivers_tests_light() {
    let folder = concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/tests/cli/import/keyboards/acme/air"
    );
    let imported = Imported::from(is31fl(&["import", "qmk", folder]));
    let copy = include_str!("../../../../tests/tests/boards/imported.toml");
    assert_eq!(imported.text, copy.replace("\r\n", "\n"));
    assert_eq!(imported.warnings.matches("warning: ").count(), 1);
    assert!(
        imported
            .warnings
            .contains("--> keyboards/acme/air/config.h:4\n")
    );
}
