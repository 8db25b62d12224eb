//! What `init` leaves in a chip that held garbage.

use std::ops::RangeInclusive;

use is31fl_tests::Rig;

use crate::rig;

/// A page, addresses on it, and what each holds.
type Block = (Option<u8>, RangeInclusive<u8>, u8);

fn holds<D>(rig: Rig<D>, blocks: &[Block]) {
    assert!(rig.chip.picture().is_dark());
    for (page, addresses, expected) in blocks.iter().cloned() {
        for address in addresses {
            assert_eq!(
                rig.chip.peek(page, address),
                expected,
                "page {page:?}, {address:#04X}"
            );
        }
    }
}

fn one(page: impl Into<Option<u8>>, address: u8, value: u8) -> Block {
    (page.into(), address..=address, value)
}

#[test]
fn the_3733_family_has_its_leds_enabled() {
    let started = |enabled| {
        [
            (Some(0), 0x00..=0x17, enabled),
            one(3, 0x00, 0x01),
            one(3, 0x01, 0x80),
            (Some(3), 0x02..=0x0D, 0x00),
            (Some(3), 0x0F..=0x10, 0x00),
            one(None, 0xF0, 0x00),
        ]
    };
    holds(rig!(is31fl3733), &started(0xFF));
    holds(rig!(is31fl3733b), &started(0xFF));
    holds(rig!(is31fl3736), &started(0x55));
    holds(rig!(is31fl3736b), &started(0x55));
    holds(rig!(is31fl3737), &started(0x3F));
}

#[test]
fn the_3741_family_has_full_scaling_and_scans_its_own_lines() {
    let common = [
        (Some(2), 0x00..=0xB3, 0xFF),
        one(4, 0x01, 0x80),
        one(4, 0x02, 0x55),
    ];
    let nine_lines = [
        &common[..],
        &[(Some(3), 0x00..=0xAA, 0xFF), one(4, 0x00, 0x01)],
    ]
    .concat();
    holds(rig!(is31fl3741), &nine_lines);
    holds(
        rig!(is31fl3741a),
        &[&nine_lines[..], &[one(4, 0x36, 0x00)]].concat(),
    );
    holds(
        rig!(is31fl3742a),
        &[&common[..], &[one(4, 0x00, 0x31), one(4, 0x36, 0x00)]].concat(),
    );
}

#[test]
fn the_3743_family_has_full_scaling_and_scans_its_own_lines() {
    let started = |configuration, last_led| {
        [
            (Some(1), 0x01..=last_led, 0xFF),
            one(2, 0x00, configuration),
            one(2, 0x01, 0x80),
            one(2, 0x02, 0x33),
            (Some(2), 0x24..=0x25, 0x00),
        ]
    };
    holds(rig!(is31fl3743a), &started(0x01, 0xC6));
    holds(rig!(is31fl3743b), &started(0x09, 0xC6));
    holds(rig!(is31fl3745), &started(0x31, 0x90));
    holds(
        rig!(is31fl3746a),
        &[
            (Some(1), 0x01..=0x48, 0xFF),
            one(1, 0x50, 0x01),
            one(1, 0x51, 0x80),
        ],
    );
}

#[test]
fn the_3729_scales_each_column() {
    let started = |configuration, last_column| {
        [
            (None, 0x90..=last_column, 0xFF),
            one(None, 0xA0, configuration),
            one(None, 0xA1, 32),
            one(None, 0xB0, 0x33),
            one(None, 0xB2, 0x01),
        ]
    };
    holds(rig!(is31fl3729), &started(0x11, 0x9F));
    holds(rig!(is31fl3729::matrix_15x9), &started(0x01, 0x9E));
}

#[test]
fn the_3730_runs_at_full_pwm() {
    holds(
        rig!(is31fl3730),
        &[
            one(None, 0x00, 0x00),
            one(None, 0x0D, 0x00),
            one(None, 0x19, 0x80),
        ],
    );
}

#[test]
fn chips_without_a_matrix_have_their_outputs_on() {
    holds(
        rig!(is31fl3218),
        &[one(None, 0x00, 0x01), (None, 0x13..=0x15, 0x3F)],
    );
    let started = [
        one(None, 0x00, 0x01),
        (None, 0x26..=0x49, 0x01),
        one(None, 0x4A, 0x00),
    ];
    holds(rig!(is31fl3236), &started);
    holds(
        rig!(is31fl3236a),
        &[&started[..], &[one(None, 0x4B, 0x00)]].concat(),
    );
}

#[test]
fn the_snled27351_is_left_as_qmk_leaves_it() {
    let started = [
        (Some(0), 0x00..=0x17, 0xFF),
        (Some(1), 0x00..=0xBF, 0x00),
        one(3, 0x00, 0x01),
        one(3, 0x13, 0xAA),
        one(3, 0x14, 0x00),
        one(3, 0x15, 0x04),
        one(3, 0x16, 0xC0),
        one(3, 0x1A, 0x00),
        (Some(4), 0x00..=0x0B, 0xFF),
    ];
    holds(rig!(snled27351), &started);
    holds(rig!(snled27351::spi), &started);
}
