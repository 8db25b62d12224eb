//! `is31fl check`

use std::process::ExitCode;

use crate::file::File;
use crate::{Outcome, finish};

pub fn run(files: &[File]) -> ExitCode {
    let codes = files.iter().map(|file| finish(check(file)));
    let failures = codes.filter(|&code| code != ExitCode::SUCCESS).count();
    ExitCode::from(u8::from(failures > 0))
}

fn check(file: &File) -> Outcome {
    is31fl_codegen::load(&file.source())?;
    Ok(format!("{file}: ok\n"))
}
