"""Lists all that a program can rely on in some crates, and finds what a newer list lacks."""

import re
from dataclasses import replace

from crates import Crates, Item, Json, definition
from signatures import Speller, canonical, variant

# The compiler's own traits, which no stable program can name.
UNSTABLE = ("Freeze", "TrivialClone", "UnsafeUnpin")


class Facts:
    def __init__(self, crates: Crates, names: dict[str, str]) -> None:
        """`names` has the name to show for a type's definition."""
        self.crates, self.names = crates, names
        # What is offered, with its shape.
        self.offers: dict[str, str] = {}
        # What an implementation of a trait must have.
        self.demands: dict[str, set[str]] = {}
        self.visible: set[str] = set()
        for (path, space), item in crates.public.items():
            self.public(f"{path}!" if space == "macro" else path, item)
        for item in crates.impls:
            self.impl(item)

    def speller(self, item: Item) -> Speller:
        return Speller(self.crates, item.crate, self.name)

    def name(self, path: str) -> str:
        """No program can tell the module of what has no public path, such as a sealing trait."""
        crate, last = path.partition("::")[0], path.rpartition("::")[2]
        is_own = crate in self.crates.defined
        return self.names.get(path, f"{crate}::_::{last}" if is_own else path)

    def offer(self, key: str, shape: str = "") -> None:
        self.offers[key] = canonical(shape)

    def public(self, path: str, item: Item | str) -> None:
        if isinstance(item, str):
            return self.offer(path, item)
        spell = self.speller(item)
        match item.kind:
            case "module" | "macro":
                self.offer(f"{item.kind} {path}")
            case "constant" | "static":
                self.offer(f"{item.kind} {path}", spell.ty(item.inner["type"]))
            case "function":
                self.function(f"fn {path}", item, spell, "")
            case "type_alias" | "struct" | "union" | "enum" | "trait":
                self.offer(path, meaning(item, spell))
                if item.kind != "type_alias" and item.definition not in self.visible:
                    self.visible.add(item.definition)
                    self.definition(spell.name(item.definition), item, spell)
            case kind:
                raise ValueError(f"{path} is of a kind that is not known here: {kind}")

    def function(
        self, key: str, item: Item, spell: Speller, owner: str, *outer: Json
    ) -> None:
        generics, header = item.inner["generics"], item.inner["header"]
        signature = spell.parameters(generics) + spell.function(item.inner)
        self.offer(key, owner + signature + spell.where(*outer, generics))
        if header["is_const"]:
            self.offer(f"{key} is const")
        if not header["is_unsafe"]:
            self.offer(f"{key} is safe")

    def definition(self, name: str, item: Item, spell: Speller) -> None:
        inner = item.inner
        repr = [
            a["repr"] for a in item.json["attrs"] if isinstance(a, dict) and "repr" in a
        ]
        self.offer(f"the kind of {name}", item.kind + spell.where(inner["generics"]))
        if repr:
            self.offer(f"the repr of {name}", str(repr))
        if item.kind == "struct":
            self.fields(name, item, spell)
        elif item.kind == "union":
            for member in item.children(inner["fields"]):
                self.offer(f"{name}.{member.name}", spell.ty(member.inner))
        elif item.kind == "enum":
            variants = item.children(inner["variants"])
            for member in variants:
                self.offer(
                    f"{name}::{member.name}", str(member.inner["discriminant"] or "")
                )
                self.fields(f"{name}::{member.name}", member, spell)
            if not item.has("non_exhaustive"):
                self.offer(
                    f"a match on {name}", ", ".join(member.name for member in variants)
                )
        else:
            self.trait(name, item, spell)

    def fields(self, name: str, item: Item, spell: Speller) -> None:
        form, inner = variant(item.inner["kind"])
        ids = inner["fields"] if isinstance(inner, dict) else inner or []
        fields = item.children(ids)
        for member in fields:
            self.offer(f"{name}.{member.name}", spell.ty(member.inner))
        has_private = (
            len(fields) < len(ids)
            or isinstance(inner, dict)
            and inner["has_stripped_fields"]
        )
        if not has_private and not item.has("non_exhaustive"):
            self.offer(
                f"a literal of {name}", f"{form} " + ", ".join(f.name for f in fields)
            )

    def trait(self, name: str, item: Item, spell: Speller) -> None:
        unsafe = "unsafe " if item.inner["is_unsafe"] else ""
        self.offer(
            f"the header of {name}",
            f"{unsafe}trait: {spell.bounds(item.inner['bounds'])}",
        )
        if item.inner["is_dyn_compatible"]:
            self.offer(f"dyn {name}")
        self.demands[name] = set()
        for member in item.children(item.inner["items"]):
            default = {
                "function": "has_body",
                "assoc_const": "value",
                "assoc_type": "type",
            }
            if not member.inner[default[member.kind]]:
                self.demands[name].add(member.name)
            if not member.is_hidden:
                self.associated(f"{name}::{member.name}", member, spell, "")

    def associated(
        self, key: str, item: Item, spell: Speller, owner: str, *outer: Json
    ) -> None:
        if item.kind == "function":
            self.function(key, item, spell, owner, *outer)
        else:
            bounds = spell.bounds(item.inner.get("bounds", []))
            self.offer(
                key,
                f"{owner}{spell.ty(item.inner['type'])}{bounds}{spell.where(*outer)}",
            )

    def impl(self, item: Item) -> None:
        inner, spell = item.inner, self.speller(item)
        if inner["blanket_impl"] or inner["is_negative"]:
            return
        for path in (inner["trait"], inner["for"].get("resolved_path")):
            own = (
                self.crates.defined.get(definition(item.crate, path["id"]))
                if path
                else None
            )
            if own and own.kind != "type_alias" and own.definition not in self.visible:
                return
        # An elided lifetime of the type is the same one wherever `Self` stands.
        owner = re.sub(
            r"'_\b", lambda found: f"'_{found.start()}", spell.ty(inner["for"])
        )
        spell = replace(spell, bound={"Self": owner})
        members = [
            member for member in item.children(inner["items"]) if not member.is_hidden
        ]
        if not inner["trait"]:
            prefix = canonical(re.sub(r"'\w+", "'_", owner))
            for member in members:
                key = f"{prefix}::{member.name}"
                self.associated(key, member, spell, f"{owner}: ", inner["generics"])
        elif (trait := spell.path(inner["trait"])).rpartition("::")[2] not in UNSTABLE:
            key = canonical(f"impl {trait} for {owner}{spell.where(inner['generics'])}")
            types = [member for member in members if member.kind == "assoc_type"]
            self.offer(
                key, ", ".join(f"{t.name} = {spell.ty(t.inner['type'])}" for t in types)
            )


