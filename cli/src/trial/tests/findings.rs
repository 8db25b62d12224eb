//! The report says yes to a chip that fits its description, and names what differs in any other.

use is31fl_codegen::model::{Bus, Device};
use is31fl_codegen::{Source, load};

use super::{CHIP, FakeAdapter, Mode, board};

/// What a run of `CHIP` reports as different, on a chip that has `to` where `CHIP` has `from`.
fn differences(from: &str, to: &str, mode: Mode) -> Vec<String> {
    let adapter = FakeAdapter::with_chip(&CHIP.replace(from, to));
    adapter.run(CHIP, mode, &["y"]).unwrap().differed
}

#[test]
fn every_built_in_chip_passes_whatever_it_held_and_is_left_dark() {
    for file in is31fl_devices::CHIPS {
        let device = load(&Source::BuiltIn(file.name.to_owned())).unwrap().device;
        if matches!(&device, Device::Chip(chip) if matches!(chip.bus, Bus::Spi { .. })) {
            continue;
        }
        let text = format!("format = 1\nextends = '{}'\nname = 'Copy'", file.name);
        let adapter = FakeAdapter::with_chip(&text);
        adapter.chip.scramble(1);
        let report = adapter.run(&text, Mode::Pictures, &["y"]).unwrap();
        let pictures = report
            .confirmed
            .iter()
            .filter(|entry| entry.starts_with("Picture"));
        // A single LED has no map that further pictures could expose.
        let shown = adapter.chip.picture();
        let least = if shown.width() * shown.height() == 1 {
            1
        } else {
            3
        };
        assert!(pictures.count() >= least, "{}: {report}", file.name);
        assert!(
            report.differed.is_empty() && report.stopped_by.is_none(),
            "{}: {report}",
            file.name
        );
        assert!(adapter.chip.picture().is_dark(), "{}", file.name);
    }
}

#[test]
fn another_identity_is_named_and_gets_no_write() {
    let adapter = FakeAdapter::with_chip(&CHIP.replace("0xCE", "0x8A"));
    let report = adapter.run(CHIP, Mode::Pictures, &["y"]).unwrap();
    assert_eq!(
        report.differed,
        ["Identity: `id` at 0x00 read 0x8A in place of 0xCE."]
    );
    assert!(adapter.data_writes().is_empty());
}

#[test]
fn another_reset_value_is_named() {
    assert_eq!(
        differences("reset = 0x40", "reset = 0x41", Mode::Pictures),
        ["Reset values: `current` at 0x02 read 0x41 in place of 0x40."]
    );
}

#[test]
fn what_does_not_read_back_is_named() {
    let found = differences("address = 0x10", "address = 0x90", Mode::Unattended);
    assert!(
        found[1].starts_with("Read-back: `brightness` at 0x10 read"),
        "{found:?}"
    );
}

#[test]
fn a_transposed_map_is_named_by_the_pictures_and_the_walk() {
    let strides = [
        "sw_stride = 6, cs_stride = 1",
        "sw_stride = 1, cs_stride = 6",
    ];
    let found = differences(strides[0], strides[1], Mode::Pictures);
    assert!(
        found[0].starts_with("Picture \"The top left corner"),
        "{found:?}"
    );
    assert!(
        found[0].contains("Expected:\n++++..\n+.....\n......"),
        "{found:?}"
    );

    let found = differences(strides[0], strides[1], Mode::Walk);
    assert_eq!(found[0], "SW1 CS2, pixel (1, 0). Seen: first Some((0, 1))");
    // Only the diagonal stays in place.
    assert_eq!(found.len(), 30);
}

#[test]
fn the_walk_goes_back_and_a_second_look_replaces_the_first() {
    let answers = ["y", "n", "dark", "b", "y", "14", "n", "dim", "q"];
    let report = FakeAdapter::with_chip(CHIP)
        .run(CHIP, Mode::Walk, &answers)
        .unwrap();
    assert_eq!(report.differed, ["SW3 CS2, pixel (1, 2). Seen: dim"]);
    assert_eq!(
        report.confirmed.last().unwrap(),
        "1 of 36 LEDs, one at a time."
    );
}

#[test]
fn an_adapter_with_a_limit_on_length_will_do() {
    for longest in [1, 7, 16] {
        let adapter = FakeAdapter {
            longest,
            ..FakeAdapter::with_chip(CHIP)
        };
        let report = adapter.run(CHIP, Mode::Pictures, &["y"]).unwrap();
        assert!(
            report.differed.is_empty() && report.stopped_by.is_none(),
            "{report}"
        );
    }
}

#[test]
fn an_optional_part_may_be_absent() {
    let (_folder, board) = board("");
    let report = FakeAdapter::with_chip(CHIP)
        .run(&board, Mode::Unattended, &["y"])
        .unwrap();
    assert_eq!(report.confirmed[0], "`left`: Identity: `id`.");
    assert_eq!(
        report.not_checked[0],
        "The optional part `right`: it is absent."
    );
    assert_eq!(report.stopped_by, None);
}
