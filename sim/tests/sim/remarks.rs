//! A setting that the simulator cannot show gets a remark, and no warning.

use is31fl_sim::{Description, Fault, RemarkKind};

use crate::chip_on_bus::ChipOnBus;

#[test]
fn a_setting_that_is_only_stored_gets_one_remark() {
    let sim = ChipOnBus::lit_3737b();
    sim.send("0F 00");
    sim.expect_remarks(&[]);
    sim.send("0F 07, 0F 06");
    assert_eq!(
        sim.bus.remarks()[0].to_string(),
        "IS31FL3737B at 0x50: sw_pull_up.resistor is stored, but its effect is not shown"
    );
    assert_eq!(sim.bus.take_remarks().len(), 1);
    sim.expect_remarks(&[]);
    sim.expect_warnings(&[]);
}

#[test]
fn what_a_variant_gives_no_role_gets_a_remark() {
    let bus = is31fl_sim::Bus::new();
    let text = "format = 1\nextends = \"is31fl3731\"\nremove = [\"blink\"]";
    let chip = bus.attach(Description::toml(text)).unwrap();
    let sim = ChipOnBus { bus, chip };
    sim.send("12 00, 13 01, FD 0B, 05 08, 0B 08");
    sim.expect_remarks(&[
        "blink is stored, but its effect is not shown",
        "display_option.blink is stored, but its effect is not shown",
        "gain_control.automatic is stored, but its effect is not shown",
    ]);
}

#[test]
fn a_blink_period_of_zero_is_a_guess() {
    let sim = ChipOnBus::lit_3731();
    sim.send("05 08");
    sim.wait_us(135_000);
    assert_eq!(sim.chip.brightness(1, 1), 200);
    sim.expect_remarks(&["what the LEDs do with this display_option.blink_period is a guess"]);
}

#[test]
fn an_led_test_finds_nothing_where_the_scaling_is_zero() {
    let sim = ChipOnBus::new("is31fl3742");
    sim.chip.set_fault(1, 1, Fault::Open);
    sim.chip.set_fault(1, 2, Fault::Open);
    sim.send("FE C5, FD 02, 00 00 FF, FE C5, FD 04, 01 01, 00 03");
    sim.wait_us(1000);
    assert_eq!(sim.read(0x03), [0b10]);
    sim.expect_remarks(&["the LED test has no current for LEDs with a scaling of zero"]);
}

#[test]
fn a_clock_has_one_leader_which_is_set_last() {
    use RemarkKind::{LeaderFirst, NoLeader, TwoLeaders};
    let leader = "00 41";
    let follower = "00 81";
    for (first, second, expected) in [
        (follower, leader, vec![]),
        (leader, follower, vec![(0x5F, LeaderFirst)]),
        (leader, leader, vec![(0x5F, TwoLeaders)]),
        (follower, "00 01", vec![(0x50, NoLeader)]),
    ] {
        let one = ChipOnBus::lit_3737b();
        let bus = one.bus.clone();
        let chip = bus.attach_at("is31fl3737b", 0x5F).unwrap();
        let other = ChipOnBus { bus, chip };
        one.send(first);
        other.send(&format!("FE C5, FD 03, {second}"));
        // Writing a role again changes nothing.
        one.send(first);
        let remarks = one.bus.remarks().into_iter();
        let remarks: Vec<_> = remarks
            .map(|remark| (remark.address.unwrap(), remark.kind))
            .collect();
        assert_eq!(remarks, expected);
        one.expect_warnings(&[]);
    }
}

#[test]
fn a_picture_on_a_chip_that_was_never_started_gets_a_remark_until_it_is() {
    let never = ["it has a picture but was never started, so it is dark; call `init` first"];
    for (chip, picture, start, sleep) in [
        (
            "is31fl3737b",
            "FE C5, FD 01, 00 C8",
            "FE C5, FD 03, 00 01",
            "00 00",
        ),
        ("is31fl3731", "FD 00, 24 C8, FD 0B, 01 00", "0A 01", "0A 00"),
        ("is31fl3218", "01 C8, 16 00", "00 01", "00 00"),
    ] {
        let sim = ChipOnBus::new(chip);
        sim.expect_remarks(&[]);
        sim.send(picture);
        sim.expect_remarks(&never);
        sim.send(start);
        sim.expect_remarks(&[]);
        sim.send(sleep);
        sim.expect_remarks(&[]);
        sim.chip.power_cycle();
        sim.send(picture);
        sim.expect_remarks(&never);
    }
}

#[test]
fn a_chip_that_runs_from_power_up_needs_no_start() {
    let sim = ChipOnBus::new("is31fl3728");
    sim.send("01 01, 0C 00");
    sim.expect_remarks(&[]);
}
