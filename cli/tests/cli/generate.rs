//! `is31fl generate`

use crate::output;

#[test]
fn the_code_is_formatted_and_the_same_on_every_run() {
    for file in ["base.toml", "is31fl3737b", "adafruit_rgb_13x9_qt"] {
        let code = output(&["generate", file]);
        assert!(
            code.lines()
                .any(|line| line.trim() == "impl<B> Display<B> {"),
            "{file}"
        );
        assert!(code == output(&["generate", file]), "{file}");
    }
}
