//! A readable report of each GPU, from property chains and from the library's knowledge of
//! features, formats and extensions. It opens no window.

// Nearly every line is a Vulkan command, so a block round each would mark nothing.
#![allow(unsafe_op_in_unsafe_fn)]

use common::Result;
use std::io::{self, Write};
use std::process::ExitCode;
use vulkan_rust::{Chain, Entry, ExtensionInfo, Instance, Version, vk};

fn main() -> ExitCode {
    let mut text = Vec::new();
    common::report(report(&mut text).and_then(|()| match io::stdout().write_all(&text) {
        // A reader such as `head` may stop early.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(()),
    }))
}

fn report(out: &mut impl Write) -> Result<()> {
    let vulkan = common::create_instance(Version::new(1, 3, 0), &[])?;
    let instance = &vulkan.instance;
    // SAFETY: each physical device is one of this instance's.
    unsafe {
        let entry = Entry::load()?;
        writeln!(out, "Vulkan loader {}", entry.version()?)?;
        let layers = entry.enumerate_instance_layer_properties()?;
        list(out, "Layers", layers.iter().map(|layer| layer.layer_name))?;

        let gpus = instance.enumerate_physical_devices().unwrap_or_default();
        if gpus.is_empty() {
            return Err(format!("Vulkan finds no GPU: {}", common::INSTALL_A_DRIVER).into());
        }
        for (index, &physical) in gpus.iter().enumerate() {
            let properties = instance.get_physical_device_properties(physical);
            let gpu =
                Gpu { instance, physical, version: Version::from_raw(properties.api_version) };
            writeln!(out, "\nGPU {index}: {}", properties.device_name)?;
            gpu.properties(out, &properties)?;
            gpu.queues_and_memory(out)?;
            gpu.features(out)?;
            gpu.formats(out)?;
            gpu.extensions(out)?;
        }
    }
    Ok(())
}

/// Its methods are safe to call while the physical device is one of the instance's.
struct Gpu<'a> {
    instance: &'a Instance,
    physical: vk::PhysicalDevice,
    version: Version,
}

