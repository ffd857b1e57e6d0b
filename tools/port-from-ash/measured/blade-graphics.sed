# A struct of the crate's own that goes into a chain.
s/vk::TaggedStructure for (\w+) \{[^}]*\}/vk::support::Tagged for \1 {}/
# Bitfields, and a union that is a number now.
s/instance_custom_index_and_mask: [^)]*\)/bitfields_0: instance.custom_index \& 0xff_ffff | (instance.mask as u8 as u32) << 24/
s/instance_shader_binding_table_record_offset_and_flags: [^)]*\)/bitfields_1: 0/
s/vk::AccelerationStructureReferenceKHR \{\s*device_handle: (unsafe \{[^}]*\}),\s*\}/\1/
# Handles that OpenXR made.
s/Instance::load\((\s*)entry.static_fn\(\),\s*([^,]*),/Instance::from_raw_parts(\1\2,\1entry.get_instance_proc_addr(),/
s/Device::load\((\s*)[^,]*,\s*([^,]*),/Device::from_raw_parts(\1\2,\1std::mem::transmute(inner.instance.core.get_instance_proc_addr(c"vkGetDeviceProcAddr")),/
# Results as bytes.
s/(\s*)&mut (timestamps\[\.\.([^]]*)\]),/\1(\3) as u32,\1vulkan_rust::as_bytes_mut(\&mut \2),\18,/
# The calls that were on the extension's object.
s/(\.get_physical_device_properties2\s*\.get_physical_device_\w+2)\(/\1_khr(/g
# The allocator's device is made once.
s/AshMemoryDevice::wrap\(&self\.device\.core\)/AshMemoryDevice::wrap(\&self.device.ash)/g
s/(\n\s*)core: vulkan_rust::Device,/&\1ash: ash::Device,/
s/(\n\s*)core: device_core,/\1ash: unsafe { device_core.to_ash() },&/
