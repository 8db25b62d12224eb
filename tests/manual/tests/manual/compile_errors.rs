//! Each `compile_fail` snippet is refused with the error that its page shows in the next block.

use crate::pages::{all_pages, name};
use crate::user_crate::UserCrate;
use crate::{markdown, read};

/// The dependencies of the README's crate, so that nothing but the snippet is compiled.
const DEPENDENCIES: &str =
    "[dependencies]\nis31fl.path = \"../is31fl\"\nis31fl-sim.path = \"../is31fl/sim\"\n";

/// The width of an error's left margin depends on the line numbers in its notes, so it is ignored.
fn without_margin(text: &str) -> String {
    let lines: Vec<_> = text.lines().map(str::trim_start).collect();
    lines.join("\n")
}

#[test]
fn each_error_is_what_the_compiler_prints() {
    let mut count = 0;
    for page in all_pages() {
        let text = read(&page);
        let blocks = markdown::blocks(&text);
        for (index, block) in blocks.iter().enumerate() {
            if block.language != "rust,compile_fail" {
                continue;
            }
            count += 1;
            let user_crate = UserCrate::new(&format!("refused_{count}"), DEPENDENCIES);
            // The line numbers in an error count these two lines.
            let head = "fn main() -> Result<(), Box<dyn std::error::Error>> {\n\
                        let i2c = is31fl_sim::Bus::new();\n";
            user_crate.write("src/main.rs", format!("{head}{}Ok(())\n}}\n", block.text));

            let errors = user_crate.build_errors();
            let shown = &blocks[index + 1].text;
            assert!(shown.starts_with("error["), "{}", name(&page));
            assert!(
                without_margin(&errors).contains(&without_margin(shown)),
                "{}:\n{errors}",
                name(&page)
            );
            assert_eq!(errors.matches("\nerror[").count(), 1, "{errors}");
        }
    }
    assert!(count > 0);
}
