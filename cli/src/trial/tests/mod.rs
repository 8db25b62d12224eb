//! Whole runs against a simulated chip, which may differ from the description that is tried.

mod findings;
mod harm;

use std::cell::RefCell;
use std::time::Duration;

use is31fl_codegen::{Source, load};
use is31fl_sim::{Bus, Chip, Description, Picture};
use tempfile::TempDir;

use super::adapter::Adapter;
use super::console::Console;
use super::link::{Link, LinkError, Simulated};
use super::report::Report;
use super::session::{Mode, Session};

/// A made-up chip with an identity, a reset, a global current and a hazardous register.
const CHIP: &str = r#"
format = 1
name = "MY3000"
i2c.addresses = { low = 0x50, high = 0x60 }
matrix = { sw = "1:6", cs = "1:6", running.control.running = true, dimmers = ["current.level"] }
plane.brightness.segment.all = { sw = "1:6", cs = "1:6", address = 0x10, sw_stride = 6, cs_stride = 1 }
register.id = { address = 0x00, access = "ro", reset = 0xCE }
register.control = { address = 0x01, field.running = { bits = 0 } }
register.current = { address = 0x02, reset = 0x40, field.level = { bits = "7:0" } }
register.restart = { address = 0x03, access = "wo", on_write = "reset", key = 0xAE }
register.trim = { address = 0x04, hazard = "It is for good.", field.code = { bits = "7:0" } }
sequence.check_identity.steps = [{ check = "id" }]
init.steps = [{ write.control.running = false }, { trigger = "restart" }]
init.values = { control.running = true, current.level = 200 }
current = { microamps = 40000, peak = [{ field = "current.level", over = 256 }] }
"#;

/// The text of a board with a `CHIP` and an optional second one, which the adapter lacks. The
/// folder holds the chip's file, and must outlive the run.
fn board(more_keys: &str) -> (TempDir, String) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("chip.toml");
    std::fs::write(&path, CHIP).unwrap();
    let text = format!(
        "format = 1
        name = 'Pair'
        board.width = 12
        board.height = 6
        part.left = {{ chip = {path:?}, address = 'low' }}
        part.right = {{ chip = {path:?}, address = 'high', optional = true }}
        wiring.left = {{ part = 'left', x = '0:5', columns.cs = '1:6', rows.sw = '1:6' }}
        wiring.right = {{ part = 'right', x = '6:11', columns.cs = '1:6', rows.sw = '1:6' }}
        {more_keys}"
    );
    (folder, text)
}

/// An adapter with one simulated chip on its bus, which can have a real adapter's limits.
struct FakeAdapter {
    bus: Bus,
    chip: Chip,
    /// The most data bytes that the adapter carries in a message.
    longest: usize,
    held_by_kernel: Option<u8>,
    /// The addresses that a run has opened, in order.
    opened: RefCell<Vec<u8>>,
}

impl FakeAdapter {
    fn with_chip(chip: &str) -> Self {
        let bus = Bus::new();
        Self {
            chip: bus.attach(Description::toml(chip)).unwrap(),
            bus,
            longest: 32,
            held_by_kernel: None,
            opened: RefCell::default(),
        }
    }

    /// Tries the description `text`, with a [`ScriptedConsole`] that gives `answers`.
    fn run(&self, text: &str, mode: Mode, answers: &[&'static str]) -> Result<Report, String> {
        let source = Source::Text {
            name: "test".to_owned(),
            text: text.to_owned(),
        };
        let device = load(&source).unwrap().device;
        let mut console = ScriptedConsole {
            chip: &self.chip,
            answers: answers.iter(),
            drawn: None,
        };
        Session::new(&device, &[], mode)?.run(self, &mut console, false)
    }

    /// The writes with data after the register's address, which leaves out probes and reads.
    fn data_writes(&self) -> Vec<Vec<u8>> {
        self.bus
            .writes()
            .into_iter()
            .filter(|bytes| bytes.len() > 1)
            .collect()
    }
}

impl Adapter for FakeAdapter {
    fn name(&self) -> String {
        "the fake adapter".to_owned()
    }

    fn open(&self, address: u8) -> Result<Option<Box<dyn Link>>, String> {
        self.opened.borrow_mut().push(address);
        if self.held_by_kernel == Some(address) {
            return Ok(None);
        }
        let bus = self.bus.clone();
        Ok(Some(Box::new(LimitedLink {
            link: Simulated { bus, address },
            longest: self.longest,
        })))
    }
}

/// A link that refuses long messages. With a limit below SMBus's 32, it refuses empty writes too.
struct LimitedLink {
    link: Simulated,
    longest: usize,
}

impl Link for LimitedLink {
    fn probe_by_read(&mut self) -> Result<(), LinkError> {
        self.link.probe_by_read()
    }

    fn probe_by_write(&mut self) -> Result<(), LinkError> {
        assert_ne!(self.link.address, 0x50, "an EEPROM may be there");
        if self.longest < 32 {
            return Err(LinkError::Unsupported);
        }
        self.link.probe_by_write()
    }

    fn write(&mut self, register: u8, data: &[u8]) -> Result<(), LinkError> {
        if data.len() > self.longest {
            return Err(LinkError::Unsupported);
        }
        self.link.write(register, data)
    }

    fn read(&mut self, register: u8, data: &mut [u8]) -> Result<(), LinkError> {
        if data.len() > self.longest {
            return Err(LinkError::Unsupported);
        }
        self.link.read(register, data)
    }

    fn wait(&mut self, time: Duration) {
        self.link.wait(time);
    }
}

/// A user who gives the scripted `answers`, in which "^C" is an interruption. After those, the user
/// truthfully compares each drawing with the chip, and describes a difference by its first lit LED.
struct ScriptedConsole<'a> {
    chip: &'a Chip,
    answers: std::slice::Iter<'a, &'static str>,
    drawn: Option<Picture>,
}

impl Console for ScriptedConsole<'_> {
    fn print(&mut self, _: &str) {}

    fn draw(&mut self, picture: &Picture) {
        self.drawn = Some(picture.clone());
    }

    fn ask(&mut self, _: &str) -> Result<String, String> {
        let seen = self.chip.picture();
        match (self.answers.next(), self.drawn.take()) {
            (Some(&"^C"), _) => Err("interrupted".to_owned()),
            (Some(answer), _) => Ok((*answer).to_owned()),
            (None, Some(drawn)) if drawn == seen => Ok("y".to_owned()),
            (None, Some(_)) => Ok("n".to_owned()),
            (None, None) => Ok(format!("first {:?}", seen.lit().first())),
        }
    }

    fn check_interrupt(&mut self) -> Result<(), String> {
        Ok(())
    }
}
