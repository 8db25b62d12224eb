//! Boards that a user describes, through the macro.

use is31fl::{FaultKind, Led};
use is31fl_sim::{Applied, Board, Bus, Fault, Picture, block_on};
use is31fl_tests::level;

mod awkward {
    is31fl::device!("descriptions/awkward_names.toml");
}

mod badge {
    is31fl::device!("descriptions/badge.toml");
}

mod mixed {
    is31fl::device!("descriptions/mixed.toml");
}

mod ring {
    is31fl::device!("descriptions/ring.toml");
}

fn attach(file: &str) -> (Bus, Board) {
    let bus = Bus::new();
    let board = bus
        .attach_board(format!("descriptions/{file}.toml").as_str())
        .unwrap();
    for (chip, seed) in board.chips().iter().zip(1..) {
        chip.scramble(seed);
    }
    (bus, board)
}

#[test]
fn gaps_stay_dark_and_only_fitted_leds_are_enabled() {
    let (bus, board) = attach("badge");
    let mut display = badge::Display::new(bus.clone());
    display.init(&mut bus.delay()).unwrap();
    display.fill(255);
    display.set_led(Led::new(12, 12), 255);
    display.flush().unwrap();

    assert_eq!(board.picture().rows(), [" # # ", "#####", " ### ", "  #  "]);
    assert_eq!(
        (display.pixel(0, 0), display.pixel(1, 0)),
        (None, Some(255))
    );
    let chip = &board.chips()[0];
    assert_eq!(chip.picture().lit().len(), 11);
    let enabled: Vec<_> = (0..24).map(|address| chip.peek(0, address)).collect();
    assert_eq!(
        enabled[..8],
        [0b11, 0, 0b10101, 0b101, 0b111, 0, 0, 0b100000]
    );
    assert_eq!(enabled[8..], [0; 16]);
    assert_eq!([0x01, 0x0F].map(|address| chip.peek(3, address)), [40, 7]);
    assert_eq!(bus.warnings(), []);
}

#[test]
fn a_plain_list_on_spi_has_a_channel_order_for_each_led() {
    let (bus, board) = attach("ring");
    let chip = &board.chips()[0];
    let mut display = ring::Display::new(chip.spi());
    display.init(&mut bus.delay()).unwrap();
    assert_eq!((display.width(), display.height()), (6, 1));
    display
        .set_frame(&[
            [1, 2, 3],
            [4, 5, 6],
            [7, 8, 9],
            [10, 11, 12],
            [13, 14, 15],
            [16, 17, 18],
        ])
        .unwrap();
    display.flush().unwrap();

    let row = |first: u8| std::array::from_fn::<_, 9, _>(|cs| chip.peek(0, first + cs as u8));
    assert_eq!(row(0x01), [3, 2, 1, 6, 5, 4, 0, 0, 0]);
    assert_eq!(row(0x13), [7, 8, 9, 14, 15, 13, 16, 0, 0]);
    assert_eq!([chip.peek(0, 0x2B), chip.peek(0, 0x3D)], [17, 18]);
    assert_eq!(chip.picture().lit().len(), 15);
    assert_eq!(bus.warnings(), []);
}

/// What the mixed board is given. Its last blue LED is only on or off.
fn color(x: usize, y: usize) -> [u8; 3] {
    let mut color = [0, 1, 2].map(|channel| level(3 * (4 * y + x) + channel));
    if (x, y) == (3, 2) {
        color[2] = 255;
    }
    color
}

fn frame() -> Vec<[u8; 3]> {
    (0..12).map(|index| color(index % 4, index / 4)).collect()
}

#[test]
fn a_pixel_s_channels_reach_different_kinds_of_chip() {
    let (bus, board) = attach("mixed");
    let mut display = mixed::Display::new(bus.clone());
    display.init(&mut bus.delay()).unwrap();
    assert!(board.chips().iter().all(|chip| chip.picture().is_dark()));
    display.set_frame(&frame()).unwrap();
    display.flush().unwrap();

    let [paged, direct, framed, own] = board.chips() else {
        panic!("the board has four chips")
    };
    assert_eq!(
        [paged, direct, framed, own].map(|chip| chip.address()),
        [0x31, 0x54, 0x74, 0x35].map(Some)
    );
    for (x, y) in (0..2).flat_map(|y| (0..4).map(move |x| (x, y))) {
        let (column, row) = (x as u8, y as u8);
        let red = paged.peek(row, [150, 0][y] + column);
        let green = direct.peek(None, 1 + 4 * row + column);
        let blue = framed.peek(0, 0x24 + 16 * column + row);
        assert_eq!([red, green, blue], color(x, y), "({x}, {y})");
    }
    assert_eq!(
        [
            paged.peek(1, 0xAA),
            direct.peek(None, 18),
            own.peek(None, 0x69)
        ],
        [color(3, 2)[0], color(3, 2)[1], 1]
    );
    assert_eq!(board.picture(), Picture::color(4, 3, color));
    assert_eq!(
        [0x13, 0x14, 0x15].map(|address| direct.peek(None, address)),
        [0x3F, 0x03, 0x20]
    );
    assert_eq!([paged.peek(2, 150), own.peek(None, 0xA0)], [100, 0x01]);
    assert_eq!(bus.warnings(), []);
}

