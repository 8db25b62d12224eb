//! The IS31FL3731C's registers and functions. Table numbers refer to its datasheet.

use is31fl::is31fl3731::*;

use super::*;

/// A driver on a recorder, with the function page selected.
fn chip() -> (Recorder, Chip3731<Recorder>) {
    let bus = Recorder::new();
    let mut chip = Chip3731::new(bus.clone(), Address::Gnd);
    chip.sleep().sends(&bus, "FD 0B, 0A 00");
    (bus, chip)
}

#[test]
fn table_1_addresses() {
    use Address::*;
    for (strap, address) in [(Gnd, 0x74), (Scl, 0x75), (Sda, 0x76), (Vcc, 0x77)] {
        let bus = Recorder::new();
        Chip3731::new(bus.clone(), strap).sleep().run().unwrap();
        assert_eq!(addressee(&bus), address);
    }
}

#[test]
fn table_2_pages() {
    let (bus, mut chip) = chip();
    assert_eq!(
        each(&bus, Frame::ALL, |v| chip
            .brightness(v)
            .set(Led::new(1, 1), 0xB5)
            .run()),
        "F1: FD 00, 24 B5; F2: FD 01, 24 B5; F3: FD 02, 24 B5; F4: FD 03, 24 B5; \
         F5: FD 04, 24 B5; F6: FD 05, 24 B5; F7: FD 06, 24 B5; F8: FD 07, 24 B5"
    );
}

#[test]
fn table_3_registers_and_reset_values() {
    let (bus, mut chip) = chip();
    macro_rules! read_and_write {
        ($($register:ident: $address:literal),*) => {$(
            chip.$register().write(|_| {}).sends(&bus, concat!($address, " 00"));
            bus.reply(&[0xA5]);
            let value = chip.$register().read().sends(&bus, concat!("read ", $address));
            assert_eq!(value.bits(), 0xA5);
        )*};
    }
    read_and_write!(
        configuration: "00", picture: "01", auto_play: "02", auto_play_timing: "03",
        display_option: "05", audio_modulation: "06", fade: "08", fade_control: "09", shutdown: "0A",
        gain_control: "0B", audio_rate: "0C"
    );
}

#[test]
fn table_8_configuration() {
    let (bus, mut chip) = chip();
    assert_eq!(
        each(&bus, DisplayMode::ALL, |v| chip
            .configuration()
            .write(|r| r.set_mode(v))
            .run()),
        "Picture: 00 00; AutoPlay: 00 08; AudioPlay: 00 10"
    );
    assert_eq!(
        Configuration::from_bits(0x18).mode(),
        DisplayMode::AudioPlay
    );
    chip.configuration()
        .write(|r| r.set_start_frame(Frame::F8))
        .sends(&bus, "00 07");
}

#[test]
fn table_9_show_frame_ends_an_animation() {
    let (bus, mut chip) = chip();
    bus.reply(&[0x0B]);
    chip.show_frame(Frame::F7)
        .sends(&bus, "01 06, read 00, 00 03");
}

#[test]
fn table_10_loops_and_length() {
    let (bus, mut chip) = chip();
    assert_eq!(
        each(&bus, LoopCount::ALL, |v| chip
            .auto_play()
            .write(|r| r.set_loops(v))
            .run()),
        "Endless: 02 00; One: 02 10; Two: 02 20; Three: 02 30; Four: 02 40; Five: 02 50; \
         Six: 02 60; Seven: 02 70"
    );
    assert_eq!(
        each(&bus, FrameCount::ALL, |v| chip
            .auto_play()
            .write(|r| r.set_length(v))
            .run()),
        "One: 02 01; Two: 02 02; Three: 02 03; Four: 02 04; Five: 02 05; Six: 02 06; \
         Seven: 02 07; Eight: 02 00"
    );
    let frames: Vec<_> = FrameCount::ALL.iter().map(|count| count.frames()).collect();
    assert_eq!(frames, [1, 2, 3, 4, 5, 6, 7, 8]);
}

#[test]
fn tables_10_and_11_example_animation() {
    let (bus, mut chip) = chip();
    chip.start_animation(Frame::F4, FrameCount::Three, LoopCount::Three, ms(253))
        .sends(&bus, "00 00, 02 33, 03 17, 00 0B");
    chip.start_animation(Frame::F1, FrameCount::Eight, LoopCount::Endless, ms(704))
        .sends(&bus, "00 00, 02 00, 03 00, 00 08");
}

