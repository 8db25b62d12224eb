//! Generates the modules of the chips that scan a matrix of LEDs.

fn main() -> std::io::Result<()> {
    is31fl_codegen::write_built_in(is31fl_codegen::DriverCrate::Matrices)
}
