"""Reads rustdoc's JSON, and finds the paths by which a program can name each item."""

import json
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Json = dict[str, Any]


@dataclass(frozen=True, eq=False)
class Item:
    """An item, with the file within which its ids hold."""

    crate: Json
    json: Json

    @property
    def name(self) -> str:
        return str(self.json["name"])

    @property
    def kind(self) -> str:
        return str(next(iter(self.json["inner"])))

    @property
    def inner(self) -> Any:
        return self.json["inner"][self.kind]

    @property
    def definition(self) -> str:
        return definition(self.crate, self.json["id"])

    def has(self, attribute: str) -> bool:
        return any(attribute in json.dumps(written) for written in self.json["attrs"])

    @property
    def is_hidden(self) -> bool:
        return self.has("doc(hidden)")

    def children(self, ids: Iterable[int | None]) -> list["Item"]:
        """Rustdoc leaves out the ones that are private."""
        index = self.crate["index"]
        return [Item(self.crate, index[str(id)]) for id in ids if str(id) in index]


def definition(crate: Json, id: int) -> str:
    """The path at which something is defined, which every file agrees on."""
    known = crate["paths"].get(str(id))
    return "::".join(known["path"]) if known else "(private)"


class Crates:
    def __init__(self, files: Iterable[Path]) -> None:
        crates = [json.loads(file.read_text(encoding="utf-8")) for file in files]
        items = [
            Item(crate, item)
            for crate in crates
            for item in crate["index"].values()
            if item["crate_id"] == 0
        ]
        self.impls = [item for item in items if item.kind == "impl"]
        # Types and modules, whose paths cannot be those of a function or a constant too.
        kinds = ("enum", "module", "struct", "trait", "type_alias", "union")
        self.defined = {item.definition: item for item in items if item.kind in kinds}
        # By path and kind of name. An item of another crate is there as its definition.
        self.public: dict[tuple[str, str], Item | str] = {}
        for crate in crates:
            root = Item(crate, crate["index"][str(crate["root"])])
            self.add(root.name, root)

    def add(self, path: str, item: Item | str) -> None:
        if isinstance(item, str):
            self.public.setdefault((path, "type"), item)
            return
        space = {
            "constant": "value",
            "function": "value",
            "static": "value",
            "macro": "macro",
        }
        self.public.setdefault((path, space.get(item.kind, "type")), item)
        if item.kind == "module":
            for name, member in self.members(item):
                self.add(f"{path}::{name}", member)

    def members(self, module: Item) -> Iterator[tuple[str, Item | str]]:
        """What a glob brings comes last, since any other item of that name hides it."""
        globs = []
        for item in module.children(module.inner["items"]):
            if item.is_hidden or item.json["visibility"] != "public":
                continue
            if item.kind != "use":
                yield item.name, item
                continue
            id = item.inner["id"]
            source = (
                definition(item.crate, id) if id is not None else item.inner["source"]
            )
            local = [
                found for found in item.children([id]) if found.json["crate_id"] == 0
            ]
            target = local[0] if local else self.defined.get(source, source)
            if isinstance(target, Item) and target.is_hidden:
                continue
            if not item.inner["is_glob"]:
                yield item.inner["name"], target
            elif isinstance(target, Item) and target.kind == "module":
                globs.append(target)
            else:
                yield f"* of {source}", source
        for target in globs:
            yield from self.members(target)