impl Gpu<'_> {
    fn has(&self, minor: u32) -> bool {
        self.version >= Version::new(1, minor, 0)
    }

    /// # Safety
    ///
    /// See [`Gpu`].
    unsafe fn properties(
        &self,
        out: &mut impl Write,
        core: &vk::PhysicalDeviceProperties,
    ) -> Result<()> {
        row(out, "Type", format_args!("{:?}", core.device_type))?;
        row(out, "Vulkan", self.version)?;
        row(
            out,
            "Vendor and device",
            format_args!("{:#06x}, {:#06x}", core.vendor_id, core.device_id),
        )?;
        row(out, "Largest 2D image", core.limits.max_image_dimension2_d)?;
        row(out, "Push constants", size(core.limits.max_push_constants_size.into()))?;
        row(
            out,
            "Colour samples",
            format_args!("{:?}", core.limits.framebuffer_color_sample_counts),
        )?;

        // A GPU may be asked only about the structs of its version. The one for 1.1 came with 1.2.
        if !self.has(2) {
            return Ok(());
        }
        let mut of_1_1 = vk::PhysicalDeviceVulkan11Properties::default();
        let mut of_1_2 = vk::PhysicalDeviceVulkan12Properties::default();
        let mut of_1_3 = self.has(3).then(vk::PhysicalDeviceVulkan13Properties::default);
        let mut head = vk::PhysicalDeviceProperties2::default();
        let members = (&mut of_1_1, &mut of_1_2, &mut of_1_3);
        self.instance
            .get_physical_device_properties2(self.physical, Chain::new(&mut head, members).link());

        row(out, "Driver", format_args!("{}, {}", of_1_2.driver_name, of_1_2.driver_info))?;
        row(out, "Subgroup size", of_1_1.subgroup_size)?;
        row(out, "Largest allocation", size(of_1_1.max_memory_allocation_size))?;
        if let Some(of_1_3) = of_1_3 {
            row(out, "Largest buffer", size(of_1_3.max_buffer_size))?;
        }
        Ok(())
    }

    /// # Safety
    ///
    /// See [`Gpu`].
    unsafe fn queues_and_memory(&self, out: &mut impl Write) -> Result<()> {
        writeln!(out, "\nQueues")?;
        let families = self.instance.get_physical_device_queue_family_properties(self.physical);
        for (index, family) in families.iter().enumerate() {
            let (count, flags) = (family.queue_count, family.queue_flags);
            row(out, &format!("Family {index}"), format_args!("{count} of {flags:?}"))?;
        }

        writeln!(out, "\nMemory")?;
        let memory = self.instance.get_physical_device_memory_properties(self.physical);
        for (heap_index, heap) in (0..).zip(memory.memory_heaps_as_slice()) {
            row(out, &format!("Heap {heap_index}"), size(heap.size))?;
            for (index, kind) in memory.memory_types_as_slice().iter().enumerate() {
                if kind.heap_index == heap_index {
                    row(
                        out,
                        &format!("  Type {index}"),
                        format_args!("{:?}", kind.property_flags),
                    )?;
                }
            }
        }
        Ok(())
    }

    /// # Safety
    ///
    /// See [`Gpu`].
    unsafe fn features(&self, out: &mut impl Write) -> Result<()> {
        // What a GPU has is what would be missing from a struct with nothing in it.
        let core = self.instance.get_physical_device_features(self.physical);
        list(out, "Features of Vulkan 1.0", core.missing_from(&Default::default()))?;
        if !self.has(2) {
            return Ok(());
        }
        let mut of_1_1 = vk::PhysicalDeviceVulkan11Features::default();
        let mut of_1_2 = vk::PhysicalDeviceVulkan12Features::default();
        let mut of_1_3 = self.has(3).then(vk::PhysicalDeviceVulkan13Features::default);
        let mut head = vk::PhysicalDeviceFeatures2::default();
        let members = (&mut of_1_1, &mut of_1_2, &mut of_1_3);
        self.instance
            .get_physical_device_features2(self.physical, Chain::new(&mut head, members).link());
        list(out, "Features of Vulkan 1.1", of_1_1.missing_from(&Default::default()))?;
        list(out, "Features of Vulkan 1.2", of_1_2.missing_from(&Default::default()))?;
        let of_1_3 = of_1_3.unwrap_or_default();
        list(out, "Features of Vulkan 1.3", of_1_3.missing_from(&Default::default()))
    }

    /// # Safety
    ///
    /// See [`Gpu`].
    unsafe fn formats(&self, out: &mut impl Write) -> Result<()> {
        use vk::{Format, FormatFeatureFlags as Feature};
        const FORMATS: [Format; 9] = [
            Format::R8G8B8A8_UNORM,
            Format::B8G8R8A8_SRGB,
            Format::R16G16B16A16_SFLOAT,
            Format::R32G32B32_SFLOAT,
            Format::D32_SFLOAT,
            Format::D24_UNORM_S8_UINT,
            Format::BC7_SRGB_BLOCK,
            Format::ETC2_R8G8B8_SRGB_BLOCK,
            Format::ASTC_8X8_SRGB_BLOCK,
        ];
        const USES: [(Feature, &str); 5] = [
            (Feature::SAMPLED_IMAGE, "sample"),
            (Feature::SAMPLED_IMAGE_FILTER_LINEAR, "filter"),
            (Feature::COLOR_ATTACHMENT, "draw"),
            (Feature::DEPTH_STENCIL_ATTACHMENT, "depth"),
            (Feature::STORAGE_IMAGE, "store"),
        ];
        writeln!(out, "\nSome formats, with optimal tiling")?;
        for format in FORMATS {
            let info = format.info().ok_or("the registry does not describe a core format")?;
            let bits = info.block_size * 8 / info.block_extent.iter().product::<u32>();
            let properties =
                self.instance.get_physical_device_format_properties(self.physical, format);
            let uses =
                USES.iter().filter(|each| properties.optimal_tiling_features.contains(each.0));
            let uses = uses.map(|each| each.1).collect::<Vec<_>>().join(", ");
            let uses = if uses.is_empty() { "not supported" } else { &uses };
            row(out, &format!("{format:?}"), format_args!("{bits:2} bits a texel: {uses}"))?;
        }
        Ok(())
    }

    /// # Safety
    ///
    /// See [`Gpu`].
    unsafe fn extensions(&self, out: &mut impl Write) -> Result<()> {
        let mut offered =
            self.instance.enumerate_device_extension_properties(self.physical, None)?;
        offered.sort_by_key(|offer| offer.extension_name.to_string());
        writeln!(out, "\nExtensions ({})", offered.len())?;
        for vk::ExtensionProperties { extension_name: name, .. } in offered {
            let note = match ExtensionInfo::find(name.as_c_str()?) {
                None => "unknown to these bindings".to_owned(),
                Some(ExtensionInfo { promoted_to: Some(to), .. }) => format!("promoted to {to}"),
                Some(ExtensionInfo { deprecated: true, .. }) => "deprecated".to_owned(),
                Some(ExtensionInfo { provisional: true, .. }) => "provisional".to_owned(),
                Some(_) => String::new(),
            };
            writeln!(out, "{}", format!("  {name:48} {note}").trim_end())?;
        }
        Ok(())
    }
}

fn row(out: &mut impl Write, name: &str, value: impl std::fmt::Display) -> io::Result<()> {
    writeln!(out, "  {name:24} {value}")
}

/// A heading with the number of items, and the items in lines of up to 100 characters.
fn list(
    out: &mut impl Write,
    heading: &str,
    items: impl ExactSizeIterator<Item: ToString>,
) -> Result<()> {
    write!(out, "\n{heading} ({})", items.len())?;
    let mut room = 0;
    for item in items.map(|item| item.to_string()) {
        if item.len() + 2 > room {
            writeln!(out)?;
            room = 100;
        }
        write!(out, "  {item}")?;
        room = room.saturating_sub(item.len() + 2);
    }
    Ok(writeln!(out)?)
}

fn size(bytes: u64) -> String {
    let units = ["bytes", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"];
    match bytes.max(1).ilog2() / 10 {
        0 => format!("{bytes} bytes"),
        power => {
            format!("{:.1} {}", bytes as f64 / 1024_f64.powi(power as i32), units[power as usize])
        }
    }
}
