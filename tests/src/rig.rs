//! A display on the simulator: the one fixture of all the tests that need both.
//!
//! ```text
//! let mut rig = Rig::started(Hardware::Board("halves.toml"), halves::Display::new);
//! rig.board.chips()[1].unplug();
//! rig.draw(1);
//! assert!(rig.flush(None).is_err());
//! ```

use is31fl::{Error, LedDisplay, Pixel};
use is31fl_sim::{Bus, BusError, Chip, Message, Picture};

use crate::{Hardware, SimulatedBoard};

/// The result of a display's call on the simulator.
pub type Outcome<T = ()> = Result<T, Error<BusError>>;

/// A message's I2C address, and its bytes.
type Write = (Option<u8>, Vec<u8>);

/// A blocking display on the simulator, whose pixels are `P`.
pub trait Simulated<P>: LedDisplay<Pixel = P, BusError = BusError> {}

impl<P, D: LedDisplay<Pixel = P, BusError = BusError>> Simulated<P> for D {}

/// A display, and the simulated bus and chips behind it.
pub struct Rig<D> {
    /// The bus, which has the log of messages and the simulator's warnings.
    pub bus: Bus,
    /// All the chips, and the picture that they show together.
    pub board: SimulatedBoard,
    /// The board's first chip, which for a chip's own display is the only one.
    pub chip: Chip,
    /// The driver under test.
    pub display: D,
}

impl Rig<()> {
    /// Chips that have just been powered up, still without a display.
    #[track_caller]
    pub fn attach(hardware: Hardware<'_>) -> Self {
        let bus = Bus::new();
        let board = hardware.attach(&bus);
        Self {
            chip: board.chips()[0].clone(),
            bus,
            board,
            display: (),
        }
    }

    /// Adds the display, for one whose constructor needs more than the bus.
    pub fn with_display<D>(self, display: D) -> Rig<D> {
        Rig {
            bus: self.bus,
            board: self.board,
            chip: self.chip,
            display,
        }
    }
}

impl<D> Rig<D> {
    /// Chips that have just been powered up, and a display that has sent nothing.
    #[track_caller]
    pub fn new(hardware: Hardware<'_>, new_display: impl FnOnce(Bus) -> D) -> Self {
        let rig = Rig::attach(hardware);
        let display = new_display(rig.bus.clone());
        rig.with_display(display)
    }

    /// Empties the log. Gives the address and bytes of each message that was not for chip number
    /// `part`, and the number of messages that were.
    pub fn traffic_beside(&self, part: usize) -> (Vec<Write>, usize) {
        let address = self.board.chips()[part].address();
        let messages = self.bus.messages().into_iter();
        let (own, others): (Vec<Message>, _) = messages.partition(|sent| sent.address == address);
        self.bus.clear_log();
        let others = others.into_iter().map(|sent| (sent.address, sent.written));
        (others.collect(), own.len())
    }

    /// What each chip shows, but for chip number `part`.
    pub fn pictures_beside(&self, part: usize) -> Vec<Picture> {
        let chips = self.board.chips().iter().enumerate();
        let others = chips.filter(|&(number, _)| number != part);
        others.map(|(_, chip)| chip.picture()).collect()
    }
}

impl<D: LedDisplay<BusError = BusError>> Rig<D> {
    /// A display after `init`, with an empty log.
    #[track_caller]
    pub fn started(hardware: Hardware<'_>, new_display: impl FnOnce(Bus) -> D) -> Self {
        let mut rig = Self::new(hardware, new_display);
        rig.init().unwrap();
        rig.bus.clear_log();
        rig
    }

    /// Fills the chips with garbage and calls `init`, which must give no warning. The log keeps
    /// what `init` sent.
    #[track_caller]
    pub fn start_from_garbage(mut self) -> Self {
        for chip in self.board.chips() {
            chip.scramble(31);
        }
        self.init().unwrap();
        assert_eq!(self.bus.warnings(), []);
        self
    }

    /// Calls the display's `init` with the simulator's delay.
    pub fn init(&mut self) -> Outcome {
        self.display.init(&mut self.bus.delay())
    }

    /// Lights every pixel, each differently for each `number`.
    pub fn draw(&mut self, number: usize) {
        for y in 0..self.display.height() {
            for x in 0..self.display.width() {
                let level = 128 + (number * 37 + x * 11 + y * 5) % 128;
                self.display.set_pixel(x, y, Pixel::gray(level as u8));
            }
        }
    }

    /// Flushes in steps, as a program does that stops at the first error. No step may go beyond
    /// its budget, or fail three times in a row on one chip.
    pub fn steps(&mut self, budget: usize) -> Outcome {
        for _ in 0..2000 {
            let earlier = self.bus.messages().len();
            let outcome = self.display.flush_step(budget);
            check_step(&self.bus.messages()[earlier..], budget);
            if outcome?.is_done() {
                return Ok(());
            }
        }
        panic!("the steps never end");
    }

    /// Flushes in steps of `budget`, or without one in a single call.
    pub fn flush(&mut self, budget: Option<usize>) -> Outcome {
        match budget {
            Some(budget) => self.steps(budget),
            None => self.display.flush(),
        }
    }
}

fn check_step(sent: &[Message], budget: usize) {
    assert!(sent.iter().map(|message| message.bus_bytes).sum::<usize>() <= budget);
    let failed = sent.iter().filter(|message| message.error.is_some());
    let failed: Vec<_> = failed.map(|message| message.address).collect();
    assert!(failed.windows(3).all(|three| three[0] != three[2]));
}
