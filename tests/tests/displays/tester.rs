//! A rig whose every call is checked against what the datasheets say of the display's memory.

use embedded_hal::i2c::I2c;
use fastrand::Rng;
use is31fl::Progress;
use is31fl_sim::{Chip, Every, Message, Picture, Watch};
use is31fl_tests::{Flavor, Rig, payload};

use crate::driver::{Call, Driver, Outcome};
use crate::subjects::{Page, Subject};

pub struct Tester {
    pub subject: &'static Subject,
    pub rig: Rig<Box<dyn Driver>>,
    /// The display and the case under test, which every failed assertion names.
    pub case: String,
    /// Each chip's page after each message.
    pages: Watch<Vec<Page>>,
    /// The chips of a board that have failed since the last finished flush, and so get their
    /// settings again.
    refreshed: Vec<usize>,
    /// Whether the last call reported that it was done.
    is_finished: bool,
}

/// A data byte as a chip took it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Landing {
    pub part: usize,
    pub page: Page,
    pub address: u8,
    pub value: u8,
}

/// What a call put on the bus.
#[derive(Debug, Default, PartialEq)]
pub struct Traffic {
    pub messages: Vec<Message>,
    /// The data bytes, without those that change pages.
    pub landings: Vec<Landing>,
}

impl Traffic {
    pub fn extend(&mut self, later: Self) {
        self.messages.extend(later.messages);
        self.landings.extend(later.landings);
    }

    pub fn bus_bytes(&self) -> usize {
        self.messages.iter().map(|message| message.bus_bytes).sum()
    }

    /// The longest write, register address included.
    pub fn longest(&self) -> usize {
        let lengths = self.messages.iter().map(|message| payload(message).len());
        lengths.max().unwrap_or(0)
    }
}

impl Tester {
    /// Chips that have just been powered up, and a display that has sent nothing.
    pub fn new(subject: &'static Subject, flavor: Flavor) -> Self {
        let rig = Rig::attach(subject.hardware);
        rig.bus.set_yielding(true);
        let chips = rig.board.chips().to_vec();
        let display = (subject.new)(&rig.bus, &chips, flavor);
        Self {
            subject,
            case: subject.name.to_owned(),
            pages: rig.bus.watch(Every::Message, move || {
                chips.iter().map(Chip::page).collect()
            }),
            rig: rig.with_display(display),
            refreshed: Vec::new(),
            is_finished: false,
        }
    }

    pub fn chips(&self) -> &[Chip] {
        self.rig.board.chips()
    }

    /// A blocking display after `init`.
    pub fn started(subject: &'static Subject) -> Self {
        let mut tester = Self::new(subject, Flavor::Blocking);
        tester.run(Call::Init);
        tester
    }

    /// Begins another case: a new display, on the chips as they are.
    pub fn replace_display(&mut self, flavor: Flavor, case: impl std::fmt::Debug) {
        self.rig.display = (self.subject.new)(&self.rig.bus, self.chips(), flavor);
        self.name_case(case);
    }

    pub fn name_case(&mut self, case: impl std::fmt::Debug) {
        self.case = format!("{}, {case:?}", self.subject.name);
    }

    pub fn draw(&mut self, frame: &[u8]) {
        self.rig.display.set_frame(frame).unwrap();
    }

    /// Makes a call, and drops it if it needs more `polls`. The chips must find nothing amiss.
    #[track_caller]
    pub fn attempt(&mut self, call: Call, polls: usize) -> (Option<Outcome>, Traffic) {
        let outcome = self
            .rig
            .display
            .call(call, &mut self.rig.bus.delay(), polls);
        assert_eq!(self.rig.bus.take_warnings(), [], "{}: {call:?}", self.case);
        let traffic = self.take_traffic();
        if std::mem::replace(&mut self.is_finished, outcome == Some(Ok(Progress::Done))) {
            self.refreshed.clear();
        }
        if self.chips().len() > 1 {
            for message in &traffic.messages {
                if message.error.is_some() {
                    self.refreshed.push(self.rig.board.part_at(message.address));
                }
            }
        }
        if let Call::Step(budget) = call {
            assert!(traffic.bus_bytes() <= budget, "{}: {traffic:?}", self.case);
        }
        (outcome, traffic)
    }

