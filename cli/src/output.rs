//! Standard output.

use std::io::{self, ErrorKind, Write};

/// Standard output that ignores a broken pipe, since a reader such as `head` may leave early.
pub struct Output;

fn ignore_broken_pipe<T>(outcome: io::Result<T>, if_broken: T) -> io::Result<T> {
    outcome.or_else(|error| match error.kind() {
        ErrorKind::BrokenPipe => Ok(if_broken),
        kind => Err(io::Error::new(
            kind,
            format!("cannot write the output: {error}"),
        )),
    })
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        ignore_broken_pipe(io::stdout().write(bytes), bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        ignore_broken_pipe(io::stdout().flush(), ())
    }
}
