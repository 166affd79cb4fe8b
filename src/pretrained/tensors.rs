//! Reads a safetensors file one tensor at a time, so that it is never in memory twice.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::path::Path;

use safetensors::Dtype;
use safetensors::tensor::Metadata;

use super::error::Fault;

/// Ours have a few hundred tensors. A longer header is some other file's first bytes.
const MAX_HEADER: u64 = 1 << 20;

pub(super) struct Tensors<'p> {
    path: &'p Path,
    file: File,
    metadata: Metadata,
    data_start: u64,
    /// Of the tensors that have been read.
    checksum: crc32fast::Hasher,
}

impl<'p> Tensors<'p> {
    pub(super) fn open(path: &'p Path) -> Result<Self, Fault> {
        Self::read_header(path).map_err(|error| match error.kind() {
            io::ErrorKind::UnexpectedEof => {
                Fault::unreadable(path, "it is cut short; delete it, and download it again")
            }
            _ => Fault::unreadable(path, error),
        })
    }

    /// The file starts with the length of its header, which is JSON.
    fn read_header(path: &'p Path) -> io::Result<Self> {
        let not_safetensors = || io::Error::other("it is not a safetensors file");
        let mut file = File::open(path)?;
        let mut length = [0; size_of::<u64>()];
        file.read_exact(&mut length)?;
        let length = u64::from_le_bytes(length);
        if length > MAX_HEADER {
            return Err(not_safetensors());
        }
        let mut header = vec![0; length as usize];
        file.read_exact(&mut header)?;
        let metadata: Metadata = serde_json::from_slice(&header).map_err(|_| not_safetensors())?;
        let data_start = file.stream_position()?;
        if file.metadata()?.len() - data_start < metadata.data_len() as u64 {
            return Err(io::ErrorKind::UnexpectedEof.into());
        }
        Ok(Self { path, file, metadata, data_start, checksum: crc32fast::Hasher::new() })
    }

    /// The tensor with this name, which must have this shape.
    pub(super) fn read(&mut self, name: &str, shape: &[usize]) -> Result<Vec<f32>, Fault> {
        let info = self.metadata.info(name);
        let Some(info) = info.filter(|info| info.dtype == Dtype::F32 && info.shape == shape) else {
            return Err(Fault::Other { path: self.path.into() });
        };
        let mut values = vec![0.0_f32; shape.iter().product()];
        let bytes = bytemuck::cast_slice_mut(&mut values);
        let start = SeekFrom::Start(self.data_start + info.data_offsets.0 as u64);
        let outcome = self.file.seek(start).and_then(|_| self.file.read_exact(bytes));
        outcome.map_err(|error| Fault::unreadable(self.path, error))?;
        self.checksum.update(bytes);
        for value in &mut values {
            *value = f32::from_le_bytes(value.to_ne_bytes());
        }
        Ok(values)
    }

    /// Our weights were fitted to the published model. One that was trained further, or damaged,
    /// would give wrong probabilities.
    pub(super) fn verify(self, expected: u32) -> Result<(), Fault> {
        if self.checksum.finalize() == expected {
            return Ok(());
        }
        let cause = "its values are not the published model's; it is damaged, or was trained further. Delete it to download it again";
        Err(Fault::unreadable(self.path, cause))
    }
}
