//! `is31fl-lean`, which builds only the chips and boards that a crate names.

use crate::project::{Project, STRICT};

const LEAN: &str = "[dependencies]\nis31fl-lean.path = $LEAN";

/// A library that names one chip, which the program does not name, and one that it does.
fn library(name: &str) {
    let library = Project::with_tables(name, LEAN);
    let source = "is31fl_lean::built_in!(is31fl3733, is31fl3731);";
    library.write("src/lib.rs", format!("{STRICT}{source}"));
}

const LIGHT: &str = r#"
fn light<D: is31fl_lean::LedDisplay>(bus: &is31fl_sim::Bus, mut display: D, x: usize) {
    display.init(&mut bus.delay()).ok().unwrap();
    display.set_pixel(x, 2, is31fl_lean::Pixel::rgb([255; 3]));
    display.flush().ok().unwrap();
}
"#;

#[test]
fn two_crates_name_different_chips_and_nothing_else_is_built() {
    library("lean_library");
    let program = Project::with_tables(
        "lean_program",
        &format!("{LEAN}\nis31fl-sim.path = $SIM\nlean_library.path = '../lean_library'"),
    );
    let board = include_str!("../../../devices/boards/pimoroni_matrix_11x7.toml");
    program.write("own.toml", board);
    let source = r#"
        is31fl_lean::built_in!(is31fl3742, pimoroni_rgb_5x5);
        mod own { is31fl_lean::device!("own.toml"); }

        fn main() {
            use lean_library::is31fl3733;
            let bus = is31fl_sim::Bus::new();
            let chips = [bus.attach("is31fl3733").unwrap(), bus.attach("is31fl3742").unwrap()];
            let boards = ["pimoroni_rgb_5x5", "own.toml"].map(|name| bus.attach_board(name).unwrap());
            light(&bus, is31fl3733::Display::new(bus.clone(), is31fl3733::Address::GndGnd), 1);
            light(&bus, is31fl3742::Display::new(bus.clone(), is31fl3742::Address::Gnd), 2);
            let mut board = boards::pimoroni_rgb_5x5::Display::new(bus.clone());
            let _: &mut is31fl3731::Chip<_> = board.chip();
            light(&bus, board, 3);
            light(&bus, own::Display::new(bus.clone()), 4);
            print!("{:?}", chips.map(|chip| chip.picture().lit()));
            print!("{:?}", boards.map(|board| board.picture().lit()));
        }"#;
    program.write("src/main.rs", format!("{LIGHT}{source}"));
    assert_eq!(program.run(), "[[(1, 2)], [(2, 2)]][[(3, 2)], [(4, 2)]]");

    let lock = std::fs::read_to_string(program.folder.join("Cargo.lock")).unwrap();
    assert!(!lock.contains("name = \"is31fl\""), "all chips were built");
}

#[test]
fn a_crate_on_is31fl_keeps_every_module_beside_a_lean_one() {
    library("lean_neighbour");
    let whole = Project::with_tables(
        "lean_and_whole",
        "[dependencies]\nis31fl = { path = $ROOT, default-features = false }\n\
         lean_neighbour.path = '../lean_neighbour'",
    );
    let files = is31fl_devices::CHIPS.iter().map(|file| ("", file.name));
    let files = files.chain(
        is31fl_devices::BOARDS
            .iter()
            .map(|file| ("boards::", file.name)),
    );
    let mut source: String = files
        .map(|(prefix, name)| format!("pub use is31fl::{prefix}{name};\n"))
        .collect();
    source += "pub fn theirs<B>(display: lean_neighbour::is31fl3733::Display<B>) -> impl is31fl::Canvas { display }";
    whole.write("src/lib.rs", source);
    whole.passes(&["check"]);
}

#[test]
fn a_name_that_is_not_built_in_is_told_so() {
    let project = Project::with_tables("lean_mistakes", LEAN);
    let source = "mod a { is31fl_lean::built_in!(is31fl3731, is31fl3734); }
        mod b { is31fl_lean::built_in!(\"is31fl3731\"); }
        mod c { is31fl_lean::device!(\"is31fl3735\"); }
        mod d { is31fl_lean::device!(\"is31fl3731\"); }";
    project.write("src/lib.rs", source);
    let log = project.cargo(&["check"]).log;
    for phrase in [
        "`is31fl3734` is not built in",
        "src/lib.rs:1:44",
        "expected bare names",
        "`is31fl3735` is not built in",
        "`is31fl3731` is built in",
    ] {
        assert!(log.contains(phrase), "no {phrase} in:\n{log}");
    }
    assert!(!log.contains("did you mean"), "{log}");
}
