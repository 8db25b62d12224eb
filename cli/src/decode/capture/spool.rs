//! A list that is kept on disk once it grows, so that a long capture takes no more memory.

use std::io::{self, BufRead, BufReader, BufWriter, Read, Seek, Write};
use std::iter;
use std::marker::PhantomData;

use serde::Serialize;
use serde::de::DeserializeOwned;
use tempfile::SpooledTempFile;

/// A short capture needs no temporary file.
const BYTES_IN_MEMORY: usize = 1 << 18;

/// An append-only list. Every item must be pushed before any is read.
pub struct Spool<T> {
    file: BufWriter<SpooledTempFile>,
    items: PhantomData<T>,
}

impl<T> Default for Spool<T> {
    fn default() -> Self {
        Self {
            file: BufWriter::new(SpooledTempFile::new(BYTES_IN_MEMORY)),
            items: PhantomData,
        }
    }
}

impl<T: Serialize + DeserializeOwned> Spool<T> {
    pub fn push(&mut self, item: &T) -> io::Result<()> {
        let bytes = postcard::to_stdvec(item).map_err(io::Error::other)?;
        let length = u32::try_from(bytes.len()).map_err(io::Error::other)?;
        self.file.write_all(&length.to_le_bytes())?;
        self.file.write_all(&bytes)
    }

    /// Iterates from the first item. A spool can be read any number of times.
    pub fn read(&mut self) -> io::Result<impl Iterator<Item = io::Result<T>>> {
        self.file.rewind()?;
        let mut file = BufReader::new(self.file.get_mut());
        Ok(iter::from_fn(move || next(&mut file).transpose()))
    }
}

fn next<T: DeserializeOwned>(file: &mut BufReader<impl Read>) -> io::Result<Option<T>> {
    if file.fill_buf()?.is_empty() {
        return Ok(None);
    }
    let mut length = [0; 4];
    file.read_exact(&mut length)?;
    let mut bytes = vec![0; u32::from_le_bytes(length) as usize];
    file.read_exact(&mut bytes)?;
    let item = postcard::from_bytes(&bytes).map_err(io::Error::other)?;
    Ok(Some(item))
}
