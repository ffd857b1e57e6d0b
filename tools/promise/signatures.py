"""Spells types and signatures so that two are the same text if they mean the same."""

import re
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from typing import Any

from crates import Crates, Json, definition


def canonical(text: str) -> str:
    """Numbers the lifetimes and the generic parameters, whose names no program uses."""
    uses = Counter(re.findall(r"'\w+", text))
    numbers: dict[str, str] = {"'static": "'static", "'_": "'_"}

    def number(found: re.Match[str]) -> str:
        name = found[0]
        if name not in numbers:
            prefix = "'l" if name[0] == "'" else "T"
            taken = sum(known.startswith(prefix) for known in numbers.values())
            numbers[name] = "'_" if uses[name] == 1 else f"{prefix}{taken}"
        return numbers[name]

    return re.sub(r"['$]\w+", number, text)


def angled(parts: Iterable[str]) -> str:
    text = ", ".join(parts)
    return f"<{text}>" if text else ""


def variant(tagged: Json | str) -> tuple[str, Any]:
    return (tagged, None) if isinstance(tagged, str) else next(iter(tagged.items()))


@dataclass(frozen=True)
class Speller:
    """Aliases are replaced by what they stand for. Any other type gets its name from `name`."""

    crates: Crates
    crate: Json
    name: Callable[[str], str]
    # What `Self`, or the parameters of an alias, stand for.
    bound: dict[str, str] = field(default_factory=dict)

    def ty(self, ty: Json | None) -> str:
        if ty is None:
            return "()"
        kind, inner = variant(ty)
        match kind:
            case "primitive":
                return str(inner)
            case "generic":
                return self.bound.get(inner, "Self" if inner == "Self" else f"${inner}")
            case "resolved_path":
                return self.path(inner)
            case "tuple":
                return "(" + "".join(f"{self.ty(part)}," for part in inner) + ")"
            case "slice":
                return f"[{self.ty(inner)}]"
            case "array":
                return f"[{self.ty(inner['type'])}; {inner['len']}]"
            case "raw_pointer":
                return ("*mut " if inner["is_mutable"] else "*const ") + self.ty(
                    inner["type"]
                )
            case "borrowed_ref":
                mutable = "mut " if inner["is_mutable"] else ""
                return f"&{self.lifetime(inner['lifetime'])} {mutable}{self.ty(inner['type'])}"
            case "function_pointer":
                unsafe = "unsafe " if inner["header"]["is_unsafe"] else ""
                return unsafe + self.function(inner)
            case "impl_trait":
                return f"impl {self.bounds(inner)}"
            case "dyn_trait":
                traits = sorted(self.path(each["trait"]) for each in inner["traits"])
                outlives = (
                    [self.lifetime(inner["lifetime"])] if inner["lifetime"] else []
                )
                return "dyn " + " + ".join(traits + outlives)
            case "qualified_path":
                return f"<{self.ty(inner['self_type'])}>::{inner['name']}"
        raise ValueError(f"rustdoc has a kind of type that is not known here: {kind}")

    def lifetime(self, name: str | None) -> str:
        return self.bound.get(name, name) if name else "'_"

    def path(self, path: Json) -> str:
        defined_at = definition(self.crate, path["id"])
        kind, args = variant(
            path["args"] or {"angle_bracketed": {"args": [], "constraints": []}}
        )
        if kind == "parenthesized":
            inputs = ", ".join(map(self.ty, args["inputs"]))
            return f"{self.name(defined_at)}({inputs}) -> {self.ty(args['output'])}"
        given = [self.argument(argument) for argument in args["args"]]
        alias = self.crates.defined.get(defined_at)
        if alias and alias.kind == "type_alias":
            names = [param["name"] for param in alias.inner["generics"]["params"]]
            inside = replace(
                self, crate=alias.crate, bound=dict(zip(names, given, strict=False))
            )
            return inside.ty(alias.inner["type"])
        return self.name(defined_at) + angled(
            given + list(map(self.constraint, args["constraints"]))
        )

    def argument(self, argument: Json) -> str:
        kind, inner = variant(argument)
        if kind == "const":
            return str(inner["value"] or inner["expr"])
        return self.lifetime(inner) if kind == "lifetime" else self.ty(inner)

    def constraint(self, constraint: Json) -> str:
        kind, inner = variant(constraint["binding"])
        text = self.ty(inner["type"]) if kind == "equality" else self.bounds(inner)
        return f"{constraint['name']} = {text}"

    def bounds(self, bounds: list[Json]) -> str:
        return " + ".join(sorted(map(self.one_bound, bounds)))

    def one_bound(self, bound: Json) -> str:
        kind, inner = variant(bound)
        if kind == "trait_bound":
            return ("?" if inner["modifier"] == "maybe" else "") + self.path(
                inner["trait"]
            )
        return self.lifetime(inner) if kind == "outlives" else f"{kind} {inner}"

    def function(self, function: Json) -> str:
        abi, _ = variant(function["header"]["abi"])
        prefix = "async " if function["header"]["is_async"] else ""
        prefix += "" if abi == "Rust" else f"extern {abi} "
        inputs = ", ".join(
            ("self: " if name == "self" else "") + self.ty(ty)
            for name, ty in function["sig"]["inputs"]
        )
        return f"{prefix}fn({inputs}) -> {self.ty(function['sig']['output'])}"

    def parameters(self, generics: Json) -> str:
        """The ones that a program can give, as in `f::<u8>()`."""
        names = []
        for param in generics["params"]:
            kind, inner = variant(param["kind"])
            if kind == "const":
                names.append(f"const {self.ty(inner['type'])}")
            elif kind == "type" and not inner["is_synthetic"]:
                names.append(f"${param['name']}")
        return angled(names)

    def where(self, *all_generics: Json) -> str:
        """The same for a bound in `<…>` and one after `where`."""
        clauses = set()
        for generics in all_generics:
            for param in generics["params"]:
                kind, inner = variant(param["kind"])
                if kind == "lifetime":
                    clauses |= {
                        f"{param['name']}: {other}" for other in inner["outlives"]
                    }
                elif kind == "type" and not inner["is_synthetic"]:
                    clauses |= {
                        f"${param['name']}: {self.one_bound(b)}"
                        for b in inner["bounds"]
                    }
            for kind, inner in map(variant, generics["where_predicates"]):
                if kind == "lifetime_predicate":
                    clauses |= {
                        f"{inner['lifetime']}: {other}" for other in inner["outlives"]
                    }
                else:
                    subject = self.ty(inner["type"])
                    clauses |= {
                        f"{subject}: {self.one_bound(b)}" for b in inner["bounds"]
                    }
        return " where " + ", ".join(sorted(clauses)) if clauses else ""
