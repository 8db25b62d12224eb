//! Which LEDs are lit, and how brightly.
//!
//! The tests check the runtime's pictures against this, so it shares no code with the runtime.

use is31fl_codegen::model::{Bars, Board, Color, Led, PlaneId, Role, Scan, Shape};

use super::Machine;
use super::fade::View;
use crate::Picture;

/// The settings that all LEDs share, looked up once for a whole picture.
pub struct Light<'a> {
    machine: &'a Machine,
    /// The plane of the brightness that shows, or `None` while every LED is dark.
    brightness: Option<PlaneId>,
    enable: Option<PlaneId>,
    scaling: Option<PlaneId>,
    /// The scans that are active, or `None` on a chip that always drives every LED.
    scanned: Option<Vec<&'a Scan>>,
    /// The SW line that the scan has stopped on.
    pub held_line: Option<u32>,
    frame: u16,
    brightness_frame: u16,
    /// The plane whose marked LEDs are in the dark half of a blink.
    blinked_off: Option<PlaneId>,
    /// What a fade and the audio level leave of the brightness, each out of 255.
    shares: [u8; 2],
    bars: Option<&'a Bars>,
}

impl Machine {
    /// Returns whether the chip has power, and is in neither hardware nor software shutdown.
    pub fn is_awake(&self) -> bool {
        let matrix = self.map.chip.matrix.as_ref();
        self.is_plugged
            && self.sdb_high
            && matrix.is_none_or(|matrix| self.applied.holds(&matrix.running))
    }

    pub fn light(&self) -> Light<'_> {
        let chip = &self.map.chip;
        let mut dimmers = chip.matrix.iter().flat_map(|matrix| &matrix.dimmers);
        let shining = self.is_awake() && dimmers.all(|&field| self.applied.field(field) != 0);
        let scans = chip.matrix.as_ref().map(|matrix| &matrix.scans);
        let View { frame, share } = self.view();
        let loudness = self.audio_level().filter(|_| self.is_modulated());
        let held_line = chip.matrix.as_ref().and_then(|matrix| matrix.held_line);
        let (brightness, enable) = self.visible_planes();
        Light {
            machine: self,
            brightness: brightness.filter(|&plane| shining && frame < chip.plane_count(plane)),
            enable,
            scaling: chip.plane_with(Role::Scaling),
            scanned: scans.filter(|scans| !scans.is_empty()).map(|scans| {
                let active = scans.iter().filter(|scan| self.applied.holds(&scan.when));
                active.collect()
            }),
            held_line: held_line
                .map(|field| self.applied.field(field))
                .filter(|&line| line != 0),
            frame,
            brightness_frame: self.brightness_frame(frame),
            blinked_off: self.blinked_off(),
            shares: [share, loudness.unwrap_or(u8::MAX)],
            bars: self.bars(),
        }
    }

    pub fn picture(&self, shape: &Shape) -> Picture {
        let light = self.light();
        Picture::mono(shape.cs.len(), shape.sw.len(), |x, y| {
            light.level(Led {
                sw: shape.sw[y],
                cs: shape.cs[x],
            })
        })
    }
}

/// Returns what a board shows, given a machine for each of its parts.
pub fn board_picture(board: &Board, machines: &[&Machine]) -> Picture {
    let lights: Vec<_> = machines.iter().map(|machine| machine.light()).collect();
    let pixels = board.pixels.iter().enumerate().map(|(pixel, wires)| {
        let level = |channel: usize| {
            let wire = board.wire(pixel, channel % board.channels());
            wire.map_or(0, |wire| lights[wire.part].level(wire.led))
        };
        (!wires.is_empty()).then(|| [0, 1, 2].map(level))
    });
    let places = board.places.iter();
    let positions = places.filter_map(|(&pixel, place)| Some((pixel, place.position?)));
    Picture {
        width: board.width.into(),
        height: board.height.into(),
        colored: board.color == Color::Rgb,
        pixels: pixels.collect(),
        positions: positions.collect(),
    }
}

