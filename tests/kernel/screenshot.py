"""Saves the screen of `joybridge monitor` as SVG, for scripts/screenshot: screenshot.py FILE"""

import contextlib
import html
import re
import shlex
import sys

from harness import GAMEPORT, TI_PAIR, Service, learn_ends, move, pot, run, write
from rig import wire

COLUMNS, ROWS, CELL_WIDTH, CELL_HEIGHT = 80, 20, 8.4, 18


def svg_of(screen: str) -> str:
    parts, lit = [], False
    for row, line in enumerate(screen.splitlines(), 1):
        column = 0
        for piece in re.split(r"(\x1b\[[\d;]*m)", line):
            if piece.startswith("\x1b"):
                for code in piece[2:-1].split(";"):
                    lit = code == "32" or (lit and code not in ("", "0", "39"))
                continue
            # Each word is placed by itself, so that the columns line up in any font.
            for word in re.finditer(r"\S+", piece):
                parts.append(f'<text x="{12 + (column + word.start()) * CELL_WIDTH:.1f}" y="{6 + row * CELL_HEIGHT}" '
                             f'textLength="{len(word[0]) * CELL_WIDTH:.1f}" fill="{"#5fdf5f" if lit else "#dddddd"}">'
                             f"{html.escape(word[0])}</text>\n")
            column += len(piece)
    return (f'<svg xmlns="http://www.w3.org/2000/svg" width="{24 + COLUMNS * CELL_WIDTH:.0f}" height="{18 + ROWS * CELL_HEIGHT}" '
            'font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="14">\n'
            f'<rect width="100%" height="100%" rx="6" fill="#1c1c1c"/>\n{"".join(parts)}</svg>\n')


wire("reset", pot(20, 50), pot(21, 50), "noise 2", "switch 0 16 gnd", "switch 1 17 24 diode", "switch 2 27 24 diode",
     "switch 3 23 25 diode")
with contextlib.closing(Service(GAMEPORT + TI_PAIR).start()) as service:
    learn_ends(20, 21)
    tmux = ["tmux", "-u", "-S", f"{service.folder}/tmux"]
    run(*tmux, "new-session", "-d", "-x", str(COLUMNS), "-y", str(ROWS), shlex.join([*service.command, "monitor"]))
    move(pot(20, 82), pot(21, 25), "close 0", "close 1", "close 2", "close 3", wait=2)
    write(sys.argv[1], svg_of(run(*tmux, "capture-pane", "-pe").stdout))
    run(*tmux, "kill-server")
