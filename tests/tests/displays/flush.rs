//! A flush costs the fewest bus bytes that any plan could.

use fastrand::Rng;
use is31fl_sim::Chip;
use is31fl_tests::Flavor;

use crate::driver::Call;
use crate::floor::{floor, greedy_cover};
use crate::subjects::{self, IS31FL3731, IS31FL3733, IS31FL3741A, Subject};
use crate::tester::{Tester, changed};

fn assert_frames_cost_the_floor(tester: &mut Tester, call: Call, max_write: usize, frames: usize) {
    let mut random = Rng::with_seed(frames as u64 ^ max_write as u64);
    let mut old = tester.plain(0);
    tester.show(&old);
    for number in 0..frames {
        tester.name_case((max_write, number));
        let new = changed(&old, [1, 50, 5, 80, 25, 100, 65][number % 7], &mut random);
        if number % 5 == 4 {
            tester.select_another_page();
        }
        let selected: Vec<_> = tester.chips().iter().map(Chip::page).collect();
        tester.draw(&new);
        let traffic = tester.run(call);

        let floor = floor(tester.subject, [&old, &new], &selected, max_write);
        let spare = if max_write > 256 {
            0
        } else {
            traffic.messages.len()
        };
        let cost = traffic.bus_bytes();
        assert!(
            (floor..=floor + spare).contains(&cost),
            "{}: {cost} for {floor}",
            tester.case
        );
        assert!(traffic.longest() <= max_write, "{}", tester.case);
        tester.assert_only_picture_written(&traffic);
        tester.assert_shows(&new);
        old = new;
    }
}

#[test]
fn every_frame_costs_the_floor() {
    for subject in subjects::single_buffered() {
        assert_frames_cost_the_floor(&mut Tester::started(subject), Call::Flush, usize::MAX, 70);
    }
}

#[test]
fn a_limit_on_messages_costs_at_most_a_byte_each_over_the_floor() {
    for subject in subjects::single_buffered() {
        let mut tester = Tester::started(subject);
        for max_write in [2, 3, 4, 5, 8, 17, 32, 1000] {
            assert_eq!(tester.rig.display.set_max_write(max_write), max_write);
            assert_frames_cost_the_floor(&mut tester, Call::Flush, max_write, 7);
        }
    }
}

#[test]
fn a_step_with_room_for_everything_costs_the_floor_on_one_chip() {
    for subject in subjects::single_buffered().filter(|subject| subject.parts.len() == 1) {
        let step = Call::Step(usize::MAX);
        assert_frames_cost_the_floor(&mut Tester::started(subject), step, usize::MAX, 28);
    }
}

#[test]
fn every_pattern_of_twelve_changes_fills_each_message_in_turn() {
    let mut tester = Tester::started(&IS31FL3731);
    tester.show(&tester.plain(1));
    for max_write in 3..=6 {
        tester.rig.display.set_max_write(max_write);
        for pattern in (1..1 << 12).step_by(2) {
            let changes: Vec<u8> = (0..12).filter(|x| pattern >> x & 1 == 1).collect();
            for x in changes.iter().copied().map(usize::from) {
                let old = tester.rig.display.pixel(x, 0).unwrap();
                tester.rig.display.set_pixel(x, 0, !old);
            }
            assert_eq!(
                tester.run(Call::Flush).bus_bytes(),
                greedy_cover(&changes, max_write - 1),
                "{changes:?} within {max_write}"
            );
        }
    }
}

/// The bus bytes of 100 frames, in each of which an LED changes with a chance of `percent`.
fn workload(subject: &'static Subject, percent: u32) -> usize {
    let mut tester = Tester::started(subject);
    let mut in_address_order: Vec<_> = (0..subject.pixels()).collect();
    in_address_order.sort_by_key(|&index| {
        let place = subject.place_of(index).unwrap();
        (place.page, place.address)
    });
    // Selects the picture's first page.
    let mut frame = tester.plain(0);
    for value in [1, 0] {
        frame[0] = value;
        tester.show(&frame);
    }

    let mut xorshift = 1_u32;
    let cost = |_| {
        for &index in &in_address_order {
            xorshift ^= xorshift << 13;
            xorshift ^= xorshift >> 17;
            xorshift ^= xorshift << 5;
            frame[index] += u8::from(xorshift % 100 < percent);
        }
        tester.show(&frame).bus_bytes()
    };
    (0..100).map(cost).sum()
}

#[test]
fn the_reference_workloads_cost_their_known_floors() {
    let costs = |subject| [1, 5, 25, 50, 100].map(|percent| workload(subject, percent));
    assert_eq!(costs(&IS31FL3731), [419, 2020, 8305, 12698, 14600]);
    assert_eq!(costs(&IS31FL3733), [548, 2628, 11064, 16899, 19400]);
    assert_eq!(costs(&IS31FL3741A), [1543, 5443, 20766, 31451, 36100]);
}

#[test]
fn a_picture_that_is_cleared_and_drawn_again_costs_nothing() {
    for subject in subjects::all() {
        let mut tester = Tester::started(subject);
        assert_eq!(tester.run(Call::Flush).messages, [], "{}", tester.case);
        let frame = tester.noise(&mut Rng::with_seed(1));
        tester.show(&frame);
        for call in [Call::Flush, Call::Step(6)] {
            tester.rig.display.clear();
            tester.draw(&frame);
            assert_eq!(tester.run(call).messages, [], "{}", tester.case);
        }
    }
}

#[test]
fn invalidate_makes_a_flush_mend_what_others_wrote() {
    for subject in subjects::single_buffered() {
        let mut tester = Tester::started(subject);
        let frame = tester.noise(&mut Rng::with_seed(2));
        tester.show(&frame);
        for place in (0..subject.pixels()).filter_map(|index| subject.place_of(index)) {
            tester.chips()[place.part].poke(place.page, place.address, 0x01);
        }
        tester.rig.display.invalidate();
        let traffic = tester.run(Call::Flush);
        tester.assert_only_picture_written(&traffic);
        tester.assert_shows(&frame);
    }
}

#[test]
fn the_limit_holds_for_init_and_restore_and_changes_no_byte_of_them() {
    for subject in subjects::all() {
        let mut tester = Tester::new(subject, Flavor::Blocking);
        let frame = tester.noise(&mut Rng::with_seed(3));
        let mut landings = |max_write| {
            tester.replace_display(Flavor::Blocking, max_write);
            tester.rig.display.set_max_write(max_write);
            [Call::Init, Call::Restore].map(|call| {
                let mut traffic = tester.run(call);
                assert!(traffic.longest() <= max_write, "{}", tester.case);
                tester.draw(&frame);
                traffic.landings.sort();
                traffic.landings
            })
        };
        let unlimited = landings(usize::MAX);
        for max_write in [2, 3, 7, 32] {
            assert_eq!(landings(max_write), unlimited, "{}", subject.name);
        }
    }
}

#[test]
fn a_limit_below_two_becomes_two() {
    let mut tester = Tester::started(&IS31FL3731);
    for asked in [0, 1] {
        assert_eq!(tester.rig.display.set_max_write(asked), 2);
        assert_eq!(tester.show(&tester.plain(asked as u8 + 1)).longest(), 2);
    }
}
