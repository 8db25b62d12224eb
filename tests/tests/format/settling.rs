//! A wait after the last write of `init`.

use is31fl::{Error, Progress};
use is31fl_sim::block_on;
use is31fl_tests::recorder::Recorder;

is31fl::device!("tests/format/settling.toml");

const START_UP: &str = "00 00, wait 50, 01 00 00 00 00, 00 01, wait 70000";

#[test]
fn every_start_up_ends_with_the_wait() {
    let mut bus = Recorder::new();
    Chip::new(bus.clone(), Address::Gnd).init(&mut bus).unwrap();
    assert_eq!(bus.take(), START_UP);
    block_on(DisplayAsync::new(bus.clone(), Address::Gnd).init(&mut bus)).unwrap();
    assert_eq!(bus.take(), START_UP);

    let mut display = Display::new(bus.clone(), Address::Gnd);
    display.init(&mut bus).unwrap();
    assert_eq!(bus.take(), START_UP);
    display.restore(&mut bus).unwrap();
    assert_eq!(bus.take(), START_UP);
}

#[test]
fn flushes_and_refreshes_do_not_wait() {
    let mut bus = Recorder::new();
    let mut display = Display::new(bus.clone(), Address::Gnd);
    display.init(&mut bus).unwrap();
    bus.take();
    display.set_pixel(1, 0, 9);
    display.flush().unwrap();
    display.refresh();
    display.flush().unwrap();
    assert_eq!(bus.take(), "02 09, 01 00 09 00 00, 00 01");
}

#[test]
fn steps_that_finish_a_start_up_do_not_skip_the_wait() {
    let mut bus = Recorder::new();
    let mut display = Display::new(bus.clone(), Address::Gnd);
    bus.fail_after(1);
    assert!(matches!(display.init(&mut bus), Err(Error::Bus(_))));
    bus.take();
    let mut steps = (0..9).map(|_| display.flush_step(4));
    let end = steps.find(|step| {
        !step
            .as_ref()
            .is_ok_and(|progress| *progress != Progress::Done)
    });
    assert_eq!(end, Some(Err(Error::StartupUnfinished)));
    assert_eq!(bus.take(), "01 00 00, 03 00 00, 00 01");

    display.restore(&mut bus).unwrap();
    assert_eq!(bus.take(), START_UP);
    assert_eq!(display.flush_step(4), Ok(Progress::Done));
}
