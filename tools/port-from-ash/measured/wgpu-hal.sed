# Structs of the crate's own that go into a chain.
s/unsafe impl Send for (Features|Properties)EXT \{\}/unsafe impl vk::support::Tagged for \1EXT {}\n    &/g
# A pattern takes the struct, and not its builder.
s/(memory_properties, \.\.\s*\} = )props/\1*props/
# The calls that were on the extension's object.
s/(get_device_properties\.get_physical_device_(properties|features)2)\(/\1_khr(/g
s/(get_physical_device_properties\s*\.get_physical_device_memory_properties2)\(/\1_khr(/
