//! Building the Cortex-M0 programs, and reading their ELF files.

use std::path::PathBuf;
use std::process::Command;
use std::{fs, str};

use anyhow::{Context, Result};
use object::{Object, ObjectSection, ObjectSymbol};

use crate::{bench_dir, run};

const PROGRAMS: &str = "programs/src/bin";

#[derive(Clone, Copy, Debug)]
pub enum BusKind {
    /// The compiler sees that the bus always succeeds, and drops every error path.
    Sure,
    Failing,
}

/// All programs, built for one kind of bus.
pub struct Firmware {
    pub bus: BusKind,
    dir: PathBuf,
}

impl Firmware {
    pub fn build(bus: BusKind) -> Result<Self> {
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
        if let BusKind::Failing = bus {
            command.args(["--features", "failing-bus"]);
        }
        run(&mut command)?;

        // The build for the other bus overwrites these files.
        let dir = target_dir.join(format!("{bus:?}"));
        fs::create_dir_all(&dir)?;
        for source in fs::read_dir(bench_dir().join(PROGRAMS))? {
            let name = PathBuf::from(source?.file_name()).with_extension("");
            fs::copy(
                target_dir.join("thumbv6m-none-eabi/release").join(&name),
                dir.join(&name),
            )?;
        }
        Ok(Self { bus, dir })
    }

    pub fn path(&self, program: &str) -> PathBuf {
        self.dir.join(program)
    }

    /// Code and constants.
    pub fn image(&self, program: &str) -> Result<Vec<u8>> {
        self.sections(program, &[".text", ".rodata", ".data"])
    }

    /// The bytes that a program adds to one that only writes to the bus.
    pub fn flash(&self, program: &str) -> Result<f64> {
        Ok(self.image(program)?.len() as f64 - self.image("bare")?.len() as f64)
    }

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

    pub fn compiler(&self) -> Result<String> {
        let comments = self.sections("bare", &[".comment"])?;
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
