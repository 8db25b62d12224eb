//! Sleep, wake and global current for all chips.

use is31fl::boards::adafruit_rgb_13x9_qt as matrix;
use is31fl_sim::{Bus, block_on};
use is31fl_tests::Rig;

use crate::checks::is_bus_error;
use crate::{halves, trio, unlike};

#[test]
fn chips_of_three_kinds_sleep_and_wake_with_their_picture() {
    let mut rig = Rig::started(trio::BOARD, trio::Display::new);
    rig.display.sleep().unwrap();
    rig.draw(1);
    rig.display.flush().unwrap();
    assert!(rig.board.picture().is_dark());
    rig.display.wake().unwrap();
    assert_eq!(rig.board.picture().lit().len(), 64);
    rig.display.sleep().unwrap();
    assert!(rig.board.picture().is_dark());
    assert_eq!(rig.bus.warnings(), []);
}

#[test]
fn a_board_of_one_chip_has_them_too() {
    let bus = Bus::new();
    let board = bus.attach_board("adafruit_rgb_13x9_qt").unwrap();
    let mut display = matrix::DisplayAsync::new(bus.clone());
    block_on(display.init(&mut bus.delay())).unwrap();
    block_on(display.set_global_current(40)).unwrap();
    block_on(display.sleep()).unwrap();
    // The function page has the configuration at 00h and the global current at 01h.
    assert_eq!(
        [0, 1].map(|address| board.chips()[0].peek(4, address)),
        [0, 40]
    );
}

#[test]
fn the_global_current_spans_the_range_of_each_chip() {
    let mut rig = Rig::started(unlike::BOARD, unlike::Display::new);
    for (level, of_127) in [(0, 0), (1, 1), (100, 50), (255, 127)] {
        rig.display.set_global_current(level).unwrap();
        let [fine, coarse] = rig.board.chips() else {
            panic!("the board has two chips");
        };
        assert_eq!(
            (fine.peek(3, 0x01), coarse.peek(None, 0xA1)),
            (level, of_127)
        );
    }
    assert_eq!(rig.bus.warnings(), []);
}

#[test]
fn a_chip_that_comes_back_has_what_the_others_were_given_meanwhile() {
    for part in 0..2 {
        let mut rig = Rig::started(halves::BOARD, halves::Display::new);
        let chip = rig.board.chips()[part].clone();
        rig.draw(1);
        rig.display.flush().unwrap();
        chip.unplug();
        assert!(is_bus_error(rig.display.set_global_current(7)));
        assert!(is_bus_error(rig.display.sleep()));
        assert!(rig.board.picture().is_dark());

        chip.plug_in();
        rig.steps(32).unwrap();
        assert!(rig.board.picture().is_dark());
        assert!(rig.board.chips().iter().all(|chip| chip.peek(3, 0x01) == 7));
        rig.display.wake().unwrap();
        assert_eq!(rig.board.picture().lit().len(), 32);
    }
}
