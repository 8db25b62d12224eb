//! The course of a run: find the chips, ask for permission, check, show, and leave the LEDs dark.

use is31fl_codegen::Transfers;
use is31fl_codegen::model::{Board, Device};

use super::adapter::Adapter;
use super::checks::Checks;
use super::console::Console;
use super::link::LinkError;
use super::panel::Panel;
use super::report::Report;
use super::{as_board, current, find, pictures, walk};

/// What follows the automatic checks.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Pictures,
    Walk,
    Unattended,
}

/// A run that is planned, and has not touched the bus yet.
pub struct Session {
    board: Board,
    /// Whether the description is of a chip by itself, and not of a board.
    is_bare_chip: bool,
    /// For each part, the addresses to look at.
    candidates: Vec<Vec<u8>>,
    transfers: Vec<Transfers>,
    mode: Mode,
}

impl Session {
    pub fn new(device: &Device, addresses: &[u8], mode: Mode) -> Result<Self, String> {
        let is_bare_chip = matches!(device, Device::Chip(_));
        let mut board = as_board::board_of(device)?;
        board.parts.iter_mut().for_each(current::lower);
        let mut transfers = Vec::new();
        for (position, part) in board.parts.iter().enumerate() {
            let wires = board.pixels.iter().flatten();
            let own_wires = wires.filter(|wire| wire.part == position);
            let mut enabled: Vec<_> = own_wires.map(|wire| wire.led).collect();
            if mode == Mode::Walk {
                enabled.extend(walk::leds_of(&board, position));
            }
            transfers.push(Transfers::new(part, &enabled));
        }
        Ok(Self {
            candidates: find::candidates(&board, is_bare_chip, addresses)?,
            board,
            is_bare_chip,
            transfers,
            mode,
        })
    }

    /// Carries out the run, and first asks for permission unless it `may_write` already.
    ///
    /// An error is returned only before the first write. A later failure is in the report.
    pub fn run(
        mut self,
        adapter: &dyn Adapter,
        console: &mut dyn Console,
        may_write: bool,
    ) -> Result<Report, String> {
        let mut links = Vec::new();
        let mut found = Vec::new();
        let mut absent = Vec::new();
        let mut may_be_eeprom = false;
        for (part, candidates) in self.board.parts.iter_mut().zip(&self.candidates) {
            let link = find::find(adapter, part, candidates)?;
            let address = part.address.unwrap_or(0);
            if link.is_some() {
                found.push(format!("{} at {address:#04X}", part.chip.header.name));
                may_be_eeprom |= find::may_be_eeprom(address);
            } else {
                let name = &part.about.name;
                absent.push(format!("The optional part `{name}`: it is absent."));
            }
            links.push(link);
        }
        if found.is_empty() {
            return Err(LinkError::NoAnswer.explain(self.candidates[0][0]));
        }
        let hardware = format!("{} on {}", found.join(" and the "), adapter.name());
        console.print(&format!("Trying the {hardware}."));
        if !may_write {
            ask_permission(console, may_be_eeprom)?;
        }
        console.check_interrupt()?;

        let mut report = Report::new(&self.board, self.is_bare_chip, &hardware);
        report.not_checked = absent;
        let mut panel = Panel::new(self.board, self.transfers, links);
        let outcome = check_and_show(&mut panel, self.mode, console, &mut report);
        report.stopped_by = outcome.err();
        Ok(report)
    }
}

fn ask_permission(console: &mut dyn Console, may_be_eeprom: bool) -> Result<(), String> {
    if may_be_eeprom {
        console.print(
            "EEPROMs use such addresses too: those of memory modules, monitors and HATs.\n\
             If this is one, writing to it will corrupt it.",
        );
    }
    let answer = console.ask("Is that the right adapter and address to write to? [y/N]")?;
    match answer.to_lowercase().as_str() {
        "y" | "yes" => Ok(()),
        _ => Err("stopped at your wish, with nothing written".to_owned()),
    }
}

/// Checks the chips' identities, and only then writes to them. The LEDs are dark afterwards.
fn check_and_show(
    panel: &mut Panel,
    mode: Mode,
    console: &mut dyn Console,
    report: &mut Report,
) -> Result<(), String> {
    if each_chip(panel, report, |checks| checks.identity())?.contains(&false) {
        // Even the writes that darken an LED driver could harm whatever this is.
        report.skip("Everything else, since this may be another kind of chip.");
        return Ok(());
    }
    let outcome = exercise(panel, mode, console, report);
    if !panel.leave_dark() {
        let warning = "the LEDs could not be darkened, so cut their power";
        return Err(match outcome {
            Ok(()) => warning.to_owned(),
            Err(cause) => format!("{cause}\nwarning: {warning}"),
        });
    }
    outcome
}

/// The part of a run that changes the chips: the reset, the start-up, read-back and the pictures.
fn exercise(
    panel: &mut Panel,
    mode: Mode,
    console: &mut dyn Console,
    report: &mut Report,
) -> Result<(), String> {
    each_chip(panel, report, |checks| checks.reset_values())?;
    console.check_interrupt()?;
    panel.start()?;
    panel.show(pictures::for_reading_back(&panel.board))?;
    report.confirm("Every write of the start-up and of a picture was acknowledged.");
    each_chip(panel, report, |checks| checks.read_back())?;
    console.check_interrupt()?;

    report.skip("The amount of current, and functions other than showing a picture.");
    if mode == Mode::Unattended {
        report.skip("What the LEDs show: the run was unattended.");
        return Ok(());
    }
    // Reading back may have shut a chip down.
    panel.start()?;
    match mode {
        Mode::Walk => walk::run(panel, console, report),
        _ => pictures::run(panel, console, report),
    }
}

/// Makes a check on each chip that is present.
fn each_chip<T>(
    panel: &mut Panel,
    report: &mut Report,
    check: impl Fn(&mut Checks) -> Result<T, LinkError>,
) -> Result<Vec<T>, String> {
    let mut outcomes = Vec::new();
    for (driver, part) in panel.drivers.iter_mut().zip(&panel.board.parts) {
        if driver.is_connected() {
            let address = driver.address;
            let prefix = match panel.board.parts.len() {
                1 => String::new(),
                _ => format!("`{}`: ", part.about.name),
            };
            let mut checks = Checks {
                chip: &part.chip,
                driver,
                report,
                prefix,
            };
            outcomes.push(check(&mut checks).map_err(|error| error.explain(address))?);
        }
    }
    Ok(outcomes)
}
