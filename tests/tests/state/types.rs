//! Constants, `const` constructors and traits that firmware relies on.

use std::sync::{LazyLock, Mutex};
use std::thread;

use is31fl::{ShutdownPin, is31fl3719, is31fl3731, is31fl3737b};
use is31fl_sim::{Bus, BusError, block_on};
use is31fl_tests::simulate;

use crate::random::SUBJECTS;
use crate::random::driver::generated::{mixed, synchronized};

#[test]
fn width_and_height_are_those_of_the_unrotated_display() {
    use is31fl::boards::framework16_led_matrix_9x34 as framework;
    const FRAME: [[u8; is31fl3731::WIDTH]; is31fl3731::HEIGHT] = [[0; 16]; 9];
    let mut display = is31fl3731::Display::new((), is31fl3731::Address::Gnd);
    assert_eq!(display.set_frame(FRAME.as_flattened()), Ok(()));
    assert_eq!((framework::WIDTH, framework::HEIGHT), (9, 34));

    for subject in &SUBJECTS {
        assert_eq!(
            subject.size,
            (subject.wiring().width, subject.wiring().height),
            "{subject}"
        );
    }
}

#[test]
fn a_program_s_own_width_and_height_win() {
    mod in_the_description {
        is31fl::device!("descriptions/own_width.toml");
    }
    mod beside_the_macro {
        is31fl::device!("descriptions/badge.toml");
        pub const HEIGHT: &str = "tall";
    }
    assert_eq!(in_the_description::WIDTH::from_bits(7).value(), 7);
    assert_eq!(in_the_description::HEIGHT, 1);
    assert_eq!(
        (beside_the_macro::WIDTH, beside_the_macro::HEIGHT),
        (5, "tall")
    );
}

static BUS: LazyLock<Bus> = LazyLock::new(Bus::new);

/// A peripheral that takes no setting up, so that a constant can hold it.
struct Peripheral;

impl is31fl::Bus for Peripheral {
    type Error = BusError;

    fn send(&mut self, target: u8, message: &[u8]) -> Result<(), BusError> {
        BUS.clone().send(target, message)
    }

    fn fetch(&mut self, target: u8, register: &[u8; 1], data: &mut [u8]) -> Result<(), BusError> {
        BUS.clone().fetch(target, register, data)
    }
}

#[test]
fn displays_of_several_chips_can_be_made_in_statics() {
    use is31fl3737b::Address::{Scl, Sda};
    use synchronized::Display;
    static AS_WIRED: Mutex<Display<Peripheral>> = Mutex::new(Display::new(Peripheral));
    static MOVED: Mutex<Display<Peripheral>> = match Display::with_addresses(Peripheral, Scl, Sda) {
        Ok(display) => Mutex::new(display),
        Err(_) => panic!("the addresses differ"),
    };
    static ALIKE: Result<Display<()>, (is31fl::OutOfRange, ())> =
        Display::with_addresses((), Scl, Scl);
    static ASYNC: mixed::DisplayAsync<()> = mixed::DisplayAsync::new(());
    assert!(ALIKE.is_err());
    assert_eq!(ASYNC.width(), 4);

    for (display, addresses) in [(&AS_WIRED, [0x50, 0x5F]), (&MOVED, [0x55, 0x5A])] {
        let board = BUS
            .attach_board_at("descriptions/synchronized.toml", &addresses)
            .unwrap();
        let mut display = display.lock().unwrap();
        display.init(&mut BUS.delay()).unwrap();
        display.set_pixel(1, 0, 200);
        display.flush().unwrap();
        assert_eq!(board.picture().rows(), [".#"]);
    }
    assert_eq!(BUS.warnings(), []);
}

#[test]
fn faults_can_be_logged_with_defmt() {
    fn loggable<T: defmt::Format>(value: T) -> T {
        value
    }
    let bus = Bus::new();
    let board = bus.attach_board("descriptions/synchronized.toml").unwrap();
    board.chips()[1].set_fault(1, 1, is31fl_sim::Fault::Short);
    let mut display = synchronized::Display::new(bus.clone());
    let mut delay = bus.delay();
    display.init(&mut delay).unwrap();
    assert_eq!(loggable(display.test_leds(&mut delay).unwrap()).len(), 1);
    assert_eq!(
        loggable(display.follower_chip().test_leds(&mut delay).unwrap()).len(),
        1
    );
}

#[test]
fn the_future_of_wake_async_can_move_to_another_thread() {
    let (bus, leds, i2c, mut delay) = simulate("is31fl3719");
    let mut display = is31fl3719::DisplayAsync::new(i2c, is31fl3719::Address::Gnd);
    let mut sdb = ShutdownPin::new(leds.sdb());
    block_on(display.init(&mut delay)).unwrap();
    sdb.shut_down([&mut display]).unwrap();

    let task = async {
        sdb.wake_async([&mut display], &mut delay).await.unwrap();
        display.set_pixel(2, 0, 50);
        display.flush().await.unwrap();
    };
    thread::scope(|scope| scope.spawn(|| block_on(task)).join().unwrap());
    assert_eq!(leds.brightness(1, 3), 50);
    assert_eq!(bus.warnings(), []);
}
