//! An ATmega328P under simavr. Its 2K of RAM hold the constants too, so a program runs just one
//! scenario: the one whose number is in `SCENARIO` when it is built.

use core::arch::asm;
use core::ptr::with_exposed_provenance_mut as register;

use crate::log;

const SMCR: *mut u8 = register(0x53);
const SPL: *mut u16 = register(0x5D);
const UCSR0A: *mut u8 = register(0xC0);
const UCSR0B: *mut u8 = register(0xC1);
const UDR0: *mut u8 = register(0xC6);
const SLEEP_ENABLE: u8 = 1 << 0;
const TRANSMIT_ENABLE: u8 = 1 << 3;
const DATA_REGISTER_EMPTY: u8 = 1 << 5;

/// Fills the free RAM, so that the bytes which the stack never reaches can be counted.
const PAINT: u8 = 0xC5;
/// The bytes that stay unpainted below the stack pointer, since the painting itself may be a call.
const PAINTERS_FRAME: usize = 32;

const RUN: fn() = match usize::from_str_radix(env!("SCENARIO"), 10) {
    Ok(number) => crate::scenarios::portable::ALL[number],
    Err(_) => panic!("SCENARIO is not a number"),
};

unsafe extern "C" {
    /// The linker puts this just past the variables. The stack grows down towards it.
    static mut __heap_start: u8;
}

pub fn put(character: u8) {
    // SAFETY: these are the UART's registers.
    unsafe {
        while UCSR0A.read_volatile() & DATA_REGISTER_EMPTY == 0 {}
        UDR0.write_volatile(character);
    }
}

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    let floor = &raw mut __heap_start;
    // SAFETY: nothing lives between the variables and the stack pointer, and interrupts are off.
    let spare = unsafe {
        UCSR0B.write_volatile(TRANSMIT_ENABLE);
        let room = usize::from(SPL.read_volatile()) - floor.addr() - PAINTERS_FRAME;
        (0..room).for_each(|at| floor.add(at).write_volatile(PAINT));
        RUN();
        (0..room)
            .take_while(|&at| floor.add(at).read_volatile() == PAINT)
            .count()
    };
    log::number("spare", spare as u32);
    stop()
}

/// Logs only the word, since the messages and their source locations would not fit in RAM.
#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    log::line("panic");
    stop()
}

/// Ends the run: simavr exits at a sleep with interrupts off.
fn stop() -> ! {
    loop {
        // SAFETY: this only halts the processor.
        unsafe {
            SMCR.write_volatile(SLEEP_ENABLE);
            asm!("cli", "sleep");
        }
    }
}

// The compiler does not align the stack, so a driver that asked for an alignment would be miscompiled.
const _: () = assert!(align_of::<is31fl::is31fl3731::Display<crate::wire::Wire>>() == 1);
