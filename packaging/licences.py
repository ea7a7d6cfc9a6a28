"""Prints the licences of everything that goes into the program for one target, each text once.

python3 packaging/licences.py x86_64-pc-windows-gnu
"""

import json
import re
import subprocess
import sys
from collections import defaultdict
from pathlib import Path
from typing import Any

LICENCE_FILE = re.compile(r"licen[cs]e|copying|copyright|notice|^ofl|^ufl", re.IGNORECASE)
CODE_SUFFIXES = {".rs", ".py", ".sh", ".toml", ".yml", ".json"}
# Cisco's patent licence covers only the binaries that Cisco builds.
NOT_OURS = {"BINARY_LICENSE.txt"}
# Its notice is the last comment of this header.
MESHOPTIMIZER_HEADER = Path("vendor/src/meshoptimizer.h")
RUNTIME = "The program also holds Rust's standard library (MIT OR Apache-2.0)."
DESKTOP_RUNTIMES = """The one for Windows holds GCC's run-time libraries (GPL-3.0 with the GCC Runtime Library
Exception) and those of MinGW-w64.
OpenH264 is compiled from its source, so no licence for the patents on H.264 comes with this program."""
MINGW_LICENCE = Path("/usr/share/doc/mingw-w64-common/copyright")
RULE = "\n" + "=" * 100 + "\n"


def cargo(*arguments: str) -> str:
    return subprocess.run(["cargo", *arguments, "--locked"], check=True, stdout=subprocess.PIPE, text=True).stdout


def linked_packages(target: str) -> list[dict[str, Any]]:
    tree = cargo("tree", "--target", target, "--edges", "normal,no-proc-macro", "--prefix", "none")
    linked = {tuple(line.split()[:2]) for line in tree.splitlines()}
    packages = json.loads(cargo("metadata", "--format-version", "1", "--filter-platform", target))["packages"]
    return [package for package in packages if package["source"] and name_and_version(package) in linked]


def name_and_version(package: dict[str, Any]) -> tuple[str, str]:
    return package["name"], "v" + package["version"]


def licence_texts(folder: Path) -> list[str]:
    """A crate may carry another project's code or fonts, each with its own licence."""
    paths = sorted(path for path in folder.rglob("*") if LICENCE_FILE.search(path.name) and path.is_file())
    wanted = [path for path in paths if path.suffix not in CODE_SUFFIXES and path.name not in NOT_OURS]
    texts = [path.read_text(errors="replace").strip() for path in wanted]
    if (folder / MESHOPTIMIZER_HEADER).exists():
        comment = (folder / MESHOPTIMIZER_HEADER).read_text().rsplit("/**", 1)[1]
        texts.append("meshoptimizer\n" + re.sub(r"^ \*/? ?", "", comment, flags=re.MULTILINE).strip())
    return texts


def main() -> None:
    target = sys.argv[1]
    users: defaultdict[str, list[str]] = defaultdict(list)
    users[Path("assets/fonts/LICENSE").read_text().strip()].append("the fonts Inter and Noto Sans Math")
    if "windows" in target and MINGW_LICENCE.exists():
        users[MINGW_LICENCE.read_text().strip()].append("MinGW-w64")

    print("diskfall is built from these crates. The texts of their licences follow the list.")
    print("A crate that comes without a text uses the standard one of the licence that it names.\n")
    for package in linked_packages(target):
        name = " ".join(name_and_version(package))
        authors = ", ".join(author.split(" <")[0] for author in package["authors"])
        print(f"{name}: {package['license']}" + (f"; by {authors}" if authors else ""))
        for text in dict.fromkeys(licence_texts(Path(package["manifest_path"]).parent)):
            users[text].append(name)
    print("\n" + RUNTIME)
    if "wasm" not in target:
        print(DESKTOP_RUNTIMES)
    for text, names in users.items():
        print(f"{RULE}For {', '.join(names)}:\n\n{text}")


if __name__ == "__main__":
    main()
