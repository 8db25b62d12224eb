//! From pixels to the chip's bits.

use fastrand::Rng;
use is31fl::{Led, is31fl3719, is31fl3728, is31fl3731, is31fl3737b, is31fl3742};
use is31fl_sim::Bus;

use crate::driver::Call;
use crate::floor::memory;
use crate::subjects::{self, FIVE, LAYOUTS};
use crate::tester::Tester;

/// Compares every address of the picture's blocks, holes included.
fn assert_memory_holds(tester: &Tester, frame: &[u8]) {
    let expected = memory(tester.subject, frame);
    for (index, part) in tester.subject.parts.iter().enumerate() {
        for (page, block) in part.blocks {
            for address in block.clone() {
                assert_eq!(
                    tester.chips()[index].peek(*page, address),
                    *expected.get(&(index, *page, address)).unwrap_or(&0),
                    "{}: {address:#04X}",
                    tester.case
                );
            }
        }
    }
}

#[test]
fn every_led_alone_lands_at_its_address_and_lights() {
    for subject in FIVE.into_iter().chain(LAYOUTS) {
        let mut tester = Tester::started(subject);
        let size = (tester.rig.display.width(), tester.rig.display.height());
        assert_eq!(size, (subject.width, subject.height), "{}", tester.case);
        for index in 0..subject.pixels() {
            let (x, y) = (index % subject.width, index / subject.width);
            tester.name_case((x, y));
            tester.rig.display.clear();
            tester.rig.display.set_pixel(x, y, 0xA5);
            tester.run(Call::Flush);

            let mut frame = tester.plain(0);
            frame[index] = 0xA5;
            assert_memory_holds(&tester, &frame);
            tester.assert_shows(&frame);
        }
    }
}

fn assert_reads_back(tester: &Tester, frame: &[u8]) {
    let subject = tester.subject;
    for (index, &value) in frame.iter().enumerate() {
        let read = tester
            .rig
            .display
            .pixel(index % subject.width, index / subject.width);
        assert_eq!(
            read,
            subject.level(index, value),
            "{}: {index}",
            tester.case
        );
    }
}

#[test]
fn a_whole_frame_is_packed_and_read_back() {
    for subject in subjects::single_buffered() {
        let mut tester = Tester::started(subject);
        let frame = tester.noise(&mut Rng::with_seed(20));
        tester.show(&frame);
        assert_reads_back(&tester, &frame);
        assert_memory_holds(&tester, &frame);
    }
}

#[test]
fn fill_and_clear_reach_every_led_and_nothing_else() {
    for subject in subjects::single_buffered() {
        let mut tester = Tester::started(subject);
        // An on/off LED is lit from 128 up.
        for value in [128, 127, 255, 0] {
            match value {
                0 => tester.rig.display.clear(),
                _ => tester.rig.display.fill(value),
            }
            assert_reads_back(&tester, &tester.plain(value));
            tester.run(Call::Flush);
            assert_memory_holds(&tester, &tester.plain(value));
        }
    }
}

#[test]
fn a_frame_of_the_wrong_length_is_refused_and_changes_nothing() {
    for subject in subjects::all() {
        let mut tester = Tester::started(subject);
        for length in [0, subject.pixels() - 1, subject.pixels() + 1] {
            assert!(tester.rig.display.set_frame(&vec![255; length]).is_err());
            assert_reads_back(&tester, &tester.plain(0));
        }
    }
}

#[test]
fn leds_are_addressed_by_their_lines_whatever_the_rotation() {
    macro_rules! check {
        ($chip:ident $(:: $layout:ident)?, $sw_lines:expr, $cs_lines:expr) => {
            let mut display = $chip$(::$layout)?::Display::new(Bus::new(), $chip::Address::Gnd);
            let lines = || (0..=32).chain([255]);
            for (sw, cs) in lines().flat_map(|sw| lines().map(move |cs| (sw, cs))) {
                let fitted = (1..=$sw_lines).contains(&sw) && (1..=$cs_lines).contains(&cs);
                display.set_rotation(is31fl::Rotation::Deg90);
                display.set_led(Led::new(sw, cs), 255);
                assert_eq!(display.led(Led::new(sw, cs)), fitted.then_some(255));

                display.set_rotation(is31fl::Rotation::Deg0);
                if fitted {
                    let (x, y) = (usize::from(cs - 1), usize::from(sw - 1));
                    assert_eq!(display.pixel(x, y), Some(255), "SW{sw} CS{cs}");
                    display.set_pixel(x, y, 0);
                }
            }
            // Nothing is left over from LEDs that do not exist.
            let mut pixels = (0..$sw_lines).flat_map(|y| (0..$cs_lines).map(move |x| (x, y)));
            assert!(pixels.all(|(x, y)| display.pixel(x, y) == Some(0)));
        };
    }
    check!(is31fl3719, 8, 16);
    check!(is31fl3719::matrix_15x9, 9, 15);
    check!(is31fl3728, 8, 8);
    check!(is31fl3728::matrix_7x9, 7, 9);
    check!(is31fl3728::matrix_6x10, 6, 10);
    check!(is31fl3728::matrix_5x11, 5, 11);
    check!(is31fl3731, 9, 16);
    check!(is31fl3737b, 12, 12);
    check!(is31fl3742, 6, 30);
}
