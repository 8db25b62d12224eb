# The manual's commands for recording a trace, and what `decode` makes of that trace.

WITH_TRACE_CMD=1
WITH_TRACEFS=2

# Runs one block of commands from the manual, with the rest of the arguments as `my_program.py`.
record() {
    awk -v wanted="$1" '
        /^## / { in_section = /Recording on a Raspberry Pi/ }
        /^```$/ { in_block = 0 }
        in_block { print }
        in_section && /^```sh$/ { in_block = ++blocks == wanted }
    ' /decode.md >recipe
    [ -s recipe ] || fail "the manual has no recipe $1"
    shift
    mkdir -p bin
    printf '#!/bin/sh\nexec "$@"\n' >bin/sudo
    printf '#!/bin/sh -e\n%s\n' "$*" >bin/python3
    chmod +x bin/*
    exits 0 env PATH="$PWD/bin:$PATH" sh -e recipe
}

decode() {
    exits "$1" is31fl decode "$2" capture.txt --fail-on-problem
}

test_a_trace_of_a_scan_and_the_example_has_no_problem() {
    record $WITH_TRACE_CMD "/bin/i2cdetect -y 1; raspberry-pi-example H"
    decode 0 is31fl3731
    says "a scan of 112 addresses finds 0x08, 0x30, 0x50, 0x74"
    decode 0 pimoroni_scroll_phat_hd_17x7
    says "The last picture that was lit"
    never_says "?"
}

test_trace_cmd_keeps_a_long_message_that_the_kernel_cuts() {
    local program="/bin/i2cset -y 1 0x74 0xFD 0; /bin/i2ctransfer -y 1 w145@0x74 0x24 0xFF="
    record $WITH_TRACE_CMD "$program"
    decode 0 is31fl3731
    [ "$(grep -c '^  ################$' output)" = 9 ] || fail "not every LED is lit"

    record $WITH_TRACEFS "$program"
    decode 0 is31fl3731
    says "trace-cmd record"
    says "###############?"
}

test_smbus_calls_are_decoded_once_on_any_adapter() {
    local program="/bin/i2cset -y 1 0x74 0xFD 0; /bin/i2cset -y 1 0x74 0x24 1 2 3 i; /bin/i2cget -y 1 0x74 0x25"
    has_each_call_once() {
        record "$1" "$program"
        decode 0 is31fl3731
        says "write FD = 00 "
        says "SW1/CS1 = 1, SW1/CS2 = 2, SW1/CS3 = 3"
        says "read  25 = 02 "
        [ "$(grep -c '  0x74  ' output)" = 3 ] || fail "the listing does not have three messages"
    }
    has_each_call_once $WITH_TRACE_CMD
    has_each_call_once $WITH_TRACEFS
    smbus_only 0x74
    has_each_call_once $WITH_TRACEFS

    # trace-cmd 3.1 cannot print the bytes of SMBus calls. A later version may.
    record $WITH_TRACE_CMD "$program"
    decode 0 is31fl3731
    grep -q "SW1/CS1 = 1, SW1/CS2 = 2, SW1/CS3 = 3" output || says "trace-cmd does not print the bytes"
}

test_an_absent_chip_is_a_problem_however_it_is_reported() {
    unplug
    for errno in $ENXIO $EREMOTEIO 0; do
        controller nack_errno=$errno
        for recipe in $WITH_TRACE_CMD $WITH_TRACEFS; do
            record $recipe "raspberry-pi-example || true"
            decode 3 is31fl3731
            says "it never answers"
        done
    done
}
