"""C types as `core::any::type_name` would print their Rust twins, with every typedef resolved.

What depends on the target is left as a C expression in braces, for the compiler to fill in.
"""

from typing import Any

import names
from pycparser import c_ast  # type: ignore

PRIMITIVES = {
    "void": "c_void",
    "float": "f32",
    "double": "f64",
    "size_t": "usize",
    "char": "{s:BY_VALUE(char)}",
    "int": "{s:BY_VALUE(int)}",
} | {
    f"{c}{bits}_t": f"{rust}{bits}"
    for c, rust in (("int", "i"), ("uint", "u"))
    for bits in (8, 16, 32, 64)
}


def is_vulkan(name: str) -> bool:
    return name.startswith(("Vk", "StdVideo", "PFN_vk"))


def parameters(function: Any) -> list[Any]:
    """`(void)` declares none."""
    return [parameter for parameter in function.args.params if parameter.name]


class Speller:
    def __init__(self, declarations: list[Any]) -> None:
        self.typedefs = {
            d.name: d.type for d in declarations if isinstance(d, c_ast.Typedef)
        }
        # What the types that were spelled refer to.
        self.platform_types: dict[str, str] = {}
        self.by_value: set[str] = set()

    def spell(self, node: Any, behind_pointer: bool = False) -> str:
        if isinstance(node, c_ast.ArrayDecl):
            return self.array(node)
        if isinstance(node, c_ast.PtrDecl):
            if isinstance(node.type, c_ast.FuncDecl):
                return self.function(node.type)
            return self.pointer_to(node.type)
        if isinstance(node.type, c_ast.IdentifierType):
            (name,) = node.type.names
            return self.named(name, name, behind_pointer)
        return self.named(node.type.name, f"struct {node.type.name}", behind_pointer)

    def array(self, node: Any) -> str:
        element, count = self.spell(node.type), f"{{d:{node.dim.value}}}"
        return (
            f"StringArray<{count}>"
            if element == PRIMITIVES["char"]
            else f"[{element}; {count}]"
        )

    def pointer_to(self, node: Any) -> str:
        return (
            f"*{'const' if 'const' in node.quals else 'mut'} {self.spell(node, True)}"
        )

    def function(self, node: Any) -> str:
        # An array parameter is a pointer to its first element.
        arguments = ", ".join(
            self.pointer_to(p.type.type)
            if isinstance(p.type, c_ast.ArrayDecl)
            else self.spell(p.type)
            for p in parameters(node)
        )
        result = self.spell(node.type)
        arrow = "" if result == "c_void" else f" -> {result}"
        return f'Option<unsafe extern "system" fn({arguments}){arrow}>'

    def named(self, name: str, in_c: str, behind_pointer: bool = False) -> str:
        if name in PRIMITIVES:
            return PRIMITIVES[name]
        if not is_vulkan(name):
            self.platform_types[name] = in_c
            if not behind_pointer:
                self.by_value.add(name)
            return f"{{s:PLATFORM_{name}}}"
        node = self.typedefs[name]
        if self.handle(name):
            return names.of_type(name)
        if isinstance(node, c_ast.PtrDecl):
            return self.spell(node)
        target = (
            node.type.names[0] if isinstance(node.type, c_ast.IdentifierType) else None
        )
        if target in ("VkFlags", "VkFlags64") or (not target and "FlagBits" in name):
            flags = names.of_type(name.replace("FlagBits", "Flags"))
            return f"FlagSet<{flags}, u{{d:8 * sizeof({name})}}>"
        return self.named(target, target) if target else names.of_type(name)

    def handle(self, name: str) -> bool:
        node = self.typedefs[name]
        pointee = (
            getattr(node.type, "type", None)
            if isinstance(node, c_ast.PtrDecl)
            else None
        )
        return isinstance(pointee, c_ast.Struct) and pointee.name == f"{name}_T"
