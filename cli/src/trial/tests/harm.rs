//! A run does no harm: it writes only with permission, keeps the current low and ends dark.

use is31fl_sim::{Applied, Description, Every};

use super::{CHIP, FakeAdapter, Mode, board};

/// The error of a run that must end before it writes. The user's first answer is `answer`.
fn refusal(adapter: &FakeAdapter, text: &str, answer: &'static str) -> String {
    let error = adapter.run(text, Mode::Pictures, &[answer]).err().unwrap();
    assert!(adapter.bus.writes().iter().all(Vec::is_empty));
    error
}

#[test]
fn nothing_is_written_without_permission_and_no_other_address_is_probed() {
    for answer in ["", "n", "yellow", "^C"] {
        let adapter = FakeAdapter::with_chip(CHIP);
        refusal(&adapter, CHIP, answer);
        assert_eq!(*adapter.opened.borrow(), [0x50, 0x60]);
    }
}

#[test]
fn an_address_that_is_held_silent_or_ambiguous_is_explained() {
    let held = FakeAdapter {
        held_by_kernel: Some(0x50),
        ..FakeAdapter::with_chip(CHIP)
    };
    assert!(refusal(&held, CHIP, "y").starts_with("a kernel driver holds 0x50"));

    let silent = FakeAdapter::with_chip(CHIP);
    silent.chip.unplug();
    let error = refusal(&silent, CHIP, "y");
    assert!(error.starts_with("nothing answers at 0x50, 0x60") && error.contains("SDB"));

    let crowded = FakeAdapter::with_chip(CHIP);
    crowded
        .bus
        .attach_at(Description::toml(CHIP), 0x60)
        .unwrap();
    assert!(refusal(&crowded, CHIP, "y").contains("--address"));
}

#[test]
fn no_hazardous_register_is_touched() {
    let adapter = FakeAdapter::with_chip(CHIP);
    let reckless = CHIP.to_owned()
        + "register.update = { address = 0x05, access = 'wo', on_write = 'latch', key = 0, \
 latches = ['brightness'], hazard = 'It wears out.' }";
    assert!(refusal(&adapter, &reckless, "y").contains("needs `update` to show"));

    adapter.run(CHIP, Mode::Pictures, &["y"]).unwrap();
    for write in adapter
        .bus
        .writes()
        .iter()
        .filter(|bytes| !bytes.is_empty())
    {
        let first = usize::from(write[0]);
        assert!(
            !(first..first + (write.len() - 1).max(1)).contains(&0x04),
            "{write:02X?}"
        );
    }
}

#[test]
fn the_leds_are_dark_after_ctrl_c_or_any_failed_message() {
    let adapter = FakeAdapter::with_chip(CHIP);
    let report = adapter.run(CHIP, Mode::Pictures, &["y", "^C"]).unwrap();
    assert!(report.stopped_by.is_some() && adapter.chip.picture().is_dark());

    // An interrupted run has every kind of message. The first three precede any write, so are
    // skipped.
    for failing in 3..adapter.bus.messages().len() {
        adapter.bus.fail_after(failing, Applied::Nothing);
        let report = adapter.run(CHIP, Mode::Pictures, &["y", "^C"]).unwrap();
        assert!(
            adapter.chip.picture().is_dark(),
            "message {failing}: {report}"
        );
    }
}

#[test]
fn the_current_is_low_and_keeps_to_the_supply_limit_after_every_message() {
    let peak_microamps = |chip: &str, text: &str| {
        let adapter = FakeAdapter::with_chip(chip);
        let chip = adapter.chip.clone();
        let supply = adapter
            .bus
            .watch(Every::Message, move || chip.supply_microamps(1).unwrap());
        adapter
            .run(text, Mode::Pictures, &["y", "y", "y", "y", "y"])
            .unwrap();
        supply.take().into_iter().fold(0.0, f64::max)
    };
    // 36 LEDs of 40 mA, at a quarter of the current and an eighth of the time.
    assert!((40_000.0..=45_000.0).contains(&peak_microamps(CHIP, CHIP)));

    let (_folder, board) = board("board.supply_limit_ma = 10");
    assert!((5_000.0..=10_000.0).contains(&peak_microamps(CHIP, &board)));
}

#[test]
fn a_chip_that_cannot_be_read_is_searched_for_without_a_read() {
    let bus = is31fl_sim::Bus::new();
    bus.attach_at("is31fl3196", 0x67).unwrap();
    let source = is31fl_codegen::Source::BuiltIn("is31fl3196".to_owned());
    let device = is31fl_codegen::load(&source).unwrap().device;
    let mut part = crate::trial::as_board::board_of(&device)
        .unwrap()
        .parts
        .remove(0);
    let found = crate::trial::find::find(&bus, &mut part, &[0x64, 0x65, 0x66, 0x67]);
    assert!(found.unwrap().is_some());
    assert_eq!(part.address, Some(0x67));
    assert!(bus.messages().iter().all(|message| message.read.is_empty()));
}

#[test]
fn a_chip_that_cannot_be_read_needs_its_address_if_the_adapter_has_no_empty_writes() {
    let text = "format = 1\nextends = 'is31fl3196'\nname = 'Copy'";
    let adapter = FakeAdapter {
        longest: 16,
        ..FakeAdapter::with_chip(text)
    };
    assert!(refusal(&adapter, text, "y").contains("give its address with --address"));
    assert_eq!(adapter.bus.messages(), []);
}
