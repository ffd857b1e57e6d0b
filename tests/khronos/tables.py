"""Prints every format and extension as Khronos's `vulkan_object` reads them, one a line."""

from itertools import combinations
from typing import Any

from vulkan_object import get_vulkan_object, parse_dependency  # type: ignore


def optional(value: object) -> str:
    return "-" if value is None or value == "" else str(value)


def aspects(info: Any) -> int:
    """The format's name says it apart from its components."""
    name = info.name.removeprefix("VK_FORMAT_")
    depth, stencil = name.startswith(("D", "X8_D")), "S8_UINT" in name
    words = ["DEPTH"] * depth + ["STENCIL"] * stencil or ["COLOR"]
    words += [f"PLANE_{plane.index}" for plane in info.planes]
    bits = {
        flag.name: flag.value for flag in VK.bitmasks["VkImageAspectFlagBits"].flags
    }
    return sum(bits[f"VK_IMAGE_ASPECT_{word}_BIT"] for word in words)


def format_row(info: Any, numbers: dict[str, int]) -> str:
    components = (
        f"{c.type}:{c.bits}:{c.numericFormat}:{optional(c.planeIndex)}"
        for c in info.components
    )
    planes = (
        f"{plane.index}:{plane.widthDivisor}x{plane.heightDivisor}:{numbers[plane.compatible]}"
        for plane in info.planes
    )
    return (
        f"{numbers[info.name]} {info.name.upper()} size={info.blockSize}"
        f" extent={'x'.join(info.blockExtent or '111')} aspects={aspects(info)}"
        f" packed={optional(info.packed)} compression={optional(info.compressed).replace(' ', '')}"
        f" components={','.join(components)} planes={','.join(planes)}"
    )


def smallest_sets(depends: str | None) -> str:
    """The sets of names that satisfy the expression and have none to spare, found by trial."""
    if not depends:
        return ""
    names = sorted(parse_dependency.dependencyNames(depends))
    # This leaves the parsed expression behind, which is far quicker to evaluate than the text.
    parse_dependency.evaluateDependency(depends, bool)
    found: list[set[str]] = []
    for size in range(1, len(names) + 1):
        for chosen in map(set, combinations(names, size)):
            stack = parse_dependency.exprStack[:]
            is_new = not any(smaller <= chosen for smaller in found)
            if is_new and parse_dependency.evaluateStack(stack, chosen.__contains__):
                found.append(chosen)
    return ",".join(sorted("+".join(sorted(chosen)) for chosen in found))


def extension_row(info: Any) -> str:
    successor = info.obsoletedBy if info.deprecatedBy is None else info.deprecatedBy
    return (
        f"{info.name} kind={'Instance' if info.instance else 'Device'}"
        f" revision={info.specVersionValue} platform={optional(info.platform)}"
        f" provisional={int(info.provisional)} promoted_to={optional(info.promotedTo)}"
        f" deprecated={int(successor is not None)} deprecated_by={optional(successor)}"
        f" depends={smallest_sets(info.depends)}"
    )


VK = get_vulkan_object()

if __name__ == "__main__":
    values = {field.name: field.value for field in VK.enums["VkFormat"].fields}
    for name, number in values.items():
        row = (
            format_row(VK.formats[name], values)
            if name in VK.formats
            else f"{number} none"
        )
        print("format", row)
    for name in sorted(VK.extensions):
        print("extension", extension_row(VK.extensions[name]))
