//! With one chip absent, the others do as those of a whole board do.

use std::cell::RefCell;

use embedded_hal::i2c::{ErrorType, I2c, Operation};
use is31fl::{Error, LedDisplay};
use is31fl_sim::{Applied, Bus, BusError, Fault, block_on};
use is31fl_tests::{Hardware, Rig};

use crate::checks::{halves_microamps, is_bus_error};
use crate::{capped, halves, slow_pair, trio, twin_panels};

/// Runs a test on several boards, for each chip of them and each way of flushing.
macro_rules! on_each_board {
    ($test:ident) => {
        for budget in [None, Some(32), Some(9)] {
            for part in 0..2 {
                $test(halves::BOARD, halves::Display::new, part, budget);
                $test(capped::BOARD, capped::Display::new, part, budget);
                $test(slow_pair::BOARD, slow_pair::Display::new, part, budget);
                let flipping = |bus| twin_panels::Display::new(bus).double_buffered();
                $test(twin_panels::BOARD, flipping, part, budget);
            }
            (0..3).for_each(|part| $test(trio::BOARD, trio::Display::new, part, budget));
        }
    };
}

/// Flushes pictures on a `whole` board and on a `short` one, which lacks chip number `part`. The
/// other chips must show the same on both, and so must that chip once it is plugged in.
fn keeps_up<D: LedDisplay<BusError = BusError>>(
    [whole, short]: &mut [Rig<D>; 2],
    part: usize,
    budget: Option<usize>,
) {
    for number in 1..4 {
        whole.draw(number);
        short.draw(number);
        whole.flush(budget).unwrap();
        // The first failure ends a program's steps half-way, and may be a glitch to the cap.
        if number == 1 {
            assert!((0..2).all(|_| is_bus_error(short.flush(budget))));
        }
        short.bus.clear_log();
        assert!(is_bus_error(short.flush(budget)));
        assert_eq!(short.traffic_beside(part).1, 1);
        assert_eq!(short.pictures_beside(part), whole.pictures_beside(part));
    }
    short.board.chips()[part].plug_in();
    short.flush(budget).unwrap();
    assert_eq!(short.board.picture(), whole.board.picture());
    assert!(!short.board.chips()[part].picture().is_dark());

    short.bus.clear_log();
    short.flush(budget).unwrap();
    assert_eq!(short.bus.messages(), []);
    assert_eq!(short.bus.warnings(), []);
}

#[test]
fn a_chip_that_is_absent_at_the_start_is_started_once_it_answers() {
    fn test<D>(board: Hardware, new: impl Fn(Bus) -> D, part: usize, budget: Option<usize>)
    where
        D: LedDisplay<BusError = BusError>,
    {
        let [mut whole, mut short] = [(); 2].map(|()| Rig::new(board, &new));
        short.board.chips()[part].unplug();
        whole.init().unwrap();
        assert!(is_bus_error(short.init()));
        assert_eq!(
            short.traffic_beside(part),
            (whole.traffic_beside(part).0, 2)
        );
        keeps_up(&mut [whole, short], part, budget);
    }
    on_each_board!(test);
}

#[test]
fn a_chip_that_is_unplugged_later_is_refreshed_once_it_answers() {
    fn test<D>(board: Hardware, new: impl Fn(Bus) -> D, part: usize, budget: Option<usize>)
    where
        D: LedDisplay<BusError = BusError>,
    {
        let mut rigs = [(); 2].map(|()| Rig::started(board, &new));
        rigs[1].board.chips()[part].unplug();
        keeps_up(&mut rigs, part, budget);
    }
    on_each_board!(test);
}

#[test]
fn drawing_before_every_step_starves_neither_the_others_nor_the_retries() {
    let mut rig = Rig::started(capped::BOARD, capped::Display::new);
    let [left, right] = [0, 1].map(|part| rig.board.chips()[part].clone());
    left.unplug();
    let mut shown = Vec::new();
    for number in 0..400 {
        if number == 200 {
            left.plug_in();
        }
        rig.draw(number);
        let outcome = rig.display.flush_step(32);
        assert!(outcome.is_ok() || number < 200);
        assert!(rig.traffic_beside(0).1 <= 1 + usize::from(number == 0) || number >= 200);
        shown.push(right.picture());
    }
    shown.truncate(200);
    shown.dedup();
    assert!(shown.len() > 100, "{} pictures", shown.len());
    assert_eq!(left.picture().lit().len(), 48);
}

/// Notes the length of each write that fails, which the simulator's log cannot know.
struct Measured<'a>(Bus, &'a RefCell<Vec<usize>>);

impl ErrorType for Measured<'_> {
    type Error = BusError;
}

impl I2c for Measured<'_> {
    fn transaction(&mut self, address: u8, parts: &mut [Operation<'_>]) -> Result<(), BusError> {
        let result = self.0.transaction(address, parts);
        if let (Err(_), [Operation::Write(bytes), ..]) = (result, &parts) {
            self.1.borrow_mut().push(bytes.len());
        }
        result
    }
}

#[test]
fn a_retry_is_one_byte_to_one_register_on_a_chip_without_pages_too() {
    for part in 0..3 {
        let failed = RefCell::default();
        let mut rig = Rig::started(trio::BOARD, |bus| {
            trio::Display::new(Measured(bus, &failed))
        });
        rig.board.chips()[part].unplug();
        rig.draw(1);
        assert!((0..4).all(|_| is_bus_error(rig.display.flush())));
        assert_eq!(failed.take()[1..], [2, 2, 2, 2]);
    }
}

