//! The manual's tables of chips and boards are written from the descriptions.

use is31fl_codegen::BuiltIn;
use is31fl_codegen::model::{Board, Chip, Color, Device, Role};

use crate::{assert_snapshot, in_repository, read};

/// The functions that a chip has, each as the label of a link that docs/functions.md defines.
fn functions(chip: &Chip) -> Vec<&'static str> {
    let has = |call: &str| {
        chip.sequences
            .iter()
            .any(|sequence| sequence.about.name.snake() == call)
    };
    let has_global_current =
        has("set_global_current") || has("set_row_current") || has("set_all_output_currents");
    let has_scaling = chip.plane_with(Role::Scaling).is_some() || has("set_output_current");
    let all = [
        ("[sleep]", has("reset") && has("sleep") && has("wake")),
        ("[SDB]", chip.sdb.is_some()),
        ("[global current]", has_global_current),
        ("[scaling]", has_scaling),
        ("[power budget]", chip.current.is_some()),
        ("[LED test]", !chip.detections.is_empty()),
        ("[breathing]", has("start_breathing")),
        ("[animation]", has("start_animation")),
        (
            "[blink and fade]",
            has("start_blinking") && has("start_fading"),
        ),
        ("[audio]", has("set_audio_modulation")),
        ("[interrupts]", has("take_interrupts")),
        ("[identity]", has("check_identity")),
        ("[PWM frequency]", has("set_pwm_frequency")),
        ("[pulls]", has("set_pulls")),
        ("[scan lines]", has("set_scan_lines")),
        ("[phase]", has("set_phase_shift")),
        ("[sync]", chip.sync.is_some()),
        ("[test mode]", has("leave_test_mode")),
    ];
    all.into_iter()
        .filter(|&(_, is_there)| is_there)
        .map(|(label, _)| label)
        .collect()
}

fn board_row(module: &str, board: &Board) -> String {
    let pixels = if board.color == Color::Rgb {
        "RGB"
    } else if board.parts.iter().all(|part| part.chip.led_bits() == 1) {
        "on/off"
    } else {
        "mono"
    };
    let chips = board.chips_in_words('×', |part| part.chip.header.name.clone());
    let addresses: Vec<_> = board
        .parts
        .iter()
        .map(|part| format!("{:#04X}", part.address.unwrap()))
        .collect();
    format!(
        "| `{module}` | {pixels} | {chips} | {} |\n",
        addresses.join(", ")
    )
}

/// Checks that the table of `page` that begins with the lines `head` has exactly these rows.
#[track_caller]
fn assert_table(page: &str, head: &str, rows: &str) {
    let text = read(in_repository(page));
    let (before, table) = text.split_once(head).expect("the page has the table");
    let after: String = table
        .split_inclusive('\n')
        .skip_while(|line| line.starts_with('|'))
        .collect();
    assert_snapshot(page, &format!("{before}{head}{rows}{after}"));
}

#[test]
fn every_chip_is_listed_with_its_functions() {
    // Chips with the same functions share a row, which stands where the first of them would.
    let mut groups: Vec<(Vec<String>, Vec<&str>)> = Vec::new();
    for (module, device) in BuiltIn::all().unwrap().chips {
        let Device::Chip(chip) = device else {
            panic!("{module} is not a chip");
        };
        let name = module.to_uppercase();
        let functions = functions(&chip);
        match groups.iter_mut().find(|(_, shared)| *shared == functions) {
            Some((names, _)) => names.push(name),
            None => groups.push((vec![name], functions)),
        }
    }
    let mut rows = String::new();
    for (names, functions) in groups {
        rows += &format!("| {} | {} |\n", names.join("<br>"), functions.join(", "));
    }
    assert_table(
        "docs/functions.md",
        "| Chip | Functions |\n|---|---|\n",
        &rows,
    );

    let page = read(in_repository("docs/functions.md"));
    for label in rows.split('[').skip(1) {
        let (label, _) = label.split_once(']').unwrap();
        assert!(page.contains(&format!("\n[{label}]: #")), "{label}");
    }
}

#[test]
fn every_board_is_listed_with_its_chips() {
    let mut rows = String::new();
    for (module, device) in BuiltIn::all().unwrap().boards {
        let Device::Board(board) = device else {
            panic!("{module} is not a board");
        };
        rows += &board_row(module, &board);
    }
    let head = "| Module | Pixels | Chip | Address |\n|---|---|---|---|\n";
    assert_table("docs/boards.md", head, &rows);
}
