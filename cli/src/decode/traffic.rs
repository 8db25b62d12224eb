//! Which addresses a capture has messages for, and which of them answer.

use std::collections::BTreeMap;

use super::capture::Message;
use super::plural::count;

#[derive(Default)]
pub struct Traffic(BTreeMap<u8, Activity>);

/// The traffic at one address.
#[derive(Default)]
struct Activity {
    /// The number of messages, without the probes of scans.
    messages: usize,
    answered: bool,
}

impl Traffic {
    pub fn add(&mut self, message: &Message) {
        if let Some(address) = message.address {
            let activity = self.0.entry(address).or_default();
            activity.messages += 1;
            activity.answered |= message.is_answered();
        }
    }

    /// Records whether a probe of a scan was answered, without counting it as a message.
    pub fn add_probe(&mut self, probe: &Message) {
        if let Some(address) = probe.address {
            self.0.entry(address).or_default().answered |= probe.is_answered();
        }
    }

    pub fn addresses(&self) -> impl Iterator<Item = u8> {
        self.0.keys().copied()
    }

    pub fn answering(&self) -> impl Iterator<Item = u8> {
        self.addresses().filter(|address| self.0[address].answered)
    }

    /// Such as `0x3C (2 messages), 0x68 (1 message, no acknowledge)`.
    pub fn list(&self, except: &[u8]) -> Option<String> {
        let mut devices = Vec::new();
        for (address, activity) in &self.0 {
            if activity.messages != 0 && !except.contains(address) {
                let messages = count(activity.messages, "message");
                let silent = if activity.answered {
                    ""
                } else {
                    ", no acknowledge"
                };
                devices.push(format!("{address:#04X} ({messages}{silent})"));
            }
        }
        (!devices.is_empty()).then(|| devices.join(", "))
    }
}
