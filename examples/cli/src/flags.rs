//! The command line.

use common::Result;
use lexopt::Arg::{Long, Short};
use std::ffi::{OsStr, OsString};
use std::num::NonZeroU64;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

const STANDARD: [[&str; 3]; 3] = [
    ["frames", "N", "End after N frames, each a sixtieth of a second of any animation"],
    ["screenshot", "FILE.png", "Save the last frame; alone, it means --frames 1"],
    ["headless", "", "Open no window; alone, it means --frames 1"],
];

#[derive(Default)]
pub struct Flags {
    /// `None` means until the window is closed.
    pub frames: Option<u64>,
    pub screenshot: Option<PathBuf>,
    pub headless: bool,
    own: Vec<(String, OsString)>,
}

impl Flags {
    /// Each of `own` is a further option: its name, its value's name and its help.
    pub fn parse(own: &[[&str; 3]]) -> Result<Self> {
        let mut flags = Self::default();
        let mut parser = lexopt::Parser::from_env();
        while let Some(argument) = parser.next()? {
            match argument {
                Long("frames") => {
                    let text = parser.value()?;
                    let count: NonZeroU64 = (text.to_string_lossy().parse())
                        .map_err(|_| format!("--frames takes a number from 1 up, not {text:?}"))?;
                    flags.frames = Some(count.get());
                }
                Long("screenshot") => flags.screenshot = Some(parser.value()?.into()),
                Long("headless") => flags.headless = true,
                Long(name) if own.iter().any(|option| option[0] == name) => {
                    flags.own.push((name.to_owned(), parser.value()?));
                }
                Long("help") | Short('h') => {
                    let program = Path::new(parser.bin_name().unwrap_or_default()).file_stem();
                    println!(
                        "Usage: {} [OPTIONS]\n",
                        program.unwrap_or_default().to_string_lossy()
                    );
                    for [name, value, help] in STANDARD.iter().chain(own) {
                        println!("  {:24}{help}", format!("--{name} {value}"));
                    }
                    std::process::exit(0);
                }
                _ => {
                    return Err(
                        format!("{}: --help lists the options", argument.unexpected()).into()
                    );
                }
            }
        }
        if flags.headless || flags.screenshot.is_some() {
            flags.frames.get_or_insert(1);
        }
        Ok(flags)
    }

    /// The value of one of the example's own options.
    pub fn get(&self, name: &str) -> Option<&OsStr> {
        self.own.iter().rfind(|option| option.0 == name).map(|option| option.1.as_os_str())
    }

    /// The same, for one that takes a whole number.
    pub fn number(&self, name: &str, range: RangeInclusive<i32>) -> Result<Option<i32>> {
        let Some(text) = self.get(name) else { return Ok(None) };
        match text.to_string_lossy().parse() {
            Ok(number) if range.contains(&number) => Ok(Some(number)),
            _ => {
                let (least, most) = range.into_inner();
                Err(format!("--{name} takes a whole number from {least} to {most}, not {text:?}")
                    .into())
            }
        }
    }
}
