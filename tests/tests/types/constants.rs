//! Errors that advise: for a constant out of range, the range and the user's line, and for an old
//! bus, the wrapper.
//!
//! These have no snapshot in refused/: the rest of such an error quotes the standard library's
//! source, and so differs with whether rust-src is installed.

use crate::project::Project;

/// A type, the last constant that it takes, the first that it refuses, and the error.
const CASES: [(&str, u32, u32, &str); 5] = [
    (
        "is31fl3719::GlobalCurrentLevel",
        127,
        128,
        "GlobalCurrentLevel goes from 0 to 127",
    ),
    (
        "is31fl3719::DetectionLine",
        1,
        0,
        "DetectionLine goes from 1 to 9",
    ),
    // The field's four bits hold 9, but that code is reserved.
    ("is31fl3737b::HoldTime", 8, 9, "HoldTime goes from 0 to 8"),
    (
        "is31fl3737b::BreathLoopCount",
        4095,
        4096,
        "BreathLoopCount goes from 0 to 4095",
    ),
    ("Ohms", 1, 0, "a set resistor is more than 0 ohms"),
];

#[test]
fn the_last_constant_builds_and_the_next_does_not() {
    let project = Project::new("constants");
    for (path, last, next, message) in CASES {
        let write = |value| {
            let program = format!("fn main() {{\nlet _ = is31fl::{path}::new::<{value}>();\n}}\n");
            project.write("src/main.rs", program);
        };
        write(last);
        project.passes(&["build"]);

        write(next);
        let outcome = project.cargo(&["build"]);
        let log = outcome.log;
        assert!(!outcome.passed && log.contains("error[E0080]"), "{log}");
        assert!(
            log.contains(message) && log.contains("main.rs:2:9"),
            "{log}"
        );
    }
}

#[test]
fn init_on_a_bus_without_the_traits_of_embedded_hal_1_says_what_to_do() {
    let project = Project::new("old_bus");
    let program = "use is31fl::is31fl3731::{Address, Chip, Display};
struct OldBus;
fn main() {
    let _ = Display::new(OldBus, Address::Gnd).init(&mut ());
    let _ = Chip::new(OldBus, Address::Gnd).init(&mut ());
}
";
    project.write("src/main.rs", program);
    let log = project.cargo(&["build"]).log;
    for advice in [
        "`OldBus` is not a bus",
        "on embedded-hal 0.2 needs a wrapper",
    ] {
        assert_eq!(log.matches(advice).count(), 2, "{log}");
    }
}
