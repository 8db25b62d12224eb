//! Each case in refused/ with its mistake mended, which shows that it has no other.

use is31fl_tests::recorder::Recorder;

#[test]
fn write_a_read_only_register() {
    use is31fl::is31fl3737b::*;
    let mut chip = Chip::new(Recorder::new(), Address::Gnd);
    chip.interrupt_mask().write(|_| {}).unwrap();
}

#[test]
fn read_a_write_only_register() {
    use is31fl::is31fl3737b::*;
    let mut chip = Chip::new(Recorder::new(), Address::Gnd);
    chip.interrupt_status().read().unwrap();
}

#[test]
fn another_fields_enum() {
    use is31fl::is31fl3742::*;
    let mut chip = Chip::new(Recorder::new(), Address::Gnd);
    chip.pull().write(|r| r.set_sw_down(SwPull::None)).unwrap();
}

#[test]
fn an_integer_for_an_enum() {
    use is31fl::is31fl3737b::*;
    let mut chip = Chip::new(Recorder::new(), Address::Gnd);
    chip.configuration()
        .write(|r| r.set_pwm_frequency(PwmFrequency::Hz26700))
        .unwrap();
}

#[test]
fn a_ninth_frame() {
    use is31fl::is31fl3731::*;
    let mut chip = Chip::new(Recorder::new(), Address::Gnd);
    chip.show_frame(Frame::F8).unwrap();
}

#[test]
fn read_the_reset_register() {
    use is31fl::is31fl3737b::*;
    let mut chip = Chip::new(Recorder::new(), Address::Gnd);
    chip.software_reset().trigger().unwrap();
}

#[test]
fn trigger_a_setting() {
    use is31fl::is31fl3728::*;
    let mut chip = Chip::new(Recorder::new(), Address::Gnd);
    chip.update().trigger().unwrap();
}

#[test]
fn a_hazardous_register_the_ordinary_way() {
    use is31fl::is31fl3737b::*;
    let mut chip = Chip::new(Recorder::new(), Address::Gnd);
    chip.hazardous().test_mode().write(|_| {}).unwrap();
}

#[test]
fn a_register_that_the_chip_lacks() {
    use is31fl::is31fl3728::*;
    let mut chip = Chip::new(Recorder::new(), Address::Gnd);
    chip.lighting_effect().write(|_| {}).unwrap();
}

#[test]
fn write_a_read_only_plane() {
    use is31fl::is31fl3737b::*;
    let mut chip = Chip::new(Recorder::new(), Address::Gnd);
    chip.enable().fill(true).unwrap();
}

#[test]
fn one_led_of_a_packed_plane() {
    use is31fl::is31fl3737b::*;
    let mut chip = Chip::new(Recorder::new(), Address::Gnd);
    chip.enable()
        .with_copy(&mut is31fl::PlaneCopy::filled(false))
        .set(is31fl::Led::new(1, 1), true)
        .unwrap();
}

#[test]
fn set_a_read_only_field() {
    use is31fl_tests::gadget::*;
    let mut chip = Chip::new(Recorder::new(), Address::Only);
    chip.mixed().write(|r| r.set_secret(true)).unwrap();
}

#[test]
fn modify_a_register_whose_read_clears() {
    use is31fl_tests::gadget::*;
    let mut chip = Chip::new(Recorder::new(), Address::Only);
    chip.counter().write(|r| r.set_enabled(true)).unwrap();
}

#[test]
fn another_chips_enum() {
    use is31fl::is31fl3719::*;
    let mut chip = Chip::new(Recorder::new(), Address::Gnd);
    chip.pull().write(|r| r.set_sw_down(SwPull::Gnd)).unwrap();
}

#[test]
fn an_unchecked_integer() {
    use is31fl::is31fl3719::*;
    let mut chip = Chip::new(Recorder::new(), Address::Gnd);
    chip.global_current()
        .write(|r| r.set_level(GlobalCurrentLevel::new::<127>()))
        .unwrap();
}

#[test]
fn through_registers() {
    use is31fl::is31fl3737b::*;
    let mut registers = Registers::new(Recorder::new(), Address::Gnd);
    let mut copy = Configuration::default();
    registers
        .configuration()
        .with_copy(&mut copy)
        .modify(|r| r.set_pwm_frequency(PwmFrequency::Hz26700))
        .unwrap();
    registers.interrupt_mask().write(|_| {}).unwrap();
    registers.interrupt_status().read().unwrap();
    registers.breath_update().trigger().unwrap();
    registers.hazardous().test_mode().write(|_| {}).unwrap();
    registers.enable().fill(true).unwrap();
    registers
        .enable()
        .with_copy(&mut is31fl::PlaneCopy::filled(false))
        .set(is31fl::Led::new(1, 1), true)
        .unwrap();
}