#[test]
fn the_caller_can_ask_which_chips_answer() {
    let mut rig = Rig::started(halves::BOARD, halves::Display::new);
    assert!(rig.display.answering().all());
    rig.board.chips()[1].unplug();
    rig.draw(1);
    assert!(is_bus_error(rig.display.flush()));
    let answering = rig.display.answering();
    assert_eq!(
        (answering.left, answering.right, answering.all()),
        (true, false, false)
    );

    rig.board.chips()[1].plug_in();
    rig.display.flush().unwrap();
    assert!(rig.display.answering().all());
}

#[test]
fn of_several_errors_the_first_comes_back() {
    let mut rig = Rig::started(halves::BOARD, halves::Display::new);
    rig.board.chips()[1].unplug();
    rig.draw(1);
    rig.bus.fail_after(0, Applied::Nothing);
    assert_eq!(rig.display.flush(), Err(Error::Bus(BusError::Injected)));
    assert_eq!(rig.traffic_beside(1).1, 2);
}

#[test]
fn a_reset_that_may_have_arrived_gets_its_wait_before_the_chip_is_written_again() {
    for messages in 0..4 {
        let mut rig = Rig::new(slow_pair::BOARD, slow_pair::Display::new);
        rig.bus.fail_after(messages, Applied::Everything);
        assert!(is_bus_error(rig.init()));
        rig.draw(1);
        rig.display.flush().unwrap();
        assert_eq!(rig.board.picture().lit().len(), 8);

        // 4Fh is the reset, and the description asks for 2 ms after it.
        let log = rig.bus.messages();
        let numbered = log.iter().enumerate();
        for (position, reset) in numbered.filter(|(_, message)| message.written[0] == 0x4F) {
            let mut later = log[position + 1..].iter();
            let next = later
                .find(|message| message.address == reset.address)
                .unwrap();
            assert!((next.time - reset.time).as_micros() >= 2000);
        }
    }
}

#[test]
fn white_balance_reaches_the_chips_that_answer_and_the_other_later() {
    mod pair {
        is31fl::device!("descriptions/scaled_pair.toml");
    }
    let board = Hardware::Board("descriptions/scaled_pair.toml");
    let mut rigs = [(); 2].map(|()| Rig::started(board, pair::Display::new));
    let [whole, short] = &mut rigs;
    short.board.chips()[0].unplug();
    whole.display.set_white_balance([255, 0, 128]).unwrap();
    assert!(is_bus_error(short.display.set_white_balance([255, 0, 128])));
    assert_eq!(short.traffic_beside(0), (whole.traffic_beside(0).0, 2));
    keeps_up(&mut rigs, 0, None);
}

#[test]
fn the_led_test_first_starts_a_chip_that_has_been_plugged_in() {
    let mut rig = Rig::new(halves::BOARD, halves::Display::new);
    let right = rig.board.chips()[1].clone();
    right.unplug();
    assert!(is_bus_error(rig.init()));
    assert!(is_bus_error(rig.display.test_leds(&mut rig.bus.delay())));
    right.plug_in();
    right.set_fault(2, 3, Fault::Open);
    let faults = rig.display.test_leds(&mut rig.bus.delay()).unwrap();
    assert_eq!(faults.len(), 1);
    assert_eq!(right.peek(3, 0x01), 100);
}

#[test]
fn a_chip_behind_a_stuck_bus_counts_under_the_cap_as_if_it_were_lit() {
    let mut rig = Rig::started(capped::BOARD, capped::Display::new);
    let light = |rig: &mut Rig<capped::Display<Bus>>, first: usize| {
        rig.display.clear();
        for (x, y) in (first..first + 4).flat_map(|x| (0..4).map(move |y| (x, y))) {
            rig.display.set_pixel(x, y, [255; 3]);
        }
    };
    light(&mut rig, 0);
    rig.display.flush().unwrap();
    light(&mut rig, 4);
    for _ in 0..5 {
        (0..8).for_each(|message| rig.bus.fail_after(message, Applied::Nothing));
        assert!(is_bus_error(rig.display.flush()));
        rig.bus.cancel_failures();
        assert!(halves_microamps(rig.board.chips()) <= 30_000.0);
    }
    rig.display.flush().unwrap();
    assert_eq!(rig.board.picture().lit()[0], (4, 0));
}

#[test]
fn async_sends_the_same() {
    let mut rig = Rig::new(halves::BOARD, halves::Display::new);
    let bus = Bus::new();
    let board = bus.attach_board(halves::FILE).unwrap();
    let mut display = halves::DisplayAsync::new(bus.clone());
    for chips in [rig.board.chips(), board.chips()] {
        chips[0].unplug();
    }
    assert_eq!(block_on(display.init(&mut bus.delay())), rig.init());
    display.fill([1, 2, 3]);
    rig.display.fill([1, 2, 3]);
    for step in 0..60 {
        if step == 20 {
            for chips in [rig.board.chips(), board.chips()] {
                chips[0].plug_in();
            }
        }
        assert_eq!(block_on(display.flush_step(32)), rig.display.flush_step(32));
    }
    assert_eq!(bus.messages(), rig.bus.messages());
    assert_eq!(board.picture().lit().len(), 32);
}
