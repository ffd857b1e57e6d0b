"""Writes FOLDER/facts.c, which prints what its compiler makes of every name in the headers.

A fact is a line of three parts between tabs: its kind, the Rust path that it is about, and what
holds there. src/probe.rs states the same facts about the Rust crate.
"""

import re
import sys
from pathlib import Path
from typing import Any

import headers
import names
from pycparser import c_ast  # type: ignore
from spelling import Speller, is_vulkan, parameters

# `{d:EXPRESSION}` in a fact stands for a value that the compiler works out.
PLACEHOLDERS = {
    "d": ("%lld", "(long long)"),
    "u": ("%llu", "(unsigned long long)"),
    "f": ("%.9f", "(double)"),
    "s": ("%s", ""),
}

# Macros that have no Rust item: these declare handles, and `Handle::null` is the null handle.
HANDLE_MACROS = (
    "VK_DEFINE_HANDLE",
    "VK_DEFINE_NON_DISPATCHABLE_HANDLE",
    "VK_NULL_HANDLE",
)

# Arguments for the version macros, by their number.
SAMPLES = {1: "0xBABCDEF5", 3: "0x55, 0x2AB, 0xDEF", 4: "5, 0x55, 0x2AB, 0xDEF"}


class Facts:
    def __init__(self, source: headers.Headers) -> None:
        self.source = source
        self.speller = Speller(source.declarations)
        self.statements: list[str] = []
        # The C names of the values of each enum and flag type.
        self.values: dict[str, list[str]] = {}
        for node in source.declarations:
            self.declaration(node)
        for type_name, values in self.values.items():
            self.enumerants(type_name, values)
        self.macros()
        for name in self.speller.platform_types:
            self.fact("type", f"platform::{name}", f"{{s:PLATFORM_{name}}}")

    def fact(self, kind: str, path: str, text: str, end: str = "\\n") -> None:
        arguments = []

        def fill(found: re.Match[str]) -> str:
            conversion, cast = PLACEHOLDERS[found[1]]
            arguments.append(f", {cast}({found[2]})")
            return conversion

        text = re.sub(r"\{(\w):(.*?)\}", fill, text.replace('"', '\\"'))
        self.statements.append(
            f'printf("{kind}\\t{path}\\t{text}{end}"{"".join(arguments)});'
        )

    def declaration(self, node: Any) -> None:
        if isinstance(node, c_ast.Typedef):
            if is_vulkan(node.name):
                self.typedef(node.name, node.type)
        elif isinstance(node.type, c_ast.FuncDecl):
            self.fact(
                "slot", names.snake(node.name[2:]), self.speller.function(node.type)
            )
        elif node.init:
            # 64-bit flags do not fit in an enum.
            self.values.setdefault(node.type.type.names[0], []).append(node.name)
        else:
            assert isinstance(node.type, c_ast.Struct) and not is_vulkan(
                node.type.name
            ), node

    def typedef(self, name: str, node: Any) -> None:
        path, inner, spelling = (
            names.of_type(name),
            node.type,
            self.speller.named(name, name),
        )
        is_function = isinstance(inner, c_ast.FuncDecl)
        c_names = {path: name}
        twin = name.replace("Flags", "FlagBits")
        if spelling.startswith("FlagSet") and twin not in self.speller.typedefs:
            # Rust has the FlagBits name before C has a bit. That of an alias has no search alias.
            is_alias = self.source.types[name].get("alias")
            c_names[names.of_type(twin)] = names.of_type(twin) if is_alias else twin
        for rust, c_name in c_names.items():
            self.fact("name", rust, c_name)
            self.fact(
                "layout",
                rust,
                f"size {{d:sizeof({name})}}, align {{d:_Alignof({name})}}",
            )
            self.fact("signature" if is_function else "type", rust, spelling)
        if is_function:
            self.fact(
                "parameters",
                path,
                " ".join(names.snake(p.name) for p in parameters(inner)),
            )
        elif self.speller.handle(name):
            element = self.source.types[name]
            width = "usize" if element.findtext("type") == "VK_DEFINE_HANDLE" else "u64"
            self.fact(
                "handle",
                path,
                f"{width}, object type {{d:{element.attrib['objtypeenum']}}}",
            )
        elif isinstance(inner, c_ast.Enum):
            self.values[name] = [value.name for value in inner.values.enumerators]
        elif isinstance(inner, (c_ast.Struct, c_ast.Union)):
            for member in inner.decls:
                self.member(name, member)

    def member(self, owner: str, member: Any) -> None:
        path = f"{names.of_type(owner)}.{names.snake(member.name)}"
        spelling = self.speller.spell(member.type)
        if member.bitsize:
            self.fact("bitfield", path, f"{spelling}: ", end="")
            self.statements.append(f"BITFIELD({owner}, {member.name});")
            return
        offset = f"offsetof({owner}, {member.name})"
        size = f"sizeof((({owner} *)0)->{member.name})"
        self.fact("offset", path, f"{{d:{size}}} bytes at {{d:{offset}}}")
        self.fact("member", path, spelling)
        if member.name == "sType":
            value = self.s_type(owner)
            self.fact("default", path, f"{{d:{value or 0}}}")
            if value:
                self.fact("tag", names.of_type(owner), f"{{d:{value}}}")
        elif self.source.types[owner].get("category") == "struct":
            held = "Vk" + spelling.lstrip("[").partition(";")[0]
            if held in self.source.types and (value := self.s_type(held)):
                self.fact("default", f"{path}.s_type", f"{{d:{value}}}")

    def s_type(self, name: str) -> str | None:
        member = self.source.types[name].find("member[name='sType']")
        return None if member is None else member.get("values")

    def enumerants(self, type_name: str, values: list[str]) -> None:
        # The last value of an enum only forces its width.
        values = [
            name for name in values if not re.search("_MAX_ENUM(_[A-Z]+)?$", name)
        ]
        is_flags = "FlagBits" in type_name
        owner = names.of_type(type_name).replace("FlagBits", "Flags")
        spellings = {
            name: names.of_value(name, type_name, self.source.tags) for name in values
        }
        taken = {full for full, *_ in spellings.values()}
        for name, (full, *short) in spellings.items():
            for rust in [
                full,
                *(spelling for spelling in short if spelling not in taken),
            ]:
                self.fact("name", f"{owner}::{rust}", name)
                self.fact(
                    "value",
                    f"{owner}::{rust}",
                    f"{{{'u' if is_flags else 'd'}:{name}}}",
                )
        if is_flags and values:
            self.fact("value", f"{owner}::all()", f"{{u:{' | '.join(values)}}}")

    def macros(self) -> None:
        macros = self.source.macros
        guards = re.findall(r"// (\w+) is a preprocessor guard", self.source.text)
        lengths = set(re.findall(r"\[(\w+)\]", self.source.text))
        for name in sorted(macros.keys() - {*guards, *HANDLE_MACROS}):
            if macros[name][0]:
                arguments = SAMPLES[macros[name][0].count(",") + 1]
                self.fact("macro", name, f"{{u:{name}({arguments})}}")
                continue
            meaning = name
            while macros[meaning][1] in macros:
                meaning = macros[meaning][1]
            path, rust_type, placeholder = name.removeprefix("VK_").upper(), "u32", "u"
            if macros[meaning][1].startswith('"'):
                path, rust_type, placeholder = f"extension_names::{path}", "&CStr", "s"
            elif meaning in lengths:
                rust_type = "usize"
            elif meaning in self.source.constants:
                c_type = self.source.constants[meaning].get("type", "uint32_t")
                rust_type = self.speller.named(c_type, c_type)
                placeholder = "f" if c_type == "float" else "u"
            self.fact("name", path, name)
            self.fact("constant", path, f"{rust_type} = {{{placeholder}:{name}}}")

    def program(self) -> str:
        lines = ['#include "report.h"', self.source.text]
        for name, in_c in self.speller.platform_types.items():
            use = "BY_VALUE" if name in self.speller.by_value else "BEHIND_POINTER"
            lines.append(f"#define PLATFORM_{name} {use}({in_c})")
        # gcc is slow on one long function.
        starts = range(0, len(self.statements), 200)
        for start in starts:
            lines += [
                f"static void part{start}(void) {{",
                *self.statements[start:][:200],
                "}",
            ]
        lines += ["int main(void) {", *(f"part{start}();" for start in starts), "}"]
        return "\n".join(lines) + "\n"


if __name__ == "__main__":
    folder = Path(sys.argv[1])
    (folder / "facts.c").write_text(Facts(headers.load(folder)).program())