#[test]
fn table_12_blinking_and_shared_brightness() {
    let (bus, mut chip) = chip();
    bus.reply(&[0x00]);
    chip.start_blinking(ms(1350)).sends(&bus, "read 05, 05 0D");
    chip.set_shared_brightness(true).sends(&bus, "05 2D");
    chip.stop_blinking().sends(&bus, "05 25");
}

#[test]
fn table_13_audio_modulation() {
    let (bus, mut chip) = chip();
    chip.set_audio_modulation(true).sends(&bus, "06 01");
    chip.set_audio_modulation(false).sends(&bus, "06 00");
}

#[test]
fn table_14_frame_state() {
    let (bus, mut chip) = chip();
    bus.reply(&[0x16, 0x07, 0x10, 0xEF]);
    let state = chip.take_interrupts().sends(&bus, "read 07");
    assert_eq!((state.finished(), state.frame()), (true, Frame::F7));
    let state = chip.frame_state().read().sends(&bus, "read 07");
    assert_eq!((state.finished(), state.frame()), (false, Frame::F8));
    assert!(chip.animation_finished().sends(&bus, "read 07"));
    assert!(!chip.animation_finished().sends(&bus, "read 07"));
}

#[test]
fn tables_15_and_16_fading() {
    let (bus, mut chip) = chip();
    chip.start_fading(ms(416), ms(56), ms(416))
        .sends(&bus, "08 44, 09 14");
    chip.start_fading(ms(3328), ms(7), ms(26))
        .sends(&bus, "08 70, 09 11");
    chip.stop_fading().sends(&bus, "09 01");
}

#[test]
fn table_17_sleep_and_wake() {
    let (bus, mut chip) = chip();
    chip.wake().sends(&bus, "0A 01");
    chip.sleep().sends(&bus, "0A 00");
}

#[test]
fn table_18_gain() {
    let (bus, mut chip) = chip();
    assert_eq!(
        each(&bus, AudioGain::ALL, |v| chip
            .gain_control()
            .write(|r| r.set_gain(v))
            .run()),
        "Db0: 0B 00; Db3: 0B 01; Db6: 0B 02; Db9: 0B 03; Db12: 0B 04; Db15: 0B 05; \
         Db18: 0B 06; Db21: 0B 07"
    );
    for gain in AudioGain::ALL {
        assert_eq!(format!("Db{}", gain.decibels()), format!("{gain:?}"));
    }
    chip.set_audio_gain(AudioGain::Db0).sends(&bus, "0B 00");
    assert_eq!(
        each(&bus, GainSpeed::ALL, |v| chip
            .set_automatic_gain(true, v)
            .run()),
        "Slow: 0B 08; Fast: 0B 18"
    );
    chip.set_audio_gain(AudioGain::Db9).sends(&bus, "0B 1B");
}

#[test]
fn table_19_audio_driven_frames() {
    let (bus, mut chip) = chip();
    chip.start_audio_frames(Duration::from_micros(644))
        .sends(&bus, "0C 0E, read 00, 00 10");
}

/// The bytes are QMK's.
#[test]
fn de_ghost() {
    let (bus, mut chip) = chip();
    chip.hazardous()
        .de_ghost()
        .write(|r| r.set_enabled(true))
        .sends(&bus, "C2 10");
}

#[test]
fn reset_shuts_down_then_writes_every_register_and_frame() {
    let (bus, mut chip) = chip();
    chip.reset().run().unwrap();
    let mut expected =
        "0A 00, 00 00, 01 00, 02 00, 03 00, 05 00, 06 00, 08 00, 09 00, 0B 00, 0C 00".to_owned();
    for plane in ["00 00*18", "12 00*18", "24 00*144"] {
        expected.extend((0..8).map(|page| format!(", FD 0{page}, {plane}")));
    }
    assert_eq!(joined(&bus), expected);
}

#[test]
fn a_duration_out_of_reach_sends_nothing() {
    let (bus, mut chip) = chip();
    let errors = [
        chip.start_animation(Frame::F1, FrameCount::Two, LoopCount::One, ms(800))
            .fails(&bus, ""),
        chip.start_blinking(ms(100)).fails(&bus, ""),
        chip.start_blinking(ms(2100)).fails(&bus, ""),
        // Only the last step's duration is wrong.
        chip.start_fading(ms(26), ms(900), ms(26)).fails(&bus, ""),
        chip.start_audio_frames(Duration::ZERO).fails(&bus, ""),
    ];
    assert!(
        errors
            .iter()
            .all(|error| matches!(error, Error::OutOfRange(_))),
        "{errors:?}"
    );
}
