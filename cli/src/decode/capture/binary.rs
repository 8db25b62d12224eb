//! Files that hold no decoded messages, and how to get those out of them.

const FROM_SIGROK: &str = "`sigrok-cli -i FILE -P i2c:scl=D0:sda=D1 -A i2c=addr-data`";
const FROM_SALEAE: &str = "in Logic, add an I2C or SPI analyzer and export its data table as CSV";

/// The advice at the end of an error about a file that holds no decoded messages.
pub const EXPORTS: &str = "
  from sigrok:  sigrok-cli -i FILE -P i2c:scl=D0:sda=D1 -A i2c=addr-data > capture.txt
  from Saleae:  add an I2C or SPI analyzer, and export its data table as CSV";

/// Says what a binary file is and what to do about it, if its first bytes tell.
pub fn recognize(start: &[u8]) -> Option<String> {
    let has = |name: &str| {
        start
            .windows(name.len())
            .any(|window| window == name.as_bytes())
    };
    let is_zip = start.starts_with(b"PK\x03\x04");
    let saleae = || format!("this is a Saleae capture; {FROM_SALEAE}");
    Some(
        if is_zip && (has("[Content_Types]") || has("xl/") || has("mimetype")) {
            "this is a spreadsheet; save it as CSV".to_owned()
        } else if is_zip && (has("meta.json") || has("digital-")) {
            saleae()
        } else if is_zip && has("logic-1") {
            format!("this is a sigrok session; decode it first with {FROM_SIGROK}")
        } else if is_zip {
            format!(
                "this is a ZIP archive; decode a sigrok session first with {FROM_SIGROK}; \
             for a .sal file, {FROM_SALEAE}"
            )
        } else if start.starts_with(b"<SALEAE>") {
            saleae()
        } else if start.starts_with(b"\x17\x08\x44tracing") {
            "this is trace-cmd's own file; turn it into text with `trace-cmd report`".to_owned()
        } else if start.starts_with(b"\x1F\x8B") {
            "this is compressed; unpack it with `gunzip`".to_owned()
        } else {
            return None;
        },
    )
}

/// The error for a binary file that [`recognize`] does not know.
pub fn unknown() -> String {
    format!("this is a binary file, and decode reads text{EXPORTS}")
}