    /// Makes a call that must succeed.
    #[track_caller]
    pub fn advance(&mut self, call: Call) -> (Progress, Traffic) {
        match self.attempt(call, usize::MAX) {
            (Some(Ok(progress)), traffic) => (progress, traffic),
            (outcome, _) => panic!("{}: {call:?} gave {outcome:?}", self.case),
        }
    }

    /// Repeats a call until it is done.
    #[track_caller]
    pub fn run(&mut self, call: Call) -> Traffic {
        let (mut progress, mut traffic) = self.advance(call);
        while !progress.is_done() {
            let (next, step) = self.advance(call);
            assert_ne!(step.messages, [], "{}: no more remained", self.case);
            assert!(traffic.messages.len() < 5000, "{}: endless", self.case);
            traffic.extend(step);
            progress = next;
        }
        traffic
    }

    #[track_caller]
    pub fn show(&mut self, frame: &[u8]) -> Traffic {
        self.draw(frame);
        self.run(Call::Flush)
    }

    /// Leaves each chip that has a page selector on page 2, where none keeps its picture.
    pub fn select_another_page(&mut self) {
        self.rig.display.lend_bus();
        for (chip, part) in self.rig.board.chips().iter().zip(self.subject.parts) {
            let messages = [[0xFE, 0xC5], [0xFD, 2]];
            for message in &messages[2 - part.select_cost / 3..] {
                self.rig
                    .bus
                    .write(chip.address().unwrap(), message)
                    .unwrap();
            }
        }
        self.take_traffic();
    }

    fn take_traffic(&mut self) -> Traffic {
        let messages = self.rig.bus.messages();
        self.rig.bus.clear_log();
        let mut landings = Vec::new();
        for (message, pages) in messages.iter().zip(self.pages.take()) {
            let part = self.rig.board.part_at(message.address);
            // FDh selects a page, and FEh unlocks that.
            if let [register @ ..0xFD | register @ 0xFF, data @ ..] = payload(message) {
                let bytes = (*register..=0xFF).zip(data);
                landings.extend(bytes.map(|(address, &value)| Landing {
                    part,
                    page: pages[part],
                    address,
                    value,
                }));
            }
        }
        Traffic { messages, landings }
    }

    pub fn picture(&self) -> Picture {
        self.rig.board.picture()
    }

    /// What the LEDs show when they show `frame`.
    pub fn picture_of(&self, frame: &[u8]) -> Picture {
        Picture::mono(self.subject.width, self.subject.height, |x, y| {
            let index = y * self.subject.width + x;
            self.subject.level(index, frame[index]).unwrap_or(0)
        })
    }

    #[track_caller]
    pub fn assert_shows(&self, frame: &[u8]) {
        assert_eq!(self.picture(), self.picture_of(frame), "{}", self.case);
    }

    #[track_caller]
    pub fn assert_only_picture_written(&self, traffic: &Traffic) {
        let landings = traffic.landings.iter();
        for landing in landings.filter(|landing| !self.refreshed.contains(&landing.part)) {
            let part = &self.subject.parts[landing.part];
            let allowed = part.shows(landing.page, landing.address);
            assert!(allowed, "{}: {landing:02X?}", self.case);
        }
    }

    /// A frame with `value` in every pixel.
    pub fn plain(&self, value: u8) -> Vec<u8> {
        vec![value; self.subject.pixels()]
    }

    /// A frame of random pixels.
    pub fn noise(&self, random: &mut Rng) -> Vec<u8> {
        changed(&self.plain(0), 100, random)
    }
}

/// `frame` with about `percent` of its pixels given a random value.
pub fn changed(frame: &[u8], percent: u8, random: &mut Rng) -> Vec<u8> {
    let pixel = |&old| {
        if random.u8(..100) < percent {
            random.u8(..)
        } else {
            old
        }
    };
    frame.iter().map(pixel).collect()
}
