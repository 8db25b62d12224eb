//! `is31fl check`

use std::process::ExitCode;

use crate::file::File;

pub fn run(files: &[File]) -> ExitCode {
    let mut code = ExitCode::SUCCESS;
    for file in files {
        match is31fl_codegen::load(&file.source()) {
            Ok(_) => println!("{file}: ok"),
            Err(error) => {
                eprintln!("{error}\n");
                code = ExitCode::FAILURE;
            }
        }
    }
    code
}
