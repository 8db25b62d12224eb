//! Command lines of i2c-tools: a plain script, the output of `bash -x`, or a terminal's text with
//! its prompts and answers.
//!
//! ```text
//! $ i2cset -y 1 0x74 0xfd 0x0b
//! $ i2cget -y 1 0x74 0x0a
//! 0x01
//! ```

mod command;
mod shell;

use std::mem;

use super::addresses::AddressWidth;
use super::{Capture, Failure, Message, ReadError, Reader, prefixed_byte, quote};
use command::TRACE_ADVICE;
use shell::{Prefix, command_line, commands, is_control_flow};

const TOOLS: [&str; 3] = ["i2cset", "i2cget", "i2ctransfer"];
const MAX_COMMAND_BYTES: usize = 1 << 20;

#[derive(Default)]
pub struct Transcript {
    /// The messages of the latest command, which its output may fill in or fail.
    latest: Vec<Message>,
    /// The start of a command whose line ended in a backslash, and the number of its first line.
    continued: Option<(String, usize)>,
}

/// The name of the tool, if `word` is one or a path to one.
fn tool(word: &str) -> Option<&str> {
    word.rsplit('/').next().filter(|name| TOOLS.contains(name))
}

/// Whether a command may run a tool, directly or in a way that only a shell can follow.
fn mentions_tool(words: &[&str]) -> bool {
    let is_tool = |word: &&str| TOOLS.iter().any(|tool| word.ends_with(tool));
    !matches!(words, ["echo" | "printf" | "which" | "man", ..]) && words.iter().any(is_tool)
}

pub fn is_command(text: &str) -> bool {
    commands(&command_line(text).0).any(|words| mentions_tool(&words))
}

impl Reader for Transcript {
    fn read(&mut self, text: &str, line: usize, capture: &mut Capture) -> Result<(), ReadError> {
        let (text, prefix) = command_line(text);
        let (text, line) = match self.continued.take() {
            Some((start, line)) => (start + " " + text.trim_start_matches("> "), line),
            None => (text, line),
        };
        if text.len() > MAX_COMMAND_BYTES {
            return Err("the command is over the limit of 1 MiB".into());
        }
        if text.ends_with('\\') {
            let mut start = text;
            start.pop();
            self.continued = Some((start, line));
            return Ok(());
        }
        for words in commands(&text) {
            self.run(&words, prefix, line, capture)?;
        }
        Ok(())
    }

    fn finish(&mut self, capture: &mut Capture) -> Result<(), ReadError> {
        if let Some((_, line)) = self.continued.take() {
            capture.keep_line_error(line, Err("the file ends inside this command".into()))?;
        }
        capture.address_width = AddressWidth::Seven;
        self.flush(capture)
    }
}

impl Transcript {
    /// Takes one simple command, or one line of a command's output.
    fn run(
        &mut self,
        words: &[&str],
        prefix: Prefix,
        line: usize,
        capture: &mut Capture,
    ) -> Result<(), ReadError> {
        let [first, arguments @ ..] = words else {
            return Ok(());
        };
        if let Some(tool) = tool(first) {
            self.flush(capture)?;
            let (bus, messages) = command::parse(tool, arguments, line)?;
            let bus = capture.buses.number(&format!("i2c-{bus}"))?;
            self.latest = messages;
            for message in &mut self.latest {
                message.bus = bus;
            }
        } else if prefix != Prefix::Trace && (is_control_flow(words) || mentions_tool(words)) {
            let start = quote(&words.join(" "));
            return Err(format!("{start} is the shell's to follow; {TRACE_ADVICE}").into());
        } else if first.ends_with("i2cdump") {
            return Err("i2cdump is not read; delete it, or record the bus with ftrace".into());
        } else if *first == "Error:" {
            self.fail(arguments, capture);
        } else if first.starts_with("0x") {
            self.answer(words);
        } else if prefix != Prefix::Nothing {
            // What comes next is the output of another command.
            self.flush(capture)?;
        }
        Ok(())
    }

    fn flush(&mut self, capture: &mut Capture) -> Result<(), ReadError> {
        let mut messages = mem::take(&mut self.latest).into_iter();
        messages.try_for_each(|message| capture.push(message))
    }

    /// Marks the latest command as failed. `words` are those after `Error:`.
    fn fail(&mut self, words: &[&str], capture: &mut Capture) {
        if !words.iter().any(|word| word.starts_with("failed")) {
            capture
                .note("a command that printed an error of its own is taken to have sent nothing");
            self.latest.clear();
        }
        // As in a trace, a failed transfer is one failure.
        self.latest.dedup_by(|next, _| next.reading);
        for message in &mut self.latest {
            message.failure = Some(Failure::Error(None));
        }
    }

    /// Takes a line of values as the answer to the first read that has none.
    fn answer(&mut self, words: &[&str]) {
        let bytes = match words {
            // A word is printed with the byte that came second in front.
            [word] if word.len() == "0x1234".len() => u16::from_str_radix(&word[2..], 16)
                .ok()
                .map(|word| word.to_le_bytes().to_vec()),
            _ => words.iter().map(|word| prefixed_byte(word)).collect(),
        };
        let is_unanswered = |message: &&mut Message| message.reading && message.bytes.is_empty();
        if let Some(read) = self.latest.iter_mut().find(is_unanswered)
            && let Some(bytes) = bytes
            && read.missing == bytes.len()
        {
            read.bytes = bytes;
            read.missing = 0;
        }
    }
}
