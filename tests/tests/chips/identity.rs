//! `check_identity` at an address that no strap gives.

use embedded_hal::i2c::{ErrorType, I2c, Operation};
use is31fl::{CustomAddress, Error};
use is31fl_sim::{Bus, BusError};

/// Sends everything to the address that the chip really has.
struct Translator(Bus, u8);

const TRANSLATED: u8 = 0x0C;

impl ErrorType for Translator {
    type Error = BusError;
}

impl I2c for Translator {
    fn transaction(&mut self, _: u8, operations: &mut [Operation<'_>]) -> Result<(), BusError> {
        self.0.transaction(self.1, operations)
    }
}

#[test]
fn a_chip_behind_an_address_translator_passes_its_identity_check() {
    macro_rules! check {
        ($chip:ident, $straps:expr, $first:ident) => {
            let custom = is31fl::$chip::Address::Custom(CustomAddress::new(TRANSLATED).unwrap());
            let check = |real: u8, address| {
                let bus = Bus::new();
                bus.attach_at(stringify!($chip), real).unwrap();
                is31fl::$chip::Chip::new(Translator(bus, real), address).check_identity()
            };
            for real in $straps.chain([TRANSLATED]) {
                assert_eq!(check(real, custom), Ok(()), "{real:#X}");
            }
            assert!(matches!(
                check(0x70, custom),
                Err(Error::WrongIdentity { found: 0xE0, .. })
            ));
            // A strap says which address the chip has.
            let other_strap = check($straps.last().unwrap(), is31fl::$chip::Address::$first);
            assert!(matches!(other_strap, Err(Error::WrongIdentity { .. })));
        };
    }
    check!(is31fl3742, (0x30..=0x33), Gnd);
    check!(is31fl3741a, (0x30..=0x33), Gnd);
    check!(is31fl3743a, (0x20..=0x2F), GndGnd);
}
