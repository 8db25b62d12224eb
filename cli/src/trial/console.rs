//! The dialogue with the user, who can see the LEDs. It goes to standard error, which leaves
//! standard output to the report.

use std::io::{self, IsTerminal, Write};
use std::sync::mpsc::{self, Receiver, Sender};
use std::{env, thread};

use is31fl_sim::Picture;

const INTERRUPTED: &str = "the run was interrupted";

/// Where questions go and answers come from.
pub trait Console {
    fn print(&mut self, text: &str);
    /// Draws what the LEDs should show.
    fn draw(&mut self, picture: &Picture);
    /// Asks a question and gives the trimmed answer. An error says why no answer will come.
    fn ask(&mut self, question: &str) -> Result<String, String>;
    /// Fails if the user has pressed Ctrl-C since the last question.
    fn check_interrupt(&mut self) -> Result<(), String>;

    /// Asks until the answer is one of `choices` or its first letter, and gives that choice.
    fn choose(&mut self, question: &str, choices: &[&'static str]) -> Result<&'static str, String> {
        loop {
            let answer = self.ask(question)?.to_lowercase();
            let fits = |choice: &&str| answer == *choice || answer == choice[..1];
            match choices.iter().copied().find(fits) {
                Some(choice) => return Ok(choice),
                None => self.print(&format!("Answer with one of: {}.", choices.join(", "))),
            }
        }
    }
}

/// A line of input, or the reason why the run must stop.
type Event = Result<String, String>;

pub struct Terminal {
    sender: Sender<Event>,
    events: Receiver<Event>,
}

impl Terminal {
    /// Takes over Ctrl-C and the signals to terminate, so that the LEDs can be darkened first.
    pub fn new() -> Result<Self, String> {
        let (sender, events) = mpsc::channel();
        let on_signal = sender.clone();
        ctrlc::set_handler(move || drop(on_signal.send(Err(INTERRUPTED.to_owned()))))
            .map_err(|error| format!("cannot catch Ctrl-C: {error}"))?;
        Ok(Self { sender, events })
    }
}

impl Console for Terminal {
    fn print(&mut self, text: &str) {
        // A terminal that has closed must not keep the LEDs from being darkened.
        let _ = writeln!(io::stderr(), "{text}");
    }

    fn draw(&mut self, picture: &Picture) {
        let is_plain = env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
        if io::stderr().is_terminal() && !is_plain {
            self.print(&picture.ansi());
        } else {
            self.print(&picture.to_string());
        }
    }

    fn ask(&mut self, question: &str) -> Result<String, String> {
        let _ = write!(io::stderr(), "{question} ");
        // A signal does not end a read, so another thread waits for the line.
        let sender = self.sender.clone();
        thread::spawn(move || sender.send(read_line()));
        let event = self.events.recv().expect("the terminal keeps a sender");
        if event.is_err() || !io::stdin().is_terminal() {
            self.print("");
        }
        event
    }

    fn check_interrupt(&mut self) -> Result<(), String> {
        match self.events.try_recv() {
            Ok(Err(reason)) => Err(reason),
            _ => Ok(()),
        }
    }
}

fn read_line() -> Event {
    let mut line = String::new();
    match io::stdin().read_line(&mut line) {
        Ok(0) => Err("the input ended before the questions did\n\
            help: with --yes and --unattended there are none"
            .to_owned()),
        Ok(_) => Ok(line.trim().to_owned()),
        Err(error) => Err(format!("cannot read the answer: {error}")),
    }
}
