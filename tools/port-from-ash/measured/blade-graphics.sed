# Bitfields, and a union that is a number now.
s/instance_custom_index_and_mask: [^)]*\)/bitfields_0: instance.custom_index \& 0xff_ffff | (instance.mask as u8 as u32) << 24/
s/instance_shader_binding_table_record_offset_and_flags: [^)]*\)/bitfields_1: 0/
s/vk::AccelerationStructureReferenceKHR \{\s*device_handle: (unsafe \{[^}]*\}),\s*\}/\1/
# Data as bytes.
s/self\.update_data\.as_ptr\(\) as \*const _/\&self.update_data/
s/get_shader_info_statistics\(([^)]*)\)/get_shader_info_amd(\1, vk::ShaderInfoTypeAMD::STATISTICS).map(|bytes| bytes.as_ptr().cast::<vk::ShaderStatisticsInfoAMD>().read_unaligned())/
s/(\s*)&mut (timestamps\[\.\.([^]]*)\]),/\1(\3) as u32,\1vulkan_rust::as_bytes_mut(\&mut \2),\18,/
# The calls that were on the extension's object.
s/(\.get_physical_device_properties2\s*\.get_physical_device_\w+2)\(/\1_khr(/g
# The allocator stays on ash, and its device is made once.
s/(gpu_alloc::\w+<)vk::DeviceMemory>/\1ash::vk::DeviceMemory>/g
s/AshMemoryDevice::wrap\(&self\.device\.core\.to_ash\(\)\)/AshMemoryDevice::wrap(\&self.device.ash)/g
s/(\n\s*)core: vulkan_rust::Device,/&\1ash: ash::Device,/
s/(\n\s*)core: device_core,/\1ash: unsafe { device_core.to_ash() },&/
