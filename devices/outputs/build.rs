//! Generates the modules of the chips that have an output for each LED.

fn main() -> std::io::Result<()> {
    is31fl_codegen::write_built_in(is31fl_codegen::DriverCrate::Outputs)
}
