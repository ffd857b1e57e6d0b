"""Joins the built guide and the API's docs into one site, and puts that in a folder.

Every link is relative, so the site works under any URL and from the disk."""

import re
import shutil
import sys
from collections.abc import Iterator
from pathlib import Path

# Lists what was put in a folder, so that the next run replaces those files and no others.
RECORD = ".site-files"
API = "api/vulkan_rust/index.html"


def files(folder: Path) -> set[str]:
    found = (path for path in folder.rglob("*") if not path.is_dir())
    return {path.relative_to(folder).as_posix() for path in found}


def read(path: Path) -> str:
    return path.read_text(encoding="utf-8")


def api_names(site: Path) -> Iterator[tuple[str, str]]:
    """Names that mean nothing else in the guide's prose, each with its address."""
    for page in (site / "api/vulkan_rust_sys").glob("*.*.html"):
        yield f"vk::{page.name.split('.')[1]}", f"api/vulkan_rust_sys/{page.name}"
    for owner in ("Entry", "Instance", "Device"):
        page = site / f"api/vulkan_rust/struct.{owner}.html"
        address = page.relative_to(site).as_posix()
        yield owner, address
        own = read(page).partition('id="trait-implementations"')[0]
        for method in re.findall(r'id="method\.(\w+)"', own):
            yield f"{owner}::{method}", f"{address}#method.{method}"
            if "_" in method:
                yield method, f"{address}#method.{method}"


def link_guide(page: str, root: str, names: dict[str, str]) -> str:
    def link(found: re.Match[str]) -> str:
        address = names.get(found["name"] or "")
        return f'<a href="{root}{address}">{found[0]}</a>' if address else found[0]

    # The first alternative steps over what is a link already.
    page = re.sub(r"(?s)<a\b.*?</a>|<code>(?P<name>[\w:]+)</code>", link, page)
    buttons = '<div class="right-buttons">'
    return page.replace(buttons, f'{buttons}<a class="api" href="{root}{API}">API</a>')


def link_api(page: str, root: str) -> str:
    content = '<section id="main-content"'
    link = f'<p><a href="{root}index.html" style="color:var(--link-color)">The guide</a></p>'
    return page.replace(content, link + content)


def link_chapters(page: str) -> str:
    """The API's first page names chapters in italics."""
    summary = read(Path(__file__).parent / "src/SUMMARY.md")
    for title, chapter in re.findall(r"\[(?:\d+\. )?(.+)\]\((.+)\.md\)", summary):
        link = f'<a href="../../{chapter}.html">{title}</a>'
        page = page.replace(f"<em>{title}</em>", link)
    if unknown := re.findall(r"(?:\(|, )<em>(.+?)</em>", page):
        sys.exit(
            f"error: the crate's docs name chapters that the guide lacks: {unknown}"
        )
    return page


def join(site: Path) -> None:
    names: dict[str, str] = {}
    for name, address in api_names(site):
        # A method that two types have gets no link.
        names[name] = "" if name in names else address
    for path in site.rglob("*.html"):
        name = path.relative_to(site).as_posix()
        root, page = "../" * name.count("/"), read(path)
        if name.startswith("api/"):
            page = link_api(link_chapters(page) if name == API else page, root)
        else:
            page = link_guide(page, root, names)
        path.write_text(page, encoding="utf-8")
    for name, other in (("index.html", API), (API, "../../index.html")):
        if f'href="{other}"' not in read(site / name):
            sys.exit(f"error: {name} has no place for the link to {other}")


def install(site: Path, folder: Path) -> None:
    record, new, present = folder / RECORD, files(site), files(folder)
    old = present & set(read(record).splitlines()) if RECORD in present else set()
    parents = {parent.as_posix() for name in new for parent in Path(name).parents}
    taken = {name for name in new if (folder / name).is_dir()} | present & (
        new | parents
    )
    if foreign := sorted(taken - old):
        sys.exit(
            f"error: the site would replace {folder / foreign[0]}, which it did not write"
        )
    folder.mkdir(parents=True, exist_ok=True)
    # Written first, so that a run that is cut short can be repeated.
    record.write_text("\n".join(sorted(old | new)), encoding="utf-8")
    for name in old:
        (folder / name).unlink()
    for name in new:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.move(site / name, folder / name)
    record.write_text("\n".join(sorted(new)), encoding="utf-8")


if __name__ == "__main__":
    if sys.argv[1] == "join":
        join(Path(sys.argv[2]))
    else:
        install(*map(Path, sys.argv[2:]))
