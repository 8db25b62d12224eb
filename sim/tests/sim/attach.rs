//! Descriptions by name, path and text.

use is31fl_sim::{AttachError, Bus, Description};

use crate::chip_on_bus::{ChipOnBus, SPI_CHIP};

#[test]
fn a_chip_from_text_needs_no_leds() {
    let text = "format = 1\nname = 'Tiny'\ni2c.addresses.gnd = 0x11\n\
                [register.level]\naddress = 4\nreset = 9\nfield.value.bits = '7:0'";
    let bus = Bus::new();
    let chip = bus.attach(Description::toml(text)).unwrap();
    assert_eq!((chip.address(), chip.picture().width()), (Some(0x11), 0));
    assert_eq!(ChipOnBus { bus, chip }.read(4), [9]);
}

#[test]
fn a_faulty_description_gives_its_report() {
    let report = |description: Description| Bus::new().attach(description).unwrap_err().to_string();
    assert!(report("is31fl373b".into()).contains("is31fl373b"));
    assert!(report("nowhere/chip.toml".into()).contains("nowhere/chip.toml"));
    assert!(report(Description::toml("format = 1\nnmae = 'x'")).contains("nmae"));
}

#[test]
fn bad_addresses_are_refused() {
    let ChipOnBus { bus, .. } = ChipOnBus::new("is31fl3737b");
    let refusal = |chip, address| bus.attach_at(chip, address).unwrap_err().to_string();
    assert_eq!(refusal("is31fl3742", 0x50), "another chip is at 0x50");
    assert_eq!(
        refusal("is31fl3731", 0xE8),
        "0xE8 is an 8-bit address; the 7-bit one is 0x74"
    );
    assert_eq!(
        refusal(SPI_CHIP, 0x10),
        "SPI test chip is on SPI and takes no address"
    );
    let not_a_board = AttachError::NotABoard("IS31FL3742".to_owned());
    assert_eq!(bus.attach_board("is31fl3742").unwrap_err(), not_a_board);
}
