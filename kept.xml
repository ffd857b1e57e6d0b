<?xml version="1.0" encoding="UTF-8"?>
<!--
What Khronos has renamed, removed or reworded, and the bindings keep as it was. This file is written
by hand, in the schema of vk.xml, and the generator merges it in. `generator diff` lists what needs
an entry. The generator warns about an entry that is not needed.

A type, command or value was renamed: add an alias, and name it under its version or extension.

    <types><type category="struct" name="VkOldEXT" alias="VkNewEXT"/></types>
    <commands><command name="vkOldEXT" alias="vkNewEXT"/></commands>
    <extensions><extension name="VK_EXT_example"><require>
        <type name="VkOldEXT"/>
        <command name="vkOldEXT"/>
        <enum extends="VkFormat" name="VK_FORMAT_OLD_EXT" alias="VK_FORMAT_NEW_EXT"/>
    </require></extension></extensions>

A type, command, value or whole extension was removed: copy its definition from the last vk.xml that
had it, and name it under its version or extension in the same way. An extension that is copied
whole brings its own <require> blocks.

A member was renamed, a `len`, `optional` or `const` has changed a field, setter or method, or a
struct no longer extends another or has become `returnedonly`: copy the struct's <type> or the
<command> from the last vk.xml. The old names and attributes are then used, and the generator stops
if the two differ in their ABI. Do not keep a `len` that was wrong.
-->
<registry>
</registry>
