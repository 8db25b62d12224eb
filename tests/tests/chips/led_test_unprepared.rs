//! A chip that is not ready for its LED test gives the right result or an error, never no faults.

use is31fl::{Error, FaultKind, Led, ShutdownPin};
use is31fl_sim::{Applied, Bus, Fault};
use is31fl_tests::Rig;

use crate::rig;

/// What the test of a chip with one open LED says, straight after power-up.
macro_rules! before_init {
    ($chip:ident) => {{
        let Rig {
            bus,
            chip,
            mut display,
            ..
        } = rig!($chip);
        chip.power_cycle();
        chip.set_fault(2, 3, Fault::Open);
        // A reset leaves the driver as `new` does.
        display.chip().reset().unwrap();
        let result = display.test_leds(&mut bus.delay());
        assert_eq!(bus.warnings(), [], stringify!($chip));
        result.map(|faults| Vec::from_iter(faults.iter().map(|fault| (fault.kind, fault.led))))
    }};
}

#[test]
fn a_chip_at_its_power_on_values_finds_the_fault_or_refuses() {
    macro_rules! check {
        ($($finds:ident),*; $($refuses:ident),*) => {
            let open = vec![(FaultKind::Open, Led::new(2, 3))];
            $(assert_eq!(before_init!($finds), Ok(open.clone()), stringify!($finds));)*
            $(assert!(matches!(before_init!($refuses), Err(Error::Forbidden(_))), stringify!($refuses));)*
        };
    }
    // The second kind has a scaling, which is zero at power-on.
    check!(
        is31fl3719, is31fl3733, is31fl3733b, is31fl3736, is31fl3737, is31fl3737b;
        is31fl3729, is31fl3741, is31fl3741a, is31fl3742, is31fl3742a, is31fl3743a, is31fl3743b, is31fl3745,
        is31fl3746a
    );
}

fn enables(chip: &is31fl_sim::Chip) -> Vec<u8> {
    (0..0x18).map(|address| chip.peek(0, address)).collect()
}

#[test]
fn a_3737b_before_init_is_enabled_only_for_the_test() {
    use is31fl::is31fl3737b::{Address, Chip};
    let bus = Bus::new();
    let leds = bus.attach("is31fl3737b").unwrap();
    leds.set_fault(1, 1, Fault::Short);
    leds.set_fault(12, 12, Fault::Open);
    for failing in 0.. {
        let mut chip = Chip::new(bus.clone(), Address::Gnd);
        bus.clear_log();
        bus.fail_after(failing, Applied::Everything);
        let result = chip.test_leds(&mut bus.delay());
        if let Ok(faults) = result {
            assert_eq!((faults.len(), enables(&leds)), (2, vec![0; 0x18]));
            break;
        }
        // However far it came, the chip is left dark.
        assert_eq!(leds.peek(3, 0x00) & 1, 0, "message {failing}");
    }
}

#[test]
fn leds_that_the_program_has_disabled_one_by_one_stay_untested() {
    let Rig {
        bus,
        chip,
        mut display,
        ..
    } = rig!(is31fl3737b);
    chip.set_fault(1, 1, Fault::Open);
    chip.set_fault(2, 1, Fault::Open);
    let on_second_line = |led: Led| led.sw == 2;
    display.chip().enable().fill(false).unwrap();
    display.chip().enable().fill_with(on_second_line).unwrap();
    let before = enables(&chip);
    let faults = display.test_leds(&mut bus.delay()).unwrap();
    let found = Vec::from_iter(faults.iter().map(|fault| fault.led));
    assert_eq!((found, enables(&chip)), (vec![Led::new(2, 1)], before));
}

#[test]
fn with_sdb_low_the_test_is_refused() {
    macro_rules! check {
        ($($chip:ident),*) => {$(
            let Rig { bus, chip, mut display, .. } = rig!($chip);
            chip.set_fault(1, 1, Fault::Open);
            let mut sdb = ShutdownPin::new(chip.sdb());
            sdb.shut_down([&mut display]).unwrap();
            let result = display.test_leds(&mut bus.delay());
            assert!(matches!(result, Err(Error::Forbidden(_) | Error::ShutDown)), stringify!($chip));
            sdb.wake([&mut display], &mut bus.delay()).unwrap();
            assert_eq!(display.test_leds(&mut bus.delay()).unwrap().len(), 1);
        )*};
    }
    check!(
        is31fl3719,
        is31fl3733,
        is31fl3737b,
        is31fl3742,
        is31fl3743a,
        is31fl3743b
    );
}
