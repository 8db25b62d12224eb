//! Links the programs, and turns the workloads into tables so that no program spends time on them.

use std::{env, fs, path::PathBuf};

#[path = "../measure/src/workload.rs"]
mod workload;

const WIDTH: usize = 16;
const LEDS: usize = 192;

fn main() {
    let table = |percent| {
        let frames = workload::frames(LEDS, percent).into_iter().map(|changes| {
            let pixel = |(led, level)| [led % WIDTH, led / WIDTH, usize::from(level)];
            format!("&{:?}", changes.into_iter().map(pixel).collect::<Vec<_>>())
        });
        format!("&[{}]", frames.collect::<Vec<_>>().join(","))
    };
    let out_dir = PathBuf::from(env::var_os("OUT_DIR").unwrap());
    let tables = format!("[{}]", [1, 25, 100].map(table).join(","));
    fs::write(out_dir.join("workloads.rs"), tables).unwrap();
    fs::copy("memory.x", out_dir.join("memory.x")).unwrap();
    println!("cargo::rustc-link-search={}", out_dir.display());
    println!("cargo::rustc-link-arg=-Tlink.x");
    println!("cargo::rerun-if-changed=memory.x");
}
