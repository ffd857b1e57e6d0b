//! Pixels to look at.

use std::fs::File;
use std::io::BufReader;
use std::path::Path;

pub type Rgb = [u8; 3];

#[derive(Clone, PartialEq)]
pub struct Picture {
    pub width: usize,
    pub height: usize,
    pub pixels: Vec<Rgb>,
}

impl Picture {
    pub fn load(path: &Path) -> Self {
        let mut reader =
            png::Decoder::new(BufReader::new(File::open(path).unwrap())).read_info().unwrap();
        assert_eq!(reader.output_color_type(), (png::ColorType::Rgb, png::BitDepth::Eight));
        let (width, height) = (reader.info().width as usize, reader.info().height as usize);
        let mut pixels = vec![[0; 3]; width * height];
        reader.next_frame(pixels.as_flattened_mut()).unwrap();
        Self { width, height, pixels }
    }

    pub fn at(&self, x: usize, y: usize) -> Rgb {
        assert!(x < self.width);
        self.pixels[y * self.width + x]
    }

    #[track_caller]
    pub fn expect(&self, x: usize, y: usize, expected: Rgb, tolerance: u8) {
        let found = self.at(x, y);
        assert!(
            distance(found, expected) <= tolerance,
            "({x}, {y}) is {found:?}, not {expected:?}"
        );
    }

    /// Half as wide and as high. Each pixel is the mean of four.
    pub fn halved(&self) -> Self {
        let (width, height) = (self.width / 2, self.height / 2);
        let mean = |index: usize| {
            let first = 2 * (index / width * self.width + index % width);
            let four = [0, 1, self.width, self.width + 1].map(|step| self.pixels[first + step]);
            let sum = |channel: usize| four.iter().map(|rgb| u16::from(rgb[channel])).sum::<u16>();
            [0, 1, 2].map(|channel| (sum(channel) / 4) as u8)
        };
        Self { width, height, pixels: (0..width * height).map(mean).collect() }
    }

    /// How many pixels differ visibly.
    pub fn changes_from(&self, other: &Self) -> usize {
        assert_eq!((self.width, self.height), (other.width, other.height));
        self.pixels.iter().zip(&other.pixels).filter(|&(&a, &b)| distance(a, b) > 8).count()
    }

    /// The share of pixels that differ from the top left one.
    pub fn coverage(&self) -> f32 {
        let drawn = self.pixels.iter().filter(|&&pixel| pixel != self.pixels[0]).count();
        drawn as f32 / self.pixels.len() as f32
    }
}

pub fn distance(a: Rgb, b: Rgb) -> u8 {
    a[0].abs_diff(b[0]).max(a[1].abs_diff(b[1])).max(a[2].abs_diff(b[2]))
}

pub fn to_linear(byte: u8) -> f32 {
    let value = f32::from(byte) / 255.0;
    if value <= 0.04045 { value / 12.92 } else { ((value + 0.055) / 1.055).powf(2.4) }
}

pub fn to_srgb(value: f32) -> u8 {
    let value =
        if value <= 0.003_130_8 { value * 12.92 } else { 1.055 * value.powf(1.0 / 2.4) - 0.055 };
    (value * 255.0).round() as u8
}
