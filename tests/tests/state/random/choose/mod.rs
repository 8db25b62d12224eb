//! Random programs. They depend on the description alone, so any action can be left out of one.

mod chip;

use fastrand::Rng;
use is31fl::{ColorOrder, Led, Rotation};
use is31fl_codegen::model::PlaneId;
use is31fl_sim::Applied;

use super::calls::{Action, Call, Curve, Draw, Mishap, Rgb};
use super::oracle::{Oracle, Wanted};
use super::subject::Wiring;

pub struct Chooser {
    wiring: &'static Wiring,
    random: Rng,
}

impl Chooser {
    pub fn new(wiring: &'static Wiring, seed: u64) -> Self {
        Self {
            wiring,
            random: Rng::with_seed(seed),
        }
    }

    pub fn program(&mut self, len: usize, dropping: bool) -> Vec<Action> {
        let mut calls = vec![Call::Init];
        while calls.len() < len {
            calls.extend(self.calls());
        }
        let mut actions: Vec<_> = calls
            .into_iter()
            .map(|call| (call, self.mishap(dropping)))
            .collect();
        actions.extend(
            [Call::Sdb(true), Call::Cap(None), Call::Refresh, Call::Flush]
                .map(|call| (call, Mishap::None)),
        );
        actions
    }

    fn mishap(&mut self, dropping: bool) -> Mishap {
        let applied = [
            Applied::Nothing,
            Applied::Everything,
            Applied::Bytes(1 + self.up_to(40)),
        ];
        match self.random.u8(..100) {
            0..14 if dropping => Mishap::Dropped(1 + self.up_to(200)),
            0..28 => Mishap::BusError(self.up_to(100), self.one_of(&applied)),
            28..30 => Mishap::PowerLoss {
                part: self.part(),
                after_bytes: self.up_to(1000),
            },
            _ => Mishap::None,
        }
    }

    fn calls(&mut self) -> Vec<Call> {
        let part = self.part();
        let call = match self.random.u8(..100) {
            0..20 => Call::Draw(self.draw()),
            20..42 => self.flush(),
            42..62 => Call::Chip(part, self.chip_call(part)),
            62..66 => return vec![self.flush(), Call::Refresh, self.flush()],
            66..69 => {
                return vec![
                    Call::PowerLoss(part),
                    self.one_of(&[Call::Refresh, Call::Refresh, Call::Restore]),
                ];
            }
            69 => Call::PowerLoss(part),
            70..73 => Call::Refresh,
            73..75 => Call::Restore,
            75..77 => Call::Init,
            77 => Call::Invalidate,
            78..80 => Call::Gamma(self.one_of(&[
                None,
                Some(Curve::Steps32),
                Some(Curve::Steps256),
                Some(Curve::Falling),
            ])),
            80..82 => Call::Brightness(self.level().max(self.level())),
            82..84 => Call::Cap(self.cap()),
            84..86 => {
                let half = self.random.u64(..2);
                let [one, other] = [6 + half, 7 - half].map(|seed| Call::Draw(Draw::Frame(seed)));
                return vec![Call::Cap(self.cap()), one, Call::Flush, other, self.flush()];
            }
            86 => return vec![Call::Flush, Call::SupplyCurrent],
            87..89 => Call::MaxWrite(if self.random.bool() {
                usize::MAX
            } else {
                self.random.usize(..40)
            }),
            89..91 => Call::LendBus(self.random.usize(..8)),
            91 => {
                return [
                    vec![Call::Sdb(false)],
                    self.calls(),
                    self.calls(),
                    vec![Call::Sdb(true)],
                ]
                .concat();
            }
            92 => Call::Wait(self.up_to(3000) as u64),
            93..95 => Call::TestLeds,
            95..97 => {
                let [one, other, _] = self.rgb();
                let shares = [self.rgb(), [one, other, other]];
                Call::WhiteBalance(self.one_of(&shares))
            }
            97..99 => {
                let part = &self.wiring.parts[0];
                Call::StoreFrame(self.random.u16(..part.chip.plane_count(part.brightness)))
            }
            _ => return vec![Call::StreamFrame; self.random.usize(1..6)],
        };
        vec![call]
    }