impl Light<'_> {
    /// Returns the LED's duty out of 255, which is zero only if the LED is dark.
    pub fn level(&self, led: Led) -> u8 {
        let fine = self.fine_level(led);
        ((fine >> 8) as u8).max(u8::from(fine != 0))
    }

    /// Returns the LED's duty in 256ths of an 8-bit step, or zero if anything keeps the LED dark.
    pub fn fine_level(&self, led: Led) -> u16 {
        let Some(plane) = self.brightness else {
            return 0;
        };
        let powered = self.is_scanned(led)
            && self.is_enabled(led)
            && self.scaling(led) != Some(0)
            && !self.machine.faults.contains_key(&led);
        if !powered {
            return 0;
        }
        let applied = &self.machine.applied;
        let Some(steady) = applied.brightness(plane, self.brightness_frame, led) else {
            return 0;
        };
        if let Some(bars) = self.bars {
            return 0xFF00 * u16::from(self.is_in_bar(bars, led));
        } else if self.code(self.blinked_off, led) == Some(1) {
            return 0;
        }
        let breath = self.machine.breath_level(led);
        let level = breath.map_or(steady, |level| u16::from(level) << 8);
        // A chip of 8 bits dims in whole steps.
        let is_wide = self.machine.map.chip[plane].width.is_some();
        let mask = if is_wide { 0xFFFF } else { 0xFF00 };
        let dim = |level: u16, &share: &u8| match share {
            u8::MAX => level,
            _ => (u32::from(level) * u32::from(share) / 255) as u16 & mask,
        };
        self.shares.iter().fold(level, dim)
    }

    /// Returns whether the equaliser lights the LED. All bars have the same height, and stand on
    /// the last SW line that is scanned.
    fn is_in_bar(&self, bars: &Bars, led: Led) -> bool {
        let brightness = self.brightness.map(|plane| &self.machine.map.chip[plane]);
        let leds = brightness.into_iter().flat_map(|plane| plane.cells());
        let mut rows = 0;
        let mut below = 0;
        for (other, _) in leds {
            if other.cs == led.cs && self.is_scanned(other) {
                rows += 1;
                below += u32::from(other.sw > led.sw);
            }
        }
        let level = u32::from(self.machine.audio_level().unwrap_or(0));
        bars.cs.contains(&led.cs) && below < (level * rows + 127) / 255
    }

    pub fn is_scanned(&self, led: Led) -> bool {
        if let Some(line) = self.held_line {
            return line == u32::from(led.sw);
        }
        let scans = self.scanned.as_ref();
        scans.is_none_or(|scans| scans.iter().any(|scan| scan.shape.contains(led)))
    }

    /// Returns whether the LED's SW line is on at the same time as others.
    pub fn shares_its_sink(&self, led: Led) -> bool {
        let mut scans = self.scanned.iter().flatten();
        scans.any(|scan| scan.together && scan.shape.contains(led))
    }

    pub fn is_enabled(&self, led: Led) -> bool {
        self.code(self.enable, led) != Some(0) && self.switch(led) != Some(0)
    }

    /// Returns the LED's on/off field, on a chip that has one for each output.
    fn switch(&self, led: Led) -> Option<u32> {
        let matrix = self.machine.map.chip.matrix.as_ref()?;
        let field = matrix.switches?;
        let instance = matrix.shape.leds().position(|other| other == led)?;
        Some(self.machine.applied.field_in(field, instance as u16))
    }

    /// Returns the amount that the LED's code in the scaling plane stands for.
    pub fn scaling(&self, led: Led) -> Option<u8> {
        let code = self.code(self.scaling, led)?;
        Some(self.machine.map.chip.scaling_of(code))
    }

    /// Returns the LED's code in the visible frame of a plane.
    pub fn code(&self, plane: Option<PlaneId>, led: Led) -> Option<u8> {
        let plane = plane?;
        let last = self.machine.map.chip.plane_count(plane) - 1;
        self.machine.applied.led(plane, self.frame.min(last), led)
    }
}
