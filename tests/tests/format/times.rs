//! Times from a table, and from a count with a power of two.

use std::time::Duration;

use is31fl::Error;
use is31fl_tests::recorder::Recorder;

is31fl::device!("tests/format/times.toml");

const fn ms(milliseconds: u64) -> Duration {
    Duration::from_millis(milliseconds)
}

#[test]
fn an_exponent_doubles_what_the_other_bits_count() {
    for (count, exponent) in (0..16).flat_map(|count| (0..4).map(move |exponent| (count, exponent)))
    {
        let time = ms(260) * u32::from(count << exponent);
        assert_eq!(
            Pause::try_new(exponent << 4 | count).unwrap().duration(),
            time
        );
        assert_eq!(Pause::from_duration(time).unwrap().duration(), time);
    }
    let micros = |code| Tick::try_new(code).unwrap().duration().as_micros();
    assert_eq!(
        [0, 1, 2, 3, 4, 5, 6, 7].map(micros),
        [40, 80, 10, 20, 20, 40, 30, 60]
    );
    assert_eq!(
        Tick::from_duration(Duration::from_micros(40)).map(Tick::get),
        Ok(5)
    );
}

#[test]
fn a_duration_becomes_the_lowest_of_the_nearest_codes() {
    let code = |time| Pause::from_duration(ms(time)).map(Pause::get).ok();
    // 4.42 s is halfway between 8 × 520 ms and 9 × 520 ms, and the longest time is 31.2 s.
    assert_eq!(
        [0, 2080, 4419, 4420, 31_330, 31_331].map(code),
        [Some(0), Some(8), Some(0x18), Some(0x19), Some(0x3F), None]
    );
    assert!(Pause::from_duration(Duration::MAX).is_err());
}

#[test]
fn a_list_may_be_in_any_order_and_have_codes_that_are_no_times() {
    const SHORTEST: Result<Ramp, is31fl::OutOfRange> = Ramp::from_duration(Duration::ZERO);
    assert_eq!(SHORTEST.map(Ramp::get), Ok(7));
    let code = |time| Ramp::from_duration(ms(time)).map(Ramp::get).ok();
    assert_eq!(
        [130, 131, 1000, 4289, 4290].map(code),
        [Some(7), Some(0), Some(2), Some(4), None]
    );
    assert_eq!(Ramp::new::<7>().duration(), Duration::from_micros(100));
    assert_eq!(Ramp::new::<5>().duration(), Duration::ZERO);
    let error = Ramp::from_duration(ms(9000)).unwrap_err();
    assert_eq!(error.reason(), "Ramp goes from 100 µs to 4.16 s");
}

#[test]
fn a_sequence_converts_before_it_sends() {
    let bus = Recorder::new();
    let mut chip = Chip::new(bus.clone(), Address::Gnd);
    chip.breathe(ms(2000), ms(10_400)).unwrap();
    let refused = chip.breathe(ms(2000), ms(60_000));
    assert!(matches!(refused, Err(Error::OutOfRange(_))));
    assert_eq!(bus.take(), "02 30, 01 2A");
}
