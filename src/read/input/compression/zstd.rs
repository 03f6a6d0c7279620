//! One zstd frame, with what ruzstd leaves to its caller: frames to skip, the checksum, and the
//! text before a cut.

use std::io::{self, Read};

use ruzstd::decoding::{BlockDecodingStrategy, FrameDecoder, errors::FrameDecoderError};

use super::MOST_WINDOW_BYTES;

use super::damage;

/// An empty last block, and room for a checksum. Until a frame ends, the decoder holds a window of
/// its text back.
const FORCED_END: [u8; 7] = [1, 0, 0, 0, 0, 0, 0];

pub struct Frame<R> {
    input: Watched<R>,
    /// `None` until the header has been read.
    decoder: Option<FrameDecoder>,
}

impl<R: Read> Frame<R> {
    pub fn new(input: R) -> Self {
        Self {
            input: Watched {
                input,
                failure: None,
            },
            decoder: None,
        }
    }

    pub fn into_inner(self) -> R {
        self.input.input
    }

    fn start(&mut self) -> io::Result<FrameDecoder> {
        let mut decoder = FrameDecoder::new();
        decoder.set_max_window_size(MOST_WINDOW_BYTES.into());
        let mut word = || {
            let mut bytes = [0; 4];
            self.input.input.read_exact(&mut bytes).map(|()| bytes)
        };
        let magic = word()?;
        if let [0x50..=0x5f, 0x2a, 0x4d, 0x18] = magic {
            let length = u64::from(u32::from_le_bytes(word()?));
            // A decoder without a frame is finished.
            return match io::copy(&mut self.input.input.by_ref().take(length), &mut io::sink())? {
                skipped if skipped < length => Err(io::ErrorKind::UnexpectedEof.into()),
                _ => Ok(decoder),
            };
        }
        match decoder.init(magic.chain(&mut self.input)) {
            Ok(()) => Ok(decoder),
            Err(FrameDecoderError::WindowSizeTooBig { .. }) => {
                Err(io::ErrorKind::OutOfMemory.into())
            }
            Err(error) => Err(self.input.failure.take().unwrap_or_else(|| damage(error))),
        }
    }
}

impl<R: Read> Read for Frame<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let decoder = match &mut self.decoder {
            Some(decoder) => decoder,
            None => {
                let decoder = self.start()?;
                self.decoder.insert(decoder)
            }
        };
        while decoder.can_collect() == 0 && !decoder.is_finished() {
            let one = || BlockDecodingStrategy::UptoBlocks(1);
            if let Err(error) = decoder.decode_blocks(&mut self.input, one()) {
                if self.input.failure.is_none() {
                    return Err(damage(error));
                }
                (decoder.decode_blocks(&FORCED_END[..], one())).map_err(damage)?;
            }
        }
        let count = decoder.read(buffer)?;
        if count > 0 || buffer.is_empty() {
            return Ok(count);
        }
        match (self.input.failure.take(), decoder.get_checksum_from_data()) {
            (Some(failure), _) => Err(failure),
            (None, Some(sum)) if Some(sum) != decoder.get_calculated_checksum() => {
                Err(damage("the checksum does not match"))
            }
            (None, _) => Ok(0),
        }
    }
}

/// Keeps why the input gave out, which the decoder would wrap beyond recognition.
struct Watched<R> {
    input: R,
    failure: Option<io::Error>,
}

impl<R: Read> Read for Watched<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self.input.read(buffer) {
            Ok(0) if !buffer.is_empty() => self.failure = Some(io::ErrorKind::UnexpectedEof.into()),
            Ok(count) => return Ok(count),
            Err(failure) => self.failure = Some(failure),
        }
        Ok(0)
    }
}
