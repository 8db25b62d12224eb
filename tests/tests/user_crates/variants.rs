//! What a variant removes is gone from its driver.

use crate::project::Project;

#[test]
fn a_field_of_the_b_part_does_not_compile_on_the_plain_part() {
    let project = Project::new("b-part");
    let use_field_of = |chip: &str| {
        let call = "value.pwm_frequency().is_ok()";
        project.write(
            "src/lib.rs",
            format!("pub fn is_valid(value: is31fl::{chip}::Configuration) -> bool {{ {call} }}"),
        );
    };
    for plain in ["is31fl3733", "is31fl3737"] {
        use_field_of(&format!("{plain}b"));
        project.passes(&["clippy"]);
        use_field_of(plain);
        let log = project.cargo(&["clippy"]).log;
        assert!(log.contains("no method named `pwm_frequency`"), "{log}");
    }
}
