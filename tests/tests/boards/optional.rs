//! A part that is `optional` gives no error for being absent.

use fastrand::Rng;
use is31fl_sim::Every;
use is31fl_tests::Rig;

use crate::checks::{halves_microamps, is_bus_error};
use crate::{add_ons, lone_add_on, split};

#[test]
fn no_call_of_the_display_fails_for_it() {
    let mut whole = Rig::started(split::BOARD, split::Display::new);
    let mut rig = Rig::new(split::BOARD, split::Display::new);
    rig.board.chips()[1].unplug();
    rig.init().unwrap();
    for (number, budget) in [None, Some(32), Some(6)].into_iter().enumerate() {
        for each in [&mut whole, &mut rig] {
            each.draw(number);
            each.flush(budget).unwrap();
        }
        assert_eq!(rig.pictures_beside(1), whole.pictures_beside(1));
    }
    let mut delay = rig.bus.delay();
    let display = &mut rig.display;
    display.sleep().unwrap();
    display.wake().unwrap();
    display.restore(&mut delay).unwrap();
    assert!(display.test_leds(&mut delay).unwrap().is_empty());
    assert!(!display.answering().right);
    assert!(is_bus_error(display.right_chip().sleep()));

    rig.board.chips()[1].plug_in();
    rig.steps(32).unwrap();
    assert_eq!(rig.board.picture(), whole.board.picture());
}

#[test]
fn the_other_parts_still_do() {
    let mut rig = Rig::started(split::BOARD, split::Display::new);
    rig.board.chips().iter().for_each(|chip| chip.unplug());
    rig.draw(1);
    assert!((0..3).all(|_| is_bus_error(rig.display.flush())));
}

#[test]
fn steps_too_small_to_try_them_all_come_to_an_end_and_find_each() {
    let mut rig = Rig::new(add_ons::BOARD, add_ons::Display::new);
    rig.board.chips()[1..].iter().for_each(|chip| chip.unplug());
    rig.init().unwrap();
    rig.draw(1);
    (0..40).for_each(|_| rig.steps(6).unwrap());
    for (part, lit) in [(3, [0, 3].as_slice()), (1, &[0, 1, 3]), (2, &[0, 1, 2, 3])] {
        rig.board.chips()[part].plug_in();
        rig.steps(6).unwrap();
        let columns: Vec<_> = rig.board.picture().lit().iter().map(|&(x, _)| x).collect();
        assert_eq!(columns, lit);
    }
}

#[test]
fn a_boards_only_chip_can_be_optional() {
    let mut rig = Rig::new(lone_add_on::BOARD, lone_add_on::Display::new);
    rig.board.chips()[0].unplug();
    rig.init().unwrap();
    rig.draw(1);
    rig.display.flush().unwrap();
    assert!(!rig.display.answering().panel);
    rig.board.chips()[0].plug_in();
    rig.steps(32).unwrap();
    assert_eq!(rig.board.picture().lit().len(), 144);
    assert_eq!(rig.bus.warnings(), []);
}

#[test]
fn any_mix_of_plugging_drawing_and_steps_keeps_to_the_cap_and_comes_right() {
    for seed in 0..20 {
        let random = &mut Rng::with_seed(seed);
        let mut rigs = [(); 2].map(|()| Rig::started(split::BOARD, split::Display::new));
        let board = rigs[1].board.clone();
        let right = board.chips()[1].clone();
        let currents = rigs[1]
            .bus
            .watch(Every::Message, move || halves_microamps(board.chips()));
        for _ in 0..150 {
            let [whole, rig] = &mut rigs;
            match random.u8(..10) {
                0 => right.unplug(),
                // A loss of power that no message meets is for `refresh`.
                1 | 2 if !rig.display.answering().right => right.plug_in(),
                3..6 => {
                    let lit = [0..4, 4..8, 0..8, 3..5][random.usize(..4)].clone();
                    let color = [random.u8(..), 255, random.u8(..)];
                    for display in [&mut whole.display, &mut rig.display] {
                        display.clear();
                        (lit.clone().flat_map(|x| (0..4).map(move |y| (x, y))))
                            .for_each(|(x, y)| display.set_pixel(x, y, color));
                    }
                }
                6 => {
                    whole.display.flush().unwrap();
                    rig.display.flush().unwrap();
                    assert_eq!(
                        rig.pictures_beside(1),
                        whole.pictures_beside(1),
                        "seed {seed}"
                    );
                }
                _ => drop(rig.display.flush_step(random.usize(9..200)).unwrap()),
            }
        }
        let [whole, rig] = &mut rigs;
        rig.display.refresh();
        rig.display.flush().unwrap();
        right.plug_in();
        rig.steps(32).unwrap();
        whole.display.flush().unwrap();
        assert_eq!(rig.board.picture(), whole.board.picture(), "seed {seed}");
        let most = currents.take().into_iter().fold(0.0, f64::max);
        assert!(
            (29_000.0..=30_001.0).contains(&most),
            "seed {seed}: {most} µA"
        );
    }
}
