//! Each strap reaches the chip at its address.

use is31fl_sim::Bus;

/// `$addresses` is in the order of the straps.
macro_rules! check {
    ($chip:ident, [$($strap:ident),*], $addresses:expr) => {
        let straps = [$(is31fl::$chip::Address::$strap),*];
        let addresses: Vec<u8> = $addresses.into_iter().collect();
        assert_eq!(straps.len(), addresses.len());
        for (strap, address) in straps.into_iter().zip(addresses) {
            let bus = Bus::new();
            bus.attach_at(stringify!($chip), address).unwrap();
            let started = is31fl::$chip::Chip::new(bus.clone(), strap).init(&mut bus.delay());
            assert_eq!(started, Ok(()), "{} at {strap:?}", stringify!($chip));
        }
    };
}

macro_rules! one_pin {
    ($($chip:ident: $addresses:expr),* $(,)?) => {$(
        check!($chip, [Gnd, Scl, Sda, Vcc], $addresses);
    )*};
}

macro_rules! two_pins {
    ($($chip:ident: $first:expr),* $(,)?) => {$(
        check!(
            $chip,
            [
                GndGnd, GndScl, GndSda, GndVcc, SclGnd, SclScl, SclSda, SclVcc,
                SdaGnd, SdaScl, SdaSda, SdaVcc, VccGnd, VccScl, VccSda, VccVcc
            ],
            $first..$first + 16
        );
    )*};
}

#[test]
fn one_address_pin() {
    one_pin! {
        is31fl3737: [0x50, 0x55, 0x5A, 0x5F],
        is31fl3741: 0x30..=0x33,
        is31fl3741a: 0x30..=0x33,
        is31fl3742a: 0x30..=0x33,
        is31fl3729: 0x34..=0x37,
        is31fl3237: 0x34..=0x37,
        is31fl3738: [0x50, 0x55, 0x5A, 0x5F],
        is31fl3730: 0x60..=0x63,
        is31fl3190: 0x68..=0x6B,
        is31fl3193: 0x68..=0x6B,
        is31fl3195: 0x54..=0x57,
        is31fl3196: 0x64..=0x67,
        is31fl3197: 0x50..=0x53,
        is31fl3199: 0x64..=0x67,
        is31fl3206: 0x6C..=0x6F,
        is31fl3208: 0x6C..=0x6F,
        is31fl3209: 0x6C..=0x6F,
        is31fl3235: 0x3C..=0x3F,
        is31fl3235a: 0x3C..=0x3F,
        is31fl3236: 0x3C..=0x3F,
        is31fl3236a: 0x3C..=0x3F,
        snled27351: 0x74..=0x77,
    }
}

#[test]
fn two_address_pins() {
    two_pins! {
        is31fl3732: 0x50,
        is31fl3733: 0x50,
        is31fl3733b: 0x50,
        is31fl3736: 0x50,
        is31fl3736b: 0x50,
        is31fl3743a: 0x20,
        is31fl3745: 0x20,
        is31fl3746a: 0x60,
        is31fl3761: 0x30,
    }
}

#[test]
fn no_address_pin() {
    check!(is31fl3191, [Fixed], [0x68]);
    check!(is31fl3194, [Fixed], [0x53]);
    check!(is31fl3216, [Gnd], [0x74]);
    check!(is31fl3216a, [Gnd], [0x74]);
    check!(is31fl3218, [Fixed], [0x54]);
    check!(is31fl3293, [Gnd], [0x6C]);
}
