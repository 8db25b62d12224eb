//! The handle through which a test inspects one chip and injects faults into it.

use is31fl_codegen::model::{Led, Role};

use crate::machine::{Machine, Offset};
use crate::{Bus, Fault, Picture};

/// A simulated chip, which [`Bus::attach`] returns. All clones refer to the same chip.
///
/// No method of this type sends a message, adds to the log or causes a warning. SW and CS lines
/// count from 1, as the pins do.
///
/// # Panics
/// A method panics if it is given a page, an LED or a layout that the chip does not have, since
/// that is a mistake in the test.
#[derive(Clone, Debug)]
pub struct Chip {
    pub(crate) bus: Bus,
    /// The chip's position in `World::chips`.
    pub(crate) index: usize,
}

impl Chip {
    pub(crate) fn with_machine<T>(&self, action: impl FnOnce(&mut Machine) -> T) -> T {
        action(&mut self.bus.world().chips[self.index].machine)
    }

    /// Returns the chip's I2C address, or `None` if the chip is on SPI.
    pub fn address(&self) -> Option<u8> {
        self.with_machine(|machine| machine.address)
    }

    /// Returns the I2C bus that this chip is on. The buses of a board share one log and one clock.
    pub fn i2c(&self) -> Bus {
        self.bus.clone()
    }

    /// Holds the chip's audio input at a level. Zero is silence, and 255 is full scale at a gain of
    /// 0 dB.
    ///
    /// # Panics
    /// Panics if the chip's description has no `[audio]`.
    #[track_caller]
    pub fn set_audio_level(&self, level: u8) {
        let exists = self.with_machine(|machine| machine.map.chip.audio.is_some());
        assert!(exists, "{} has no audio input", self.name());
        self.with_machine(|machine| machine.audio_input = Some(level));
    }

    /// Returns what the LEDs show, in the shape that the chip has at power-on.
    ///
    /// The x axis follows the CS lines, and the y axis the SW lines. Each pixel holds the
    /// [`brightness`](Self::brightness) of its LED. A chip with no LEDs gives an empty picture.
    pub fn picture(&self) -> Picture {
        self.with_machine(|machine| match &machine.map.chip.matrix {
            Some(matrix) => machine.picture(&matrix.shape),
            None => Picture::mono(0, 0, |_, _| 0),
        })
    }

    /// Returns what the LEDs show, in the shape of the layout that the description calls `name`.
    #[track_caller]
    pub fn layout_picture(&self, name: &str) -> Picture {
        let map = self.with_machine(|machine| machine.map.clone());
        let names: Vec<_> = map
            .chip
            .layouts
            .iter()
            .map(|layout| layout.about.name.as_str())
            .collect();
        let Some(position) = names.iter().position(|&known| known == name) else {
            panic!("{} has no layout {name:?}, only {names:?}", self.name());
        };
        self.with_machine(|machine| machine.picture(&map.chip.layouts[position].shape))
    }

    /// Returns how brightly one LED is lit, from 0 to 255.
    ///
    /// The level starts from the LED's latched value in the visible frame. An on/off LED that is on
    /// counts as 255, and a breathing LED has the level that its pattern has reached. Blinking, a
    /// fade and the audio level then act on that value.
    ///
    /// The level is zero in shutdown, if the LED is disabled, faulty or not scanned, or if its
    /// scaling or the global current is zero. Other settings of the current do not change the
    /// level, but they show in [`supply_microamps`](Self::supply_microamps).
    #[track_caller]
    pub fn brightness(&self, sw: u8, cs: u8) -> u8 {
        let led = self.led(sw, cs);
        self.with_machine(|machine| machine.light().level(led))
    }

    /// Returns how brightly one LED is lit, in 256ths of a step of
    /// [`brightness`](Self::brightness).
    ///
    /// For the code 0xABC of a 12-bit LED, this method returns 0xABC0 and `brightness` returns
    /// 0xAB. For an LED that is lit at all, `brightness` returns at least 1.
    #[track_caller]
    pub fn brightness_16(&self, sw: u8, cs: u8) -> u16 {
        let led = self.led(sw, cs);
        self.with_machine(|machine| machine.light().fine_level(led))
    }

    /// Returns the number of the frame that the chip shows, counted from 0.
    pub fn visible_frame(&self) -> usize {
        self.with_machine(|machine| machine.visible_frame().into())
    }

