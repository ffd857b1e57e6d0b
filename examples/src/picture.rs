//! PNG files, decoded to four bytes for each pixel.

use crate::{Gpu, Result};
use std::io::Cursor;
use vulkan_rust::vk;

pub struct Picture {
    pub extent: vk::Extent2D,
    /// Row by row, from the top.
    pub rgba: Vec<u8>,
}

impl Picture {
    /// Fails if the picture is larger than an image on this GPU can be.
    pub fn decode(gpu: &Gpu, file: &[u8]) -> Result<Self> {
        // Whatever the file holds comes out as bytes: grey and alpha, or RGBA.
        let mut decoder = png::Decoder::new(Cursor::new(file));
        decoder.set_transformations(png::Transformations::ALPHA | png::Transformations::STRIP_16);
        let mut reader = decoder.read_info()?;

        // SAFETY: the physical device is of this instance.
        let properties = unsafe { gpu.instance.get_physical_device_properties(gpu.physical) };
        let limit = properties.limits.max_image_dimension2_d;
        let (width, height) = reader.info().size();
        if width.max(height) > limit {
            Err(format!("it is {width}x{height}, and this GPU's limit is {limit} a side"))?;
        }

        let mut rgba = vec![0; reader.output_buffer_size().ok_or("it is too large")?];
        let frame = reader.next_frame(&mut rgba)?;
        rgba.truncate(frame.buffer_size());
        if frame.color_type == png::ColorType::GrayscaleAlpha {
            let widen = |pixel: &[u8]| [pixel[0], pixel[0], pixel[0], pixel[1]];
            rgba = rgba.chunks_exact(2).flat_map(widen).collect();
        }
        Ok(Self { extent: vk::Extent2D { width: frame.width, height: frame.height }, rgba })
    }
}