    fn flush(&mut self) -> Call {
        match self.random.u8(..6) {
            0 => Call::Steps(self.random.usize(3..80)),
            1 | 2 => Call::Step(2 + self.up_to(400)),
            _ => Call::Flush,
        }
    }

    fn draw(&mut self) -> Draw {
        let side = self.wiring.width.max(self.wiring.height);
        let part = self.part();
        let is_deep = self.wiring.parts.iter().any(|part| part.is_deep());
        match self.random.u8(..20) {
            0..3 if is_deep => Draw::Pixel16(
                self.random.usize(..=self.wiring.width),
                self.random.usize(..=self.wiring.height),
                [(); 3].map(|()| self.up_to(0x1_0000) as u16),
            ),
            4 if is_deep => Draw::Led16(
                part,
                self.led(part, self.wiring.parts[part].brightness).0,
                self.random.u16(..),
            ),
            0..4 => Draw::Pixel(
                self.random.usize(..=self.wiring.width),
                self.random.usize(..=self.wiring.height),
                self.rgb(),
            ),
            4..6 => Draw::Led(
                part,
                self.led(part, self.wiring.parts[part].brightness).0,
                self.level(),
            ),
            6..8 => Draw::Fill(self.rgb()),
            8 => Draw::Clear,
            9..14 => Draw::Frame(self.random.u64(..8)),
            14 => Draw::TestPattern,
            15 | 16 => {
                let [x, y] = [(); 2].map(|()| self.up_to(side) as i32 - 2);
                let [width, height] = [(); 2].map(|()| self.random.u32(..=side as u32));
                Draw::Rectangle((x, y), (width, height), self.rgb())
            }
            17 => Draw::Rotation(self.one_of(&[
                Rotation::Deg0,
                Rotation::Deg90,
                Rotation::Deg180,
                Rotation::Deg270,
            ])),
            18 => Draw::Mirrored(self.random.bool()),
            _ => {
                use ColorOrder::{Bgr, Brg, Gbr, Grb, Rbg, Rgb};
                Draw::ColorOrder(self.one_of(&[Rgb, Rbg, Grb, Gbr, Brg, Bgr]))
            }
        }
    }

    /// A power cap or none: from nearly nothing to more than all LEDs take at the start-up
    /// settings.
    fn cap(&mut self) -> Option<u32> {
        if self.random.u8(..4) == 0
            || self
                .wiring
                .parts
                .iter()
                .any(|part| part.chip.current.is_none())
        {
            return None;
        }
        let mut oracle = Oracle::new(self.wiring);
        oracle.chips.iter_mut().for_each(Wanted::init);
        let dark = oracle.most_microamps(1.0);
        oracle.drawing.draw(Draw::Fill([255; 3]));
        let share = 1.5 * self.random.f64().powi(2);
        Some((dark + 100.0 + (oracle.most_microamps(1.0) - dark) * share) as u32)
    }

    /// An LED of a plane, and the number of LEDs from it to the plane's end.
    fn led(&mut self, part: usize, plane: PlaneId) -> (Led, usize) {
        let slots = &self.wiring.parts[part].slots[plane.0];
        let at = self.random.usize(..slots.len());
        (slots[at].led, slots.len() - at)
    }

    fn part(&mut self) -> usize {
        self.random.usize(..self.wiring.parts.len())
    }

    fn level(&mut self) -> u8 {
        let levels = [0, 255, self.random.u8(..), self.random.u8(..)];
        self.one_of(&levels)
    }

    fn rgb(&mut self) -> Rgb {
        [self.level(), self.level(), self.level()]
    }

    fn up_to(&mut self, end: usize) -> usize {
        is31fl_tests::up_to(&mut self.random, end)
    }

    fn one_of<T: Clone>(&mut self, choices: &[T]) -> T {
        self.random.choice(choices).unwrap().clone()
    }
}