#[test]
fn each_chip_of_a_board_keeps_its_own_settings_through_a_power_loss() {
    let (bus, board) = attach("mixed");
    let mut display = mixed::DisplayAsync::new(bus.clone());
    block_on(async {
        display.init(&mut bus.delay()).await?;
        display.set_frame(&frame()).unwrap();
        display.paged_chip().set_global_current(7).await?;
        display
            .own_chip()
            .set_pwm_frequency(mixed::own::PwmFrequency::Hz8000)
            .await?;
        display.flush().await?;
        board.chips().iter().for_each(|chip| chip.power_cycle());
        display.restore(&mut bus.delay()).await
    })
    .unwrap();

    assert_eq!(board.picture(), Picture::color(4, 3, color));
    assert_eq!(
        [
            board.chips()[0].peek(4, 0x01),
            board.chips()[3].peek(None, 0xA2)
        ],
        [7, 2]
    );
    assert_eq!(bus.warnings(), []);
}

#[test]
fn a_flush_in_steps_over_several_chips_recovers_from_any_failed_message() {
    for (failing, applied) in (0..).flat_map(|n| [(n, Applied::Nothing), (n, Applied::Everything)])
    {
        let (bus, board) = attach("mixed");
        let mut display = mixed::Display::new(bus.clone());
        display.init(&mut bus.delay()).unwrap();
        display.set_frame(&frame()).unwrap();
        bus.fail_after(failing, applied);

        let mut failed = false;
        // The chip that failed is refreshed: for the IS31FL3731, eight frames of 180 bytes.
        let done = (0..100 + 8 * 180 / 4).any(|_| {
            bus.clear_log();
            let step = display.flush_step(8);
            assert!(bus.bus_bytes() <= 8);
            failed |= step.is_err();
            step.is_ok_and(|progress| progress.is_done())
        });
        assert!(done);
        assert_eq!(
            board.picture(),
            Picture::color(4, 3, color),
            "message {failing}, {applied:?}"
        );
        if !failed {
            assert!(failing > 10);
            break;
        }
    }
}

#[test]
fn faults_are_named_by_chip_and_pixel() {
    let (bus, board) = attach("mixed");
    let mut display = mixed::Display::new(bus.clone());
    display.init(&mut bus.delay()).unwrap();
    board.chips()[0].set_fault(7, 3, Fault::Short);
    board.chips()[3].set_fault(9, 1, Fault::Open);
    // No LED is fitted there, so the chip finds it open.
    board.chips()[0].set_fault(1, 1, Fault::Open);

    let faults = display.test_leds(&mut bus.delay()).unwrap();
    let found: Vec<_> = faults
        .iter()
        .map(|fault| (fault.kind, fault.led, fault.pixel))
        .collect();
    assert_eq!(found.len(), 2, "{found:?}");
    assert!(found.contains(&(
        FaultKind::Short,
        mixed::BoardLed::Paged(Led::new(7, 3)),
        Some((2, 1))
    )));
    assert!(found.contains(&(
        FaultKind::Open,
        mixed::BoardLed::Own(Led::new(9, 1)),
        Some((3, 2))
    )));
}

#[test]
fn several_addresses_change_without_a_file() {
    use is31fl::{is31fl3218, is31fl3731, is31fl3741};
    let bus = Bus::new();
    let board = bus
        .attach_board_at("descriptions/mixed.toml", &[0x33, 0x54, 0x76, 0x37])
        .unwrap();
    let new = |framed| {
        let paged = is31fl3741::Address::Vcc;
        let direct = is31fl3218::Address::Fixed;
        let own = mixed::own::Address::Vcc;
        mixed::Display::with_addresses(bus.clone(), paged, direct, framed, own)
    };
    assert!(new(is31fl3731::Address::custom(0x54).unwrap()).is_err());

    let mut display = new(is31fl3731::Address::Sda).unwrap();
    display.init(&mut bus.delay()).unwrap();
    display.set_frame(&frame()).unwrap();
    display.flush().unwrap();
    assert_eq!(board.picture(), Picture::color(4, 3, color));
}

#[test]
fn parts_may_be_named_as_rust_s_own_words_and_may_have_no_leds() {
    let (bus, board) = attach("awkward_names");
    let mut display = awkward::Display::new(bus.clone());
    display.init(&mut bus.delay()).unwrap();
    display.set_led(awkward::BoardLed::U8(Led::new(1, 3)), 10);
    display.set_led(awkward::BoardLed::Self_(Led::new(1, 1)), 20);
    display.flush().unwrap();
    assert_eq!(
        board.picture(),
        Picture::mono(4, 1, |x, _| [10, 20, 0, 0][x])
    );

    display.self_chip().sleep().unwrap();
    display.type_chip().sleep().unwrap();
    assert_eq!(board.picture().lit(), [(0, 0)]);
    assert_eq!(bus.warnings(), []);
}
