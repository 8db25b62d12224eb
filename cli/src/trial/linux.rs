//! Linux's `/dev/i2c-N`.
//!
//! Every transfer is an SMBus call. An adapter with SMBus only takes those, and on any other the
//! kernel turns them into plain I2C messages and checks that all of them were delivered.

use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{fs, io, thread};

use i2cdev::core::I2CDevice;
use i2cdev::linux::{LinuxI2CDevice, LinuxI2CError};

use super::adapter::Adapter;
use super::link::{Link, LinkError};

/// An adapter, by the path of its device node.
pub struct DeviceNode(pub PathBuf);

impl DeviceNode {
    /// The name that the adapter's kernel driver gives it.
    fn kernel_name(&self) -> Option<String> {
        let node = fs::canonicalize(&self.0).ok()?;
        let folder = Path::new("/sys/class/i2c-dev").join(node.file_name()?);
        fs::read_to_string(folder.join("name")).ok()
    }
}

impl Adapter for DeviceNode {
    fn name(&self) -> String {
        match self.kernel_name() {
            Some(name) => format!("{} ({})", self.0.display(), name.trim()),
            None => self.0.display().to_string(),
        }
    }

    fn open(&self, address: u8) -> Result<Option<Box<dyn Link>>, String> {
        match LinuxI2CDevice::new(&self.0, address.into()).map_err(io::Error::from) {
            Ok(device) => Ok(Some(Box::new(device))),
            Err(error) if error.raw_os_error() == Some(libc::EBUSY) => Ok(None),
            Err(error) => Err(explain_open(&self.0, &error)),
        }
    }
}

fn explain_open(path: &Path, error: &io::Error) -> String {
    let path = path.display();
    match error.raw_os_error() {
        Some(libc::ENOENT | libc::ENODEV | libc::ENXIO) => format!(
            "there is no adapter `{path}`\n\
             help: `ls /dev/i2c-*` lists the adapters. If there is none, run `sudo modprobe i2c-dev`,\n      \
             or on a Raspberry Pi `sudo raspi-config nonint do_i2c 0`. `sim` needs no hardware"
        ),
        Some(libc::EACCES | libc::EPERM) => format!(
            "you have no permission to use `{path}`\n\
             help: run `sudo usermod -aG i2c $USER` and log in again, or run this command with sudo"
        ),
        Some(libc::ENOTTY | libc::EINVAL | libc::EISDIR) => {
            format!("`{path}` is not an I2C adapter\nhelp: give one such as /dev/i2c-1, or `sim`")
        }
        _ => format!("cannot open `{path}`: {error}"),
    }
}

impl From<LinuxI2CError> for LinkError {
    fn from(error: LinuxI2CError) -> Self {
        let error = io::Error::from(error);
        match error.raw_os_error() {
            // Adapters differ in how they report a missing acknowledge. The kernel gives EIO for
            // one that only counts the messages delivered.
            Some(libc::ENXIO | libc::EREMOTEIO | libc::EIO | libc::ENODEV) => Self::NoAnswer,
            // Some drivers call a message that is too long for them invalid.
            Some(libc::EOPNOTSUPP | libc::EINVAL) => Self::Unsupported,
            Some(libc::ETIMEDOUT | libc::EAGAIN | libc::EBUSY) => Self::Other(format!(
                "the bus is stuck or in use: {error}\n\
                 help: check that SDA and SCL are high at rest, and that every chip on them has power.\n      \
                 Some adapters report an absent chip in this way; --address then skips the search"
            )),
            _ => Self::Other(error.to_string()),
        }
    }
}

// A single byte goes by the byte calls, since some SMBus adapters have no block calls.
impl Link for LinuxI2CDevice {
    fn probe_by_read(&mut self) -> Result<(), LinkError> {
        Ok(self.smbus_read_byte().map(drop)?)
    }

    fn probe_by_write(&mut self) -> Result<(), LinkError> {
        Ok(self.smbus_write_quick(false)?)
    }

    fn write(&mut self, register: u8, data: &[u8]) -> Result<(), LinkError> {
        match data {
            [byte] => Ok(self.smbus_write_byte_data(register, *byte)?),
            _ => Ok(self.smbus_write_i2c_block_data(register, data)?),
        }
    }

    fn read(&mut self, register: u8, data: &mut [u8]) -> Result<(), LinkError> {
        let read = match data.len() {
            1 => vec![self.smbus_read_byte_data(register)?],
            len => self.smbus_read_i2c_block_data(register, len as u8)?,
        };
        if read.len() != data.len() {
            return Err(LinkError::Other("the adapter cut a read short".to_owned()));
        }
        data.copy_from_slice(&read);
        Ok(())
    }

    fn wait(&mut self, time: Duration) {
        thread::sleep(time);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_error_of_the_kernel_is_understood() {
        let link_error = |errno| LinkError::from(LinuxI2CError::Errno(errno));
        for errno in [libc::ENXIO, libc::EREMOTEIO, libc::EIO, libc::ENODEV] {
            assert_eq!(link_error(errno), LinkError::NoAnswer);
        }
        assert_eq!(link_error(libc::EOPNOTSUPP), LinkError::Unsupported);
        assert!(link_error(libc::ETIMEDOUT).explain(0x50).contains("stuck"));

        let denied = io::Error::from_raw_os_error(libc::EACCES);
        assert!(explain_open(Path::new("node"), &denied).contains("usermod -aG i2c"));
    }
}