    /// Returns the average supply current by the datasheet's formulas, or `None` if the description
    /// has no formulas.
    ///
    /// The result is the quiescent current plus the current of every lit LED. Where several SW
    /// lines are on together, each CS line draws the current of its brightest LED. In shutdown the
    /// result is the datasheet's shutdown current, if the description gives one.
    ///
    /// A chip that has no set resistor ignores `set_resistor_ohms`.
    pub fn supply_microamps(&self, set_resistor_ohms: u32) -> Option<f64> {
        self.with_machine(|machine| machine.supply_microamps(set_resistor_ohms))
    }

    /// Returns the selected page, or `None` if the chip has no pages. On SPI, the selected page is
    /// the one that the last command named.
    pub fn page(&self) -> Option<u8> {
        self.with_machine(|machine| machine.page)
    }

    /// Returns the byte that is stored at an address, even if it is write-only or still waits for a
    /// latch.
    ///
    /// `page` is a value of the page selector, or `None` for an address that needs no page. A
    /// reserved address holds zero.
    #[track_caller]
    pub fn peek(&self, page: impl Into<Option<u8>>, address: u8) -> u8 {
        let offset = self.offset(page.into(), address);
        self.with_machine(|machine| machine.written.bytes[offset])
    }

    /// Stores a byte at an address, even a read-only one. The byte takes effect at once, and
    /// triggers no reset, latch or LED test.
    ///
    /// `page` is a value of the page selector, or `None` for an address that needs no page.
    #[track_caller]
    pub fn poke(&self, page: impl Into<Option<u8>>, address: u8, value: u8) {
        let offset = self.offset(page.into(), address);
        self.with_machine(|machine| machine.poke(offset, value));
    }

    /// Gives an LED a fault, or repairs the LED if `fault` is `None`.
    ///
    /// The chip's own LED test finds the fault, provided that the test's preconditions hold and the
    /// driver waits for it to finish.
    #[track_caller]
    pub fn set_fault(&self, sw: u8, cs: u8, fault: impl Into<Option<Fault>>) {
        let led = self.led(sw, cs);
        let fault = fault.into();
        self.with_machine(|machine| match fault {
            Some(fault) => machine.faults.insert(led, fault),
            None => machine.faults.remove(&led),
        });
    }

    /// Cuts the chip's power and brings it back.
    ///
    /// Memory that is undefined at power-up holds new garbage, which is the same in every run. The
    /// faults of LEDs and the level of SDB are kept.
    pub fn power_cycle(&self) {
        self.with_machine(Machine::power_up);
    }

    /// Takes the chip off the bus and off its supply, so that it is dark and draws no current.
    ///
    /// On I2C, the chip's address is not acknowledged. On SPI, messages succeed and reads give
    /// zero.
    pub fn unplug(&self) {
        self.with_machine(Machine::unplug);
    }

    /// Brings an unplugged chip back, in the state that [`power_cycle`](Self::power_cycle) leaves.
    /// A chip that is already plugged in does not change.
    pub fn plug_in(&self) {
        self.with_machine(|machine| machine.is_plugged = true);
    }

    /// Puts the chip in a random state, such as an earlier program might have left.
    ///
    /// The chip may be on any page, locked or not, with any value in its fields and planes, except
    /// that its scan is never stopped on one line. The same seed gives the same state, and the same
    /// garbage afterwards.
    pub fn scramble(&self, seed: u64) {
        self.with_machine(|machine| machine.scramble(seed));
    }

    pub(crate) fn name(&self) -> String {
        self.with_machine(|machine| machine.map.chip.header.name.clone())
    }

    #[track_caller]
    fn offset(&self, page: Option<u8>, address: u8) -> Offset {
        let map = self.with_machine(|machine| machine.map.clone());
        let name = &map.chip.header.name;
        match (page, map.pages.first()) {
            (Some(_), None) => panic!("{name} has no pages; pass `None` as the page"),
            (Some(page), Some(_)) => assert!(
                map.pages.contains(&page),
                "{name} has no page {page}, only {:?}",
                map.pages
            ),
            (None, Some(&any_page)) => {
                let is_shared = map.resolve(Some(any_page), address) == Some(address.into());
                assert!(is_shared, "address {address:#04X} of {name} needs a page");
            }
            (None, None) => {}
        }
        map.resolve(page, address).expect("the page exists")
    }

    #[track_caller]
    fn led(&self, sw: u8, cs: u8) -> Led {
        let led = Led { sw, cs };
        let exists = self.with_machine(|machine| {
            let chip = &machine.map.chip;
            chip.plane_with(Role::Brightness)
                .is_some_and(|plane| chip[plane].cell(led).is_some())
        });
        assert!(exists, "{} has no LED at SW{sw}, CS{cs}", self.name());
        led
    }
}
