//! Building the Cortex-M0 programs, and reading their ELF files.

use std::path::PathBuf;
use std::process::Command;
use std::sync::OnceLock;
use std::{fs, str};

use anyhow::{Context, Result};
use object::{Object, ObjectSection, ObjectSymbol};

use crate::{bench_dir, run};

/// The compiler of the programs, once any have been built.
pub static COMPILER: OnceLock<String> = OnceLock::new();

/// What the compiler knows of the programs' bus.
#[derive(Clone, Copy, Debug)]
pub enum BusKind {
    /// The compiler sees that the bus always succeeds, and drops every error path.
    Sure,
    /// The bus may fail for all the compiler knows, so the error paths are linked.
    Failing,
}

/// Some programs, built for one kind of bus.
pub struct Firmware {
    dir: PathBuf,
}

impl Firmware {
    pub fn build(bus: BusKind, programs: &[&str]) -> Result<Self> {
        let target_dir = bench_dir().join("target/cross");
        let mut command = Command::new(bench_dir().join("../cross"));
        command.args([
            "build",
            "--release",
            "--locked",
            "--package",
            "programs",
            "--target-dir",
        ]);
        command.arg(&target_dir).current_dir(bench_dir());
        command.args(programs.iter().flat_map(|name| ["--bin", name]));
        if let BusKind::Failing = bus {
            command.args(["--features", "failing-bus"]);
        }
        run(&mut command)?;

        // The programs are copied, since a build for the other bus overwrites Cargo's files.
        let dir = target_dir.join(format!("{bus:?}"));
        fs::create_dir_all(&dir)?;
        let built = target_dir.join("thumbv6m-none-eabi/release");
        for name in programs {
            fs::copy(built.join(name), dir.join(name))?;
        }
        let firmware = Self { dir };
        if let Some(program) = programs.first() {
            let compiler = firmware.compiler(program)?;
            COMPILER.get_or_init(|| compiler);
        }
        Ok(firmware)
    }

    pub fn path(&self, program: &str) -> PathBuf {
        self.dir.join(program)
    }

    /// A program's code and constants.
    pub fn image(&self, program: &str) -> Result<Vec<u8>> {
        self.sections(program, &[".text", ".rodata", ".data"])
    }

    /// The bytes that a program adds to `bare`, which only writes to the bus.
    pub fn flash(&self, program: &str, bare: &str) -> Result<f64> {
        Ok(self.image(program)?.len() as f64 - self.image(bare)?.len() as f64)
    }

    /// The demangled names of the symbols that a program defines.
    pub fn symbols(&self, program: &str) -> Result<Vec<String>> {
        let bytes = fs::read(self.path(program))?;
        let file = object::File::parse(&*bytes)?;
        let name =
            |symbol: object::Symbol| Ok(format!("{:#}", rustc_demangle::demangle(symbol.name()?)));
        file.symbols()
            .filter(ObjectSymbol::is_definition)
            .map(name)
            .collect()
    }

    fn compiler(&self, program: &str) -> Result<String> {
        let comments = self.sections(program, &[".comment"])?;
        let version = str::from_utf8(&comments)?
            .split('\0')
            .find_map(|line| line.strip_prefix("rustc version "));
        let number = version.and_then(|version| version.split(' ').next());
        Ok(format!(
            "rustc {}",
            number.context("the firmware does not name its compiler")?
        ))
    }

    fn sections(&self, program: &str, names: &[&str]) -> Result<Vec<u8>> {
        let bytes = fs::read(self.path(program))?;
        let file = object::File::parse(&*bytes)?;
        let sections = names.iter().filter_map(|name| file.section_by_name(name));
        Ok(sections
            .map(|section| section.data())
            .collect::<Result<Vec<_>, _>>()?
            .concat())
    }
}
