"""Checks that every link and image in a built book leads to a file, and to an anchor in it.

Of the API's docs in a site, it checks the first page. Rustdoc has checked the rest."""

import re
import sys
from functools import cache
from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import unquote, urlsplit


class Page(HTMLParser):
    def __init__(self, path: Path) -> None:
        super().__init__()
        self.ids: set[str] = set()
        self.links: list[str] = []
        # In a note for readers of the Markdown, which the book hides. tests/book.rs checks those.
        self.in_repository_note = False
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "div" and ("class", "repository") in attrs:
            self.in_repository_note = True
        if self.in_repository_note:
            return
        for name, value in attrs:
            if value and name == "id":
                self.ids.add(value)
            elif value and (tag, name) in {("a", "href"), ("img", "src")}:
                self.links.append(value)

    def handle_endtag(self, tag: str) -> None:
        if tag == "div":
            self.in_repository_note = False


def main() -> int:
    book = Path(sys.argv[1]).resolve()
    read = cache(Page)
    pages = {
        path: read(path)
        for path in sorted(book.rglob("*.html"))
        if not path.is_relative_to(book / "api")
        or path == book / "api/vulkan_rust/index.html"
    }
    faults = [] if pages else [f"{book} has no pages"]
    checked = 0
    for path, page in pages.items():
        for link in page.links:
            # In a source file's page, a script finds the range of lines.
            url = urlsplit(re.sub(r"(?<=\.rs\.html)#.*", "", link))
            if url.scheme:
                continue
            checked += 1
            target = (path.parent / unquote(url.path)).resolve() if url.path else path
            if not (target.is_file() and target.is_relative_to(book)):
                faults.append(f"{path.relative_to(book)}: {link} is not in the book")
            elif url.fragment and unquote(url.fragment) not in read(target).ids:
                faults.append(f"{path.relative_to(book)}: {link} has no such anchor")
    for fault in faults:
        print(f"error: {fault}", file=sys.stderr)
    print(f"{checked} links on {len(pages)} pages, {len(faults)} broken")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
