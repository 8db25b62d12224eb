//! Writes the blocking copy of the async I/O (see src/io/mod.rs), and the runtime's version.
//!
//! Generated code uses hidden items, which may change in any commit, and a git dependency has the
//! same version number in all of them. So the version includes a checksum of the sources.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=src");
    let out = PathBuf::from(env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?);
    write_blocking_io(&out)?;

    let mut checksum = 0x811C_9DC5;
    add_folder(Path::new("src"), &mut checksum)?;
    let version = format!("{}+{checksum:08x}", env!("CARGO_PKG_VERSION"));
    let code = include_str!("src/version.rs.in").replace("$VERSION", &version);
    fs::write(out.join("version.rs"), code)
}

/// Copies src/io without `async` and `.await`. Line numbers stay as they are.
fn write_blocking_io(out: &Path) -> io::Result<()> {
    fs::create_dir_all(out.join("io"))?;
    for entry in fs::read_dir("src/io")? {
        let entry = entry?;
        let blocking = String::from_utf8_lossy(&fs::read(entry.path())?)
            .replace("async fn ", "fn ")
            .replace(".await", "")
            .replace("// blocking: ", "");
        fs::write(out.join("io").join(entry.file_name()), blocking)?;
    }
    fs::write(out.join("blocking.rs"), "#[doc(hidden)]\npub mod io;\n")
}

/// Adds the Rust files in `folder` to an FNV-1a hash. Line endings make no difference.
fn add_folder(folder: &Path, hash: &mut u32) -> io::Result<()> {
    let entries = fs::read_dir(folder)?.map(|entry| Ok(entry?.path()));
    let mut paths = entries.collect::<io::Result<Vec<_>>>()?;
    paths.sort();
    for path in paths {
        if path.is_dir() {
            add_folder(&path, hash)?;
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            for byte in fs::read(path)?.into_iter().filter(|&byte| byte != b'\r') {
                *hash = (*hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
            }
        }
    }
    Ok(())
}
