# `is31fl try` on a device node.

try() {
    exits "$1" is31fl try "$2" /dev/i2c-1 --yes --unattended
}

# Checks that the run has lit something, has broken no rule of the chip, and has left it dark.
did_no_harm() {
    simulator $MOST_LIT -gt 0
    simulator $WARNINGS -eq 0
    simulator $LIT -eq 0
}

test_try_confirms_a_chip_and_a_board() {
    for subject in is31fl3741 pimoroni_scroll_phat_hd_17x7; do
        set_up
        try 0 $subject
        says "nothing differed"
        says "/dev/i2c-1 (Test controller)"
        did_no_harm
    done
}

test_try_finds_a_chip_and_explains_an_absent_one_however_silence_is_reported() {
    for errno in $ENXIO $EREMOTEIO 0; do
        set_up
        controller nack_errno=$errno
        try 0 is31fl3731
        says "IS31FL3731 at 0x74"
        unplug
        try 2 is31fl3731
        says "nothing answers at 0x74"
        simulator $WRITES -eq 0
    done
}

test_try_works_where_messages_must_be_short_and_not_empty() {
    controller nack_errno=$EREMOTEIO max_write=8 no_empty=1
    try 0 is31fl3731
    says "nothing differed"
    did_no_harm
}

test_try_takes_no_address_from_a_kernel_driver() {
    bind_driver 0x74
    try 2 is31fl3731
    says "a kernel driver holds 0x74"
    simulator $WRITES -eq 0
}

test_try_works_with_smbus_only() {
    # The IS31FL3728 cannot be read, so plain memory passes for it, and shows what was written.
    smbus_only 0x60
    try 0 is31fl3728
    says "SMBus stub driver"
    # The top bit of register 0 is the software shutdown.
    exits 0 /bin/i2cget -y 1 0x60 0x00
    says 0x80

    # The IS31FL3741 has an identity register, which plain memory lacks.
    smbus_only 0x30
    try 1 is31fl3741
    says "### Differed"
}

test_try_explains_a_device_that_it_cannot_open() {
    exits 2 as_user is31fl try is31fl3731 /dev/i2c-1
    says "no permission"
    exits 2 is31fl try is31fl3731 /dev/i2c-9
    says "there is no adapter"
    exits 2 is31fl try is31fl3731 /dev/null
    says "not an I2C adapter"
}

test_try_writes_nothing_without_consent() {
    echo n >answers
    exits 2 is31fl try is31fl3733 /dev/i2c-1 <answers
    says "EEPROMs use such addresses"
    simulator $WRITES -eq 0
}

test_try_darkens_the_leds_on_ctrl_c() {
    mkfifo answers
    is31fl try is31fl3731 /dev/i2c-1 --yes <>answers >output 2>&1 &
    until grep -qs "Do the LEDs show" output; do
        kill -0 $!
        sleep 0.2
    done
    simulator $LIT -gt 0
    kill -INT $!
    exits 2 wait $!
    did_no_harm
}

test_a_trace_of_try_shows_its_search_as_a_scan() {
    exits 0 trace-cmd record -e i2c -e smbus is31fl try is31fl3731 /dev/i2c-1 --yes --unattended
    trace-cmd report >capture.txt
    exits 0 is31fl decode is31fl3731 capture.txt
    says "a scan of 4 addresses finds 0x74"
    says "The last picture that was lit"
    never_says "no acknowledge"
}
