//! Embeds whatever TOML files are in `chips/` and `boards/`.

use std::{env, error::Error, fmt::Write, fs, path::PathBuf};

fn main() -> Result<(), Box<dyn Error>> {
    let out_dir = PathBuf::from(env::var("OUT_DIR")?);
    for folder in ["chips", "boards"] {
        println!("cargo::rerun-if-changed={folder}");
        let mut names = Vec::new();
        for entry in fs::read_dir(folder)? {
            let file = entry?.file_name();
            if let Some(name) = file.to_str().and_then(|file| file.strip_suffix(".toml")) {
                names.push(name.to_owned());
            }
        }
        names.sort();

        let mut list = String::new();
        for name in names {
            let path = format!("/{folder}/{name}.toml");
            let text = format!("include_str!(concat!(env!(\"CARGO_MANIFEST_DIR\"), {path:?}))");
            writeln!(list, "Description {{ name: {name:?}, text: {text} }},")?;
        }
        fs::write(out_dir.join(format!("{folder}.rs")), format!("&[{list}]"))?;
    }
    Ok(())
}
