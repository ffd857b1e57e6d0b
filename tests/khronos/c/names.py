"""The documented naming rules, written apart from the generator's so that each checks the other."""

import re


def of_type(name: str) -> str:
    return name.removeprefix("Vk")


def snake(name: str) -> str:
    name = re.sub(r"([a-z][0-9]*)(?=[A-Z])", r"\1_", name)
    return re.sub(r"([A-Z][0-9]*)(?=[A-Z][a-z])", r"\1_", name).lower()


def of_value(name: str, type_name: str, tags: list[str]) -> list[str]:
    """The name of an enum's value or a flag, and then its short spelling if it has one."""
    own_tag = max((tag for tag in tags if type_name.endswith(tag)), key=len, default="")
    stem = type_name.removesuffix(own_tag).replace("FlagBits", "").upper()
    prefix = re.match("_?".join(stem) + "_", name)
    rest = name[prefix.end() :] if prefix else name.removeprefix("VK_")
    rest = rest.upper()
    if own_tag:
        rest = rest.removesuffix(f"_{own_tag}")
    if "FlagBits" in type_name:
        rest = re.sub(r"(.*)_BIT(?=_|$)", r"\1", rest)
    if rest[0].isdigit():
        rest = f"_{rest}"
    return [rest, rest.removesuffix("_KHR")] if rest.endswith("_KHR") else [rest]
