//! Links for QEMU's micro:bit, with the memory map that the benchmark has for it.

fn main() {
    if std::env::var("CARGO_CFG_TARGET_ARCH").as_deref() != Ok("arm") {
        println!("cargo::rerun-if-changed=build.rs");
        return;
    }
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../bench/programs");
    println!("cargo::rustc-link-search={folder}");
    println!("cargo::rerun-if-changed={folder}/memory.x");
    println!("cargo::rustc-link-arg=-Tlink.x");
}
