//! Reads a registry file into text, however it was saved.

use crate::error::{Error, Location, Result};
use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::sync::Arc;

/// The largest file that is read. `vk.xml` has about 3 MiB.
pub const MAX_FILE_SIZE: u64 = 64 << 20;

/// A decoded file, with `\n` as its line end.
pub struct Source {
    pub name: Arc<str>,
    pub text: String,
}

impl Source {
    pub fn read(path: &Path) -> Result<Self> {
        let name = path.display().to_string();
        let unreadable = |error| Error::new(format!("{name}: cannot read the file: {error}"));
        let too_large = || {
            Error::new(format!("{name}: the file is over the limit of {} MiB", MAX_FILE_SIZE >> 20))
        };
        let file = File::open(path).map_err(unreadable)?;
        if file.metadata().map_err(unreadable)?.len() > MAX_FILE_SIZE {
            return Err(too_large());
        }
        // A pipe or a device reports no length.
        let mut bytes = Vec::new();
        file.take(MAX_FILE_SIZE + 1).read_to_end(&mut bytes).map_err(unreadable)?;
        if bytes.len() as u64 > MAX_FILE_SIZE {
            return Err(too_large());
        }
        Self::decode(&name, bytes)
    }

    /// Accepts UTF-8 and UTF-16, with or without a byte-order mark.
    pub fn decode(name: &str, bytes: Vec<u8>) -> Result<Self> {
        let decoded = match bytes[..] {
            [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => Err(1),
            [0xFF, 0xFE, ..] | [b'<', 0, ..] => utf16(&bytes, u16::from_le_bytes),
            [0xFE, 0xFF, ..] | [0, b'<', ..] => utf16(&bytes, u16::from_be_bytes),
            _ => String::from_utf8(bytes).map_err(|error| {
                let valid = &error.as_bytes()[..error.utf8_error().valid_up_to()];
                valid.iter().filter(|&&byte| byte == b'\n').count() + 1
            }),
        };
        let name = Arc::from(name);
        match decoded {
            Ok(text) => {
                let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n");
                Ok(Self { name, text: text.replace('\r', "\n") })
            }
            Err(line) => Err(Location { file: name, line }.error(
                "the file is not UTF-8 or UTF-16 text: is it cut off, packed, or in another encoding?",
            )),
        }
    }
}

/// The text, or the line at which it stops being UTF-16.
fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> std::result::Result<String, usize> {
    let mut text = String::with_capacity(bytes.len() / 2);
    let line = |text: &str| text.matches('\n').count() + 1;
    for c in char::decode_utf16(bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]]))) {
        let c = c.map_err(|_| line(&text))?;
        text.push(c);
    }
    if bytes.len() % 2 == 0 { Ok(text) } else { Err(line(&text)) }
}
