"""Follows the manual: saves each code block that has a title=FILE, runs each sh block, and checks the links."""
import pathlib
import re
import subprocess
import sys

# Other parts of CI run these.
ELSEWHERE = ("mvn verify", "benchmarks/run")


def anchors(page):
    return {re.sub(r"[^\w -]", "", title).lower().replace(" ", "-")
            for title in re.findall(r"^#+ (.*)", page.read_text(), re.M)}


for page in map(pathlib.Path, sys.argv[1:]):
    text = page.read_text()
    for path, anchor in re.findall(r"]\(([\w./-]*)(?:#([\w-]+))?\)", text):
        target = page.parent / path if path else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            sys.exit(f"{page.name}: the link to {path}#{anchor} leads nowhere")
    for language, title, code in re.findall(r"^```(\w+)(?: title=(\S+))?\n(.*?)^```", text, re.M | re.S):
        if title:
            pathlib.Path(title).parent.mkdir(parents=True, exist_ok=True)
            pathlib.Path(title).write_text(code)
        elif language == "sh" and not code.startswith(ELSEWHERE):
            print(f"{page.name}: {code.splitlines()[0]}", flush=True)
            done = subprocess.run(["bash", "-eo", "pipefail", "-c", code], capture_output=True, text=True)
            if done.returncode:
                sys.exit(done.stdout[-3000:] + done.stderr[-3000:])
