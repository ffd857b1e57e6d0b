# A setter that takes a union or its builder infers neither.
s/let scratch_addr = scratch_addr.into\(\).into\(\)/let scratch_addr = vk::DeviceOrHostAddressKHR::from(scratch_addr.into())/g
# A failed batch destroys its own pipelines.
s/\|\(pipelines, err\)\|([^}]*\}"\);)\s*for pipeline in pipelines \{[^}]*\}/|err|\1/
# The device for vk-sync's barriers is made once.
s/&unsafe \{ ([a-z_.]*cmd_buf\.device)\.to_ash\(\) \}/\&\1.ash/g
s/(\n\s*)pub\(super\) swapchain_ext: [^\n]*/&\1pub(crate) ash: ash::Device,/
s/(\n\s*)allocator: ManuallyDrop::new\(Mutex::new\(allocator\)\),/&\1ash: unsafe { device.to_ash() },/
