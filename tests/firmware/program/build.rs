//! Links for QEMU's micro:bit, with the memory map that the benchmark has for it.

fn main() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../../bench/programs");
    println!("cargo::rustc-link-search={folder}");
    println!("cargo::rerun-if-changed={folder}/memory.x");
    println!("cargo::rustc-link-arg=-Tlink.x");
}
