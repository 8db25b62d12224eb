//! Makes a call on a rig, injects a mishap into it, and records what happened. It judges nothing.

use std::iter;
use std::sync::{Arc, OnceLock};

use embedded_hal::i2c::I2c;
use is31fl::{FrameStream, ShutdownPin};
use is31fl_codegen::model::{ByteOrder, PlaneId};
use is31fl_sim::{Bus, Chip, Every, Fault, Message, Picture, Warning, Watch};
use is31fl_tests::{Flavor, Rig, microamps, payload};

use super::calls::{Call, Mishap, Outcome};
use super::driver::{Context, Driver, RESISTOR};
use super::oracle::Settings;
use super::subject::{Part, Subject};

pub struct Runner {
    pub parts: &'static [Part],
    pub rig: Rig<Box<dyn Driver>>,
    pub context: Context,
}

/// What to sample during a call. Sampling is slow.
#[derive(Clone, Copy, Default)]
pub struct Sampling {
    /// The supply current after each byte.
    pub current: bool,
    /// A [`Look`] after each message.
    pub looks: bool,
}

/// What can be seen of a display from outside.
pub struct Look {
    pub picture: Picture,
    pub microamps: f64,
}

/// What happened during one call.
pub struct Record {
    pub outcome: Outcome,
    pub messages: Vec<Message>,
    pub landings: Vec<Landing>,
    pub warnings: Vec<Warning>,
    /// The chip that lost power during the call.
    pub lost: Option<usize>,
    /// Microamps at the start, and after each byte.
    pub currents: Vec<f64>,
    /// The display at the start, and after each message.
    pub looks: Vec<Look>,
}

/// A data byte as a chip took it.
#[derive(Debug)]
pub struct Landing {
    pub part: usize,
    pub page: Option<u8>,
    pub address: u8,
    pub value: u8,
    /// The driver saw its message succeed.
    pub confirmed: bool,
    pub ends_message: bool,
}

/// A measurement at the start of a call, and after each byte or message of it.
struct Samples<T> {
    first: T,
    later: Watch<T>,
}

impl<T: Send + 'static> Samples<T> {
    fn start(bus: &Bus, every: Every, measure: impl Fn() -> T + Send + 'static) -> Self {
        Self {
            first: measure(),
            later: bus.watch(every, measure),
        }
    }

    fn finish(self) -> Vec<T> {
        iter::once(self.first).chain(self.later.take()).collect()
    }
}

impl Runner {
    /// The chips are as some earlier program left them. Where no LED is fitted, nothing conducts.
    pub fn new(subject: &'static Subject, flavor: Flavor, seed: u64) -> Self {
        let parts = &subject.wiring().parts;
        let rig = Rig::attach(subject.hardware());
        rig.bus.set_yielding(true);
        let chips = rig.board.chips();
        for (chip, part) in chips.iter().zip(parts) {
            chip.scramble(seed);
            for slot in part.leds().iter().filter(|slot| slot.wire.is_none()) {
                chip.set_fault(slot.led.sw, slot.led.cs, Fault::Open);
            }
        }
        let pin = chips[1..]
            .iter()
            .fold(chips[0].sdb(), |pin, chip| pin.shared_with(chip));
        let context = Context {
            delay: rig.bus.delay(),
            sdb: ShutdownPin::new(pin),
            stream: FrameStream::new(),
            polls: usize::MAX,
            arguments: Vec::new(),
            codes: Default::default(),
        };
        let display = subject.driver(&rig.bus, chips, flavor);
        Self {
            parts,
            rig: rig.with_display(display),
            context,
        }
    }

    pub fn chips(&self) -> &[Chip] {
        self.rig.board.chips()
    }

    pub fn run(&mut self, call: &Call, mishap: Mishap, sampling: Sampling) -> Record {
        let bus = &self.rig.bus;
        let lost = Arc::new(OnceLock::new());
        let mut power_cut = None;
        self.context.polls = usize::MAX;
        match mishap {
            Mishap::None => {}
            Mishap::BusError(messages, applied) => bus.fail_after(messages, applied),
            Mishap::Dropped(polls) => self.context.polls = polls,
            Mishap::PowerLoss { part, after_bytes } => {
                let chip = self.chips()[part].clone();
                let lost = lost.clone();
                let mut bytes = 0..;
                power_cut = Some(bus.watch(Every::Byte, move || {
                    if bytes.next() == Some(after_bytes) {
                        chip.power_cycle();
                        lost.set(part).unwrap();
                    }
                }));
            }
        }
        let board = self.rig.board.clone();
        let pages = bus.watch(Every::Message, move || {
            board.chips().iter().map(Chip::page).collect()
        });
        let board = self.rig.board.clone();
        let current = move || microamps(board.chips(), RESISTOR.get());
        let currents = sampling
            .current
            .then(|| Samples::start(bus, Every::Byte, current));
        let board = self.rig.board.clone();
        let look = move || Look {
            picture: board.picture(),
            microamps: microamps(board.chips(), RESISTOR.get()),
        };
        let looks = sampling
            .looks
            .then(|| Samples::start(bus, Every::Message, look));

        let outcome = self.rig.display.call(call, &mut self.context);

        drop(power_cut);
        bus.cancel_failures();
        let messages = bus.messages();
        bus.clear_log();
        // Each message is pending once before it is sent and once after.
        let last_is_unseen = outcome.is_none()
            && self.context.polls.is_multiple_of(2)
            && messages.last().is_some_and(|last| last.time == bus.now());
        let seen = messages.len() - usize::from(last_is_unseen);
        Record {
            outcome,
            landings: self.landings(&messages, &pages.take(), seen),
            messages,
            warnings: bus.take_warnings(),
            lost: lost.get().copied(),
            currents: currents.map_or(Vec::new(), Samples::finish),
            looks: looks.map_or(Vec::new(), Samples::finish),
        }
    }

