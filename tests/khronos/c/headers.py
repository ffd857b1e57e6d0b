"""The C headers, from Khronos's own generator, and what is declared in them."""

import re
import subprocess
from dataclasses import dataclass
from importlib.resources import files
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from pycparser import CParser  # type: ignore
from vulkan_object.cgenerator import CGeneratorOptions, COutputGenerator  # type: ignore
from vulkan_object.reg import Registry  # type: ignore
from vulkan_object.vkconventions import VulkanConventions  # type: ignore


@dataclass
class Headers:
    text: str
    # pycparser's nodes, in the order of the text.
    declarations: list[Any]
    # Each macro's parameter list, which is empty for a constant, and its body.
    macros: dict[str, tuple[str, str]]
    # Khronos's reading of the XML, for what a header does not say, such as a struct's sType.
    types: dict[str, ElementTree.Element]
    constants: dict[str, ElementTree.Element]
    tags: list[str]


def generate(name: str, folder: Path) -> tuple[str, Any]:
    """One header with every version and extension of Vulkan, platform ones included."""
    options = CGeneratorOptions(
        conventions=VulkanConventions(),
        filename=f"{name}.h",
        directory=str(folder),
        apiname="vulkan",
        defaultExtensions="vulkan",
        emitExtensions=".*",
        protectFile=False,
        protectFeature=False,
        apientryp="*",
    )
    registry = Registry(COutputGenerator(diagFile=None), options)
    registry.loadElementTree(
        ElementTree.parse(str(files("vulkan_object") / f"{name}.xml"))
    )
    registry.apiGen()
    text = (folder / f"{name}.h").read_text()
    return re.sub(r"(?m)^ *#include .*$", "", text), registry


def preprocess(text: str, *options: str) -> str:
    # With this setting every handle is a pointer to a struct of its own name.
    command = [
        "gcc",
        "-E",
        "-P",
        "-DVK_ENABLE_BETA_EXTENSIONS",
        "-DVK_USE_64_BIT_PTR_DEFINES=1",
    ]
    command += [*options, "-"]
    return subprocess.check_output(command, input=text, text=True)


def load(folder: Path) -> Headers:
    (video_text, video), (vk_text, vk) = (
        generate("video", folder),
        generate("vk", folder),
    )
    text = video_text + vk_text
    # vk.xml names the video types without defining them.
    types = {name: info.elem for name, info in (vk.typedict | video.typedict).items()}
    constants = {
        name: info.elem for name, info in (vk.enumdict | video.enumdict).items()
    }

    # The parser must know which words are types, but not what they stand for.
    foreign = [
        name
        for name, element in types.items()
        if not element.get("category")
        and name not in ("void", "char", "int", "float", "double")
    ]
    prelude = "".join(f"typedef int {name};\n" for name in foreign)
    declarations = CParser().parse(prelude + preprocess(text)).ext[len(foreign) :]

    built_in = set(preprocess("", "-dM").splitlines())
    macros = {}
    for line in sorted(set(preprocess(text, "-dM").splitlines()) - built_in):
        found = re.fullmatch(r"#define (\w+)(\(.*?\))? (.*)", line)
        assert found, line
        macros[found[1]] = (found[2] or "", found[3])
    tags = [tag.attrib["name"] for tag in vk.reg.findall("tags/tag")]
    return Headers(text, declarations, macros, types, constants, tags)
