//! Double buffering on several chips.

use is31fl::{DoubleBuffered, Microamps, Ohms};
use is31fl_sim::{Bus, Every};
use is31fl_tests::Rig;

use crate::checks::total_microamps;
use crate::twin_panels::{BOARD, Display};

fn started() -> Rig<Display<Bus, DoubleBuffered>> {
    Rig::started(BOARD, |bus| Display::new(bus).double_buffered())
}

#[test]
fn nothing_changes_until_the_last_messages_which_flip_each_chip() {
    let mut rig = started();
    for (number, budget) in [None, Some(32), Some(6), None].into_iter().enumerate() {
        let old = rig.board.picture();
        let board = rig.board.clone();
        let pictures = rig.bus.watch(Every::Message, move || board.picture());
        rig.draw(number);
        rig.flush(budget).unwrap();
        // For each chip: the page select at FDh, then the picture display register at 01h.
        let writes = rig.bus.writes();
        let pictures = pictures.take();
        let frame = number as u8 % 2;
        assert_eq!(
            writes[writes.len() - 4..],
            [[0xFD, 0x0B], [0x01, frame]].repeat(2)
        );
        assert!(
            pictures[..pictures.len() - 3]
                .iter()
                .all(|picture| *picture == old)
        );
        assert_eq!(
            rig.board.picture().pixel(11, 3),
            rig.display.pixel(11, 3).unwrap()
        );
    }
    assert_eq!(rig.bus.warnings(), []);
}

#[test]
fn a_chip_whose_picture_is_unchanged_is_left_alone() {
    let mut rig = started();
    rig.display.set_pixel(7, 0, 50);
    rig.display.flush().unwrap();
    assert_eq!(rig.traffic_beside(0).1, 0);
    assert_eq!(rig.board.picture().lit(), [(7, 0)]);
}

#[test]
fn what_is_drawn_between_two_flips_does_not_keep_the_second_back() {
    let mut rig = started();
    rig.display.fill(10);
    while rig.board.picture().is_dark() {
        rig.display.flush_step(6).unwrap();
    }
    assert_eq!(rig.board.picture().lit().len(), 24);
    rig.display.fill(20);
    rig.display.flush_step(6).unwrap();
    assert_eq!([0, 11].map(|x| rig.board.picture().pixel(x, 0)), [10, 10]);
    rig.steps(6).unwrap();
    assert_eq!([0, 11].map(|x| rig.board.picture().pixel(x, 0)), [20, 20]);
}

#[test]
fn under_a_cap_the_chip_that_gets_darker_flips_first() {
    for refreshes in [false, true] {
        let mut rig = started();
        let cap = Microamps::from_milliamps(40);
        rig.display
            .set_power_cap([Ohms::new::<20_000>(); 2], Some(cap));
        let chips = rig.board.chips().to_vec();
        let currents = rig
            .bus
            .watch(Every::Message, move || total_microamps(&chips));
        for first in [0, 6, 0, 6] {
            rig.display.clear();
            for (x, y) in (first..first + 6).flat_map(|x| (0..4).map(move |y| (x, y))) {
                rig.display.set_pixel(x, y, 255);
            }
            if refreshes {
                rig.display.refresh();
            }
            rig.display.flush().unwrap();
            assert_eq!(rig.board.picture().lit()[0], (first, 0));
        }
        let most = currents.take().into_iter().fold(0.0, f64::max);
        assert!((39_000.0..=40_000.0).contains(&most), "{most} µA");
    }
}
