# What the tests share. Each test runs in a shell and a folder of its own, and fails as soon as a command fails.
#
# /dev/i2c-1 has an IS31FL3731 at 0x74, an IS31FL3733 at 0x50 and an IS31FL3741 at 0x30.
# The tools of i2c-tools go by their paths, since the shell would prefer BusyBox's own.

ENXIO=6
EREMOTEIO=121

# The device through which the tests reach the simulator, and its registers. See chips/src/simulated_bus.rs.
CONTROL=0x08
POWER=0
LIT=1
MOST_LIT=2
WARNINGS=3
WRITES=4

# Gives the chips power afresh, behind a controller like the Raspberry Pi's.
set_up() {
    /bin/i2cset -y 0 $CONTROL $POWER 1
    controller nack_errno=$EREMOTEIO
}

unplug() {
    /bin/i2cset -y 0 $CONTROL $POWER 0
}

remove_bus() {
    for module in controller i2c_stub; do
        [ ! -d /sys/module/$module ] || rmmod $module
    done
}

# Makes bus 1 anew, with these parameters of controller.c.
controller() {
    remove_bus
    insmod /modules/controller.ko "$@"
}

# Makes bus 1 an adapter with SMBus only, which has plain memory at this address.
smbus_only() {
    remove_bus
    insmod /modules/i2c-stub.ko chip_addr="$1"
}

# Gives an address of bus 1 to a kernel driver.
bind_driver() {
    echo dummy "$1" >/sys/bus/i2c/devices/i2c-1/new_device
}

as_user() {
    su user -c "$*"
}

fail() {
    echo "$*"
    exit 1
}

# Runs a command that must have this exit code. What it prints is kept for `says`.
exits() {
    local expected=$1 code=0
    shift
    echo "\$ $*"
    "$@" >output 2>&1 || code=$?
    tail -n 60 output
    [ $code = "$expected" ] || fail "the exit code is $code, not $expected"
}

says() {
    grep -qF -- "$1" output || fail "it does not say: $1"
}

never_says() {
    ! grep -qF -- "$1" output || fail "it says: $1"
}

# Compares a register of the control device, as in `simulator $LIT -eq 0`.
simulator() {
    local count
    count=$(($(/bin/i2cget -y 0 $CONTROL "$1")))
    [ $count "$2" "$3" ] || fail "register $1 of the simulator is $count, which is not $2 $3"
}
