//! `is31fl check`: reports the mistakes and warnings of descriptions.

use std::io::{self, Write};
use std::process::ExitCode;

use crate::file::File;
use crate::{Outcome, finish};

pub fn run(files: &[File], deny_warnings: bool) -> ExitCode {
    let mut exit_code = ExitCode::SUCCESS;
    for file in files {
        if finish(check(file, deny_warnings)) != ExitCode::SUCCESS {
            exit_code = ExitCode::FAILURE;
        }
    }
    exit_code
}

fn check(file: &File, deny_warnings: bool) -> Outcome {
    let warnings = is31fl_codegen::load(&file.source())?.warnings;
    if warnings.is_empty() {
        return Ok(format!("{file}: ok\n"));
    }
    // If standard error is closed, the line on standard output still says that there are warnings.
    let _ = writeln!(io::stderr(), "{}\n", warnings.join("\n\n"));
    if deny_warnings {
        return Err(format!("error: `{file}` has warnings, and --deny-warnings is given").into());
    }
    Ok(format!("{file}: ok, with warnings\n"))
}