def meaning(item: Item, spell: Speller) -> str:
    """The same for a type and for an alias of it."""
    params = [param["name"] for param in item.inner["generics"]["params"]]
    given = ", ".join(name if name[0] == "'" else f"${name}" for name in params)
    given = f"<{given}>" if given else ""
    if item.kind == "type_alias":
        return f"{given} = {spell.ty(item.inner['type'])}"
    return f"{given} = {spell.name(item.definition)}{given}"


def mentions(crates: Crates, item: Item) -> list[str]:
    """The definitions of the types that an item stands for, or is made of."""
    found: list[str] = []

    def note(path: str) -> str:
        found.append(path)
        return path

    meaning(item, Speller(crates, item.crate, note))
    return [path for path in found if path in crates.defined]


def names(old: Crates, new: Crates) -> tuple[dict[str, str], dict[str, str]]:
    """One name for each old type and for what has become of it. It may have moved to another
    module, or have a new name and keep the old one as an alias."""
    kinds = ("struct", "union", "enum", "trait", "type_alias")
    types = [
        (k, i) for k, i in old.public.items() if isinstance(i, Item) and i.kind in kinds
    ]
    types.sort(
        key=lambda pair: (pair[1].kind == "type_alias", len(pair[0][0]), pair[0])
    )
    old_names: dict[str, str] = {}
    new_names: dict[str, str] = {}
    for key, item in types:
        was, successor = mentions(old, item), new.public.get(key)
        is_type = isinstance(successor, Item) and successor.kind in kinds
        now = (
            mentions(new, successor) if isinstance(successor, Item) and is_type else []
        )
        for position, path in enumerate(was):
            if path not in old_names:
                old_names[path] = path if item.kind == "type_alias" else key[0]
                if len(now) == len(was):
                    new_names.setdefault(now[position], old_names[path])
    return old_names, new_names


def compare(old: Crates, new: Crates) -> tuple[list[str], int, int]:
    """What breaks, then how many facts the old crates have, and how many are new."""
    old_names, new_names = names(old, new)
    was, now = Facts(old, old_names), Facts(new, new_names)
    breaks = []
    for key, shape in was.offers.items():
        if key not in now.offers:
            breaks.append(f"gone: {key}")
        elif now.offers[key] != shape:
            breaks.append(f"changed: {key}\n    was {shape}\n    is  {now.offers[key]}")
    for trait, required in was.demands.items():
        for member in now.demands.get(trait, set()) - required:
            breaks.append(f"now required: {trait}::{member}")
    return sorted(breaks), len(was.offers), len(now.offers.keys() - was.offers.keys())
