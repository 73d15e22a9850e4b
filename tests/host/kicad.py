"""Reads a board from its KiCad file, with no KiCad."""

import re


def parse(text):
    """Each pair of brackets becomes a list."""
    stack = [[]]
    for token in re.findall(r'[()]|"(?:[^"\\]|\\.)*"|[^\s()]+', text):
        if token == "(":
            stack.append([])
        elif token == ")":
            inner = stack.pop()
            stack[-1].append(inner)
        else:
            stack[-1].append(token.strip('"'))
    return stack[0][0]


def children(node, name):
    return [child[1:] for child in node if isinstance(child, list) and child[0] == name]


def footprints(board):
    """By reference: its value, and for each pad's number its net and its place in the footprint."""
    found = {}
    for footprint in children(board, "footprint"):
        texts = {name: text for name, text, *_ in children(footprint, "property")}
        found[texts["Reference"]] = texts["Value"], {
            pad[0]: (children(pad, "net")[0][-1].lstrip("/"), tuple(map(float, children(pad, "at")[0][:2])))
            for pad in children(footprint, "pad") if children(pad, "net")}
    return found