    /// The data bytes of `messages`. `pages` has each chip's page after each message, and the
    /// driver has seen the result of the first `seen`.
    fn landings(
        &self,
        messages: &[Message],
        pages: &[Vec<Option<u8>>],
        seen: usize,
    ) -> Vec<Landing> {
        let mut landings = Vec::new();
        for (number, (message, pages)) in messages.iter().zip(pages).enumerate() {
            let part = self.rig.board.part_at(message.address);
            let [first, data @ ..] = payload(message) else {
                continue;
            };
            if let Some(paging) = self.parts[part].chip.paging
                && (paging.select == *first
                    || paging.unlock.is_some_and(|unlock| unlock.address == *first))
            {
                continue;
            }
            let page = pages[part];
            let confirmed = number < seen && message.error.is_none();
            let bytes = (*first..=u8::MAX).zip(data);
            landings.extend(bytes.map(|(address, &value)| Landing {
                part,
                page,
                address,
                value,
                confirmed,
                ends_message: usize::from(address - first) + 1 == data.len(),
            }));
        }
        landings
    }

    /// Selects a page on each chip, as a program might with the bus that it borrowed.
    pub fn select_page(&mut self, choice: usize) {
        for (chip, Part { chip: model, .. }) in self.rig.board.chips().iter().zip(self.parts) {
            let (Some(paging), Some(address)) = (model.paging, chip.address()) else {
                continue;
            };
            let select = [paging.select, model.pages[choice % model.pages.len()].value];
            for message in paging
                .unlock
                .map(|unlock| [unlock.address, unlock.value])
                .into_iter()
                .chain([select])
            {
                // A chip in hardware shutdown may not answer.
                self.rig.bus.write(address, &message).ok();
            }
        }
        self.rig.bus.clear_log();
        self.rig.bus.take_warnings();
    }

    pub fn microamps(&self) -> f64 {
        microamps(self.chips(), RESISTOR.get())
    }

    /// What a chip's registers really hold.
    pub fn settings(&self, part: usize) -> Settings {
        let model = &self.parts[part].chip;
        Settings::from_fn(model, |id, instance| {
            let register = &model[id];
            let at = model.register_location(id, instance);
            let bytes = (0..register.size)
                .map(|offset| self.chips()[part].peek(at.page, at.address + offset));
            let append = |value: u32, byte| value << 8 | u32::from(byte);
            match register.byte_order {
                ByteOrder::Big => bytes.fold(0, append),
                ByteOrder::Little => bytes.rfold(0, append),
            }
        })
    }

    /// What one instance of a plane really holds. An on/off LED's brightness is 0 or 255.
    pub fn plane(&self, part: usize, plane: PlaneId, instance: u16) -> Vec<u16> {
        self.layer(part, plane, instance, 0)
    }

    /// What one instance of a plane really holds, in each of the places that an LED has.
    pub fn layers(&self, part: usize, plane: PlaneId, instance: u16) -> Vec<Vec<u16>> {
        let layers = 0..=self.parts[part].chip[plane].twins().len();
        layers
            .map(|layer| self.layer(part, plane, instance, layer))
            .collect()
    }

    fn layer(&self, part: usize, plane: PlaneId, instance: u16, layer: usize) -> Vec<u16> {
        let Part {
            chip,
            slots,
            brightness,
            ..
        } = &self.parts[part];
        let codes = slots[plane.0].iter().map(|slot| {
            let mut places = slot.cell.in_instance(instance).places(chip[plane].twins());
            let cell = places.nth(layer).unwrap();
            let page = chip.page_value(cell.page, instance);
            let code = cell.read(|address| self.chips()[part].peek(page, address));
            if plane == *brightness && cell.bits == 1 {
                code * 255
            } else {
                code
            }
        });
        codes.collect()
    }
}
