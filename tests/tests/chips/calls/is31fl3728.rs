//! The IS31FL3728's registers, in the order of its datasheet.

use is31fl::is31fl3728::*;

use super::*;

fn chip() -> (Recorder, Chip3728<Recorder>) {
    let bus = Recorder::new();
    (bus.clone(), Chip3728::new(bus, Address::Gnd))
}

#[test]
fn table_1_addresses() {
    use Address::*;
    for (strap, address) in [(Gnd, 0x60), (Scl, 0x61), (Sda, 0x62), (Vcc, 0x63)] {
        let bus = Recorder::new();
        Chip3728::new(bus.clone(), strap).sleep().run().unwrap();
        assert_eq!(addressee(&bus), address);
    }
}

#[test]
fn registers_and_reset_values() {
    let (bus, mut chip) = chip();
    chip.configuration().write(|_| {}).sends(&bus, "00 00");
    chip.update().trigger().sends(&bus, "0C 00");
    chip.lighting_effect().write(|_| {}).sends(&bus, "0D 00");
    chip.equalizer().write(|_| {}).sends(&bus, "0F 00");
}

#[test]
fn shapes() {
    let (bus, mut chip) = chip();
    assert_eq!(
        each(&bus, MatrixShape::ALL, |v| chip
            .configuration()
            .write(|r| r.set_shape(v))
            .run()),
        "Matrix8x8: 00 00; Matrix7x9: 00 01; Matrix6x10: 00 02; Matrix5x11: 00 03"
    );
}

#[test]
fn the_shutdown_bit_is_set_to_sleep() {
    let (bus, mut chip) = chip();
    chip.set_audio_modulation(true).sends(&bus, "00 04");
    chip.sleep().sends(&bus, "00 84");
    chip.wake().sends(&bus, "00 04");
    chip.set_audio_modulation(false).sends(&bus, "00 00");
}

#[test]
fn audio_gain() {
    let (bus, mut chip) = chip();
    assert_eq!(
        each(&bus, AudioGain::ALL, |v| chip.set_audio_gain(v).run()),
        "DbMinus6: 0D 70; Db0: 0D 00; Db3: 0D 10; Db6: 0D 20; Db9: 0D 30; Db12: 0D 40; \
         Db15: 0D 50; Db18: 0D 60"
    );
    let decibels: Vec<_> = AudioGain::ALL.iter().map(|gain| gain.decibels()).collect();
    assert_eq!(decibels, [-6, 0, 3, 6, 9, 12, 15, 18]);
}

#[test]
fn row_current() {
    let (bus, mut chip) = chip();
    assert_eq!(
        each(&bus, RowCurrent::ALL, |v| chip.set_row_current(v).run()),
        "Ma5: 0D 08; Ma10: 0D 09; Ma15: 0D 0A; Ma20: 0D 0B; Ma25: 0D 0C; Ma30: 0D 0D; \
         Ma35: 0D 0E; Ma40: 0D 00; Ma45: 0D 01; Ma50: 0D 02; Ma55: 0D 03; Ma60: 0D 04; \
         Ma65: 0D 05; Ma70: 0D 06; Ma75: 0D 07"
    );
    // Gain and current share a register that cannot be read.
    chip.set_audio_gain(AudioGain::Db6).sends(&bus, "0D 27");
    chip.set_row_current(RowCurrent::Ma10).sends(&bus, "0D 29");
}

#[test]
fn equalizer() {
    let (bus, mut chip) = chip();
    chip.set_equalizer(true).sends(&bus, "0F 40");
    chip.set_equalizer(false).sends(&bus, "0F 00");
}

#[test]
fn reset_writes_every_register_in_a_message_of_its_own() {
    let (bus, mut chip) = chip();
    chip.set_row_current(RowCurrent::Ma75).prepares(&bus);
    chip.reset().sends(
        &bus,
        "01 00, 02 00, 03 00, 04 00, 05 00, 06 00, 07 00, 08 00, 09 00, 0A 00, 0B 00, 0C 00, \
         0F 00, 0D 00, 00 00",
    );
    chip.set_audio_gain(AudioGain::Db3).sends(&bus, "0D 10");
}
