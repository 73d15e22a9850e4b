"""Puts every controller into every socket that its plug fits, in ngspice.

Both lists come from the program. As a script, this writes the two files that come from the results.
"""

import collections
import dataclasses
import functools
import itertools
import json
import os
import re
import subprocess
import tempfile

from controllers import INSIDE

# The lowest threshold in the BSS138's data sheet lets the most current through a shifter.
MODELS = """
.model schottky D(IS=2e-7 N=1.05 RS=2 BV=30)
.model silicon D(IS=2.5e-9 N=1.75 RS=0.6)
.model bss138 NMOS(LEVEL=1 VTO=0.5 KP=0.2)
v33 v33 0 3.3
v5 v5 0 5.25
"""

# By the current that it holds, in mA: a polyfuse's least and greatest resistance when it is cold, and its thermal time
# constant in seconds. These are for the Bourns MF-R series.
Fuse = collections.namedtuple("Fuse", "least_ohms most_ohms seconds")
FUSES = {50: Fuse(7.3, 11.1, 53), 100: Fuse(2.5, 4.5, 42), 200: Fuse(1.5, 2.84, 23), 300: Fuse(0.88, 1.36, 32)}

# The worst of one controller in one socket. `unfused` is the current from the Pi's supplies that passes no fuse.
Worst = collections.namedtuple("Worst", "volts amps unfused supplied")

# An Amiga allows a controller this much.
MOST_AMPS_IN_A_STRANGER = 0.05

SHORTS_FILE, SAFETY_PAGE = "src/wiring/supply_shorts.inc", "docs/manual/safety.md"


@dataclasses.dataclass
class Socket:
    name: str
    plug: str
    rows: list
    netlist: dict
    connector: str = "J1"  # The one that the controller goes into.

    def parts(self, kind):
        return [part for part in self.netlist["parts"] if part["kind"] == kind]


def joybridge(*arguments, config="/nonexistent"):
    command = [os.environ["JOYBRIDGE"], "--config", config, "--state-dir", "/nonexistent", *arguments]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode in (0, 2), done.stderr
    return done.stdout


def socket_for(*stick, **options):
    """None if the program has no such circuit."""
    if not (text := joybridge("wiring", *stick, "--json", **options)):
        return None
    circuit = json.loads(text)
    return Socket(circuit["circuit"], circuit["parts"][0] if circuit["parts"] else "loose wires", circuit["connections"],
                  circuit["netlist"])


def catalog():
    """The arguments that name each type, model and plug."""
    for kind, rest in re.findall(r"^([a-z]\S*) .*\n((?: .*\n)*)", joybridge("types"), re.MULTILINE):
        yield (kind,)
        yield from ((kind, "--model", model) for model in re.findall(r"model = (\S+)", rest))
        yield from ((kind, "--connector", plug) for plug in re.findall(r"connector = \S+ or (\S+)", rest))


@functools.cache
def every_socket():
    """Pairs of a controller's name and a socket that serves it. Each controller's plain socket comes first."""
    found = []
    for stick in catalog():
        plain = socket_for(*stick)
        pins = ",".join(f"{row['signal']}={row['gpio']}" for row in plain.rows if row["gpio"])
        behind_a_timer = socket_for(*stick, "--pins", f"{pins},trigger=4") if "x=" in pins else None
        sockets = (plain, behind_a_timer, socket_for(*stick, "--supply", "5V"),
                   socket_for(*stick, "--circuit", "universal"))
        found += [(plain.name, socket) for socket in sockets if socket]
    return found


def other_wirings():
    """The sockets that settings make of a plain one: with its common on a GPIO, and with a switch that closes to 3.3 V."""
    for stick in catalog():
        wired = {row["signal"]: row["gpio"] for row in socket_for(*stick).rows if row["gpio"]}
        pins = ",".join(f"{signal}={gpio}" for signal, gpio in wired.items())
        yield socket_for(*stick, "--pins", f"{pins},common=4")
        if len(stick) == 1 and "fire" in wired:
            with tempfile.NamedTemporaryFile("w") as config:
                print(f'[port.p]\ntype = "{stick[0]}"\npolarity.fire = "high"', file=config, flush=True)
                yield socket_for("p", config=config.name)


def header_nodes(socket):
    """What the Pi has on each net that reaches its header, by the header's own pin numbers."""
    supplies = {1: "v33", 17: "v33", 2: "v5", 4: "v5", **dict.fromkeys((6, 9, 14, 20, 25, 30, 34, 39), "0")}
    return {net: supplies.get(int(pin), f"g{pin}") for pin, net in socket.parts("header")[0]["legs"].items()}


def elements_of(part, legs):
    """Resistors are 5% low, and a diode may have failed short."""
    name, kind = part["reference"].lower(), part["kind"]
    if kind == "level-shifter":
        return [line for number in "1234" if f"HV{number}" in legs for high, low in [(legs[f"HV{number}"], legs[f"LV{number}"])]
                for line in (f"m{name}x{number} {high} {legs['LV']} {low} {low} bss138",
                             f"rh{name}x{number} {high} {legs['HV']} 10k", f"rl{name}x{number} {low} {legs['LV']} 10k")]
    if kind == "ne558":
        # It holds its timing legs low, and its outputs are open collectors.
        return [f"r{name}x{leg} {legs[leg]} {legs['12']} 50" for leg in ("2", "7", "10", "15") if leg in legs]
    if kind == "fuse":
        return [f"vfuse{name} f{name} {legs['1']} 0", f"r{name} f{name} {legs['2']} {FUSES[part['value']].least_ohms}"]
    ohms = {"resistor": 0.95 * part["value"], "diode": 0.3, "capacitor": "1g"}[kind]
    return [f"r{name} {legs['1']} {legs['2']} {ohms}"]


def spice_lines(socket):
    """The parts that the controller can reach without passing through the Pi, and a wire to each pin of its plug."""
    on_pi = header_nodes(socket)
    plug = next(part for part in socket.parts("connector") if part["reference"] == socket.connector)["legs"]
    others = [part for part in socket.netlist["parts"] if part["kind"] not in ("connector", "header")]
    nets, lines = set(plug.values()), [f"rwire{pin} p{pin} {on_pi.get(net, net)} 0.3" for pin, net in plug.items()]
    while reached := [part for part in others if (nets - on_pi.keys()) & set(part["legs"].values())]:
        for part in reached:
            others.remove(part)
            nets.update(part["legs"].values())
            lines += elements_of(part, {leg: on_pi.get(net, net) for leg, net in part["legs"].items()})
    # A pull-up may stand right on a GPIO.
    for part in others:
        if {net for net in part["legs"].values() if on_pi.get(net, "").startswith("g")} & nets and part["kind"] == "resistor":
            lines += elements_of(part, {leg: on_pi.get(net, net) for leg, net in part["legs"].items()})
    return tuple(lines)


def subsets(things, most):
    return [subset for count in range(most + 1) for subset in itertools.combinations(things, count)]


def states_of(inside):
    """The elements that come and go: at rest, with each control, and with each pair of controls."""
    return list({frozenset([*itertools.chain(*pressed), *(element for control, element in inside.until_pressed
                                                          if control not in pressed)])
                 for pressed in subsets(inside.controls, 2)})


def switched(name, one, other, siemens):
    """A conductance that has a value of its own at each step of the sweep."""
    points = [(step, value) for step, value in enumerate(siemens)
              if len({*siemens[max(step - 1, 0):step + 2]}) > 1 or step in (0, len(siemens) - 1)]
    table = ", ".join(f"{step}, {value}" for step, value in [*points, (len(siemens), siemens[-1])])
    return f"b{name} {one} {other} i = v({one}, {other}) * (1e-9 + pwl(floor(v(step) + 0.5), {table}))"


@functools.cache
def simulate(wires, pulled_low, inside):
    lows = {*subsets(pulled_low, 2), pulled_low}
    steps = list(itertools.product(states_of(inside), lows))
    gpios = sorted(set(re.findall(r" (g\d+)(?= )", "\n".join(wires))))
    lines = ["sockets", MODELS, *wires, "vstep step 0 0",  ".option rshunt=1g"]
    for number, (kind, one, other, *ohms) in enumerate(inside.always):
        lines.append(f"{kind}i{number} p{one} p{other} {ohms[0] if ohms else 'silicon'}")
    for number, element in enumerate(frozenset.union(*(state for state, _ in steps))):
        _, one, other, ohms = element
        lines.append(switched(f"c{number}", f"p{one}", f"p{other}", [(element in state) / ohms for state, _ in steps]))
    for gpio in gpios:
        # A released pin has its weakest pull-up, and no clamp. A low pin has a driver of almost no resistance.
        lines += [f"v{gpio} {gpio} pad{gpio} 0", f"rup{gpio} pad{gpio} v33 86k",
                  switched(gpio, f"pad{gpio}", "0", [int(gpio in low) for _, low in steps])]

    fused = " - ".join(f"i({line.split()[0]})" for line in wires if line.startswith("vfuse")) or "0"
    results = {"steps": "length(v(step))", "unfused": f"vecmax(-i(v33) - i(v5) - {fused})",
               "supplied": "vecmax(-i(v33) - i(v5))",
               **{f"volts{gpio}": f"vecmax(v({gpio}))" for gpio in gpios},
               **{f"amps{gpio}": f"vecmax(abs(i(v{gpio})))" for gpio in gpios}}
    lines += [".control", f"dc vstep 0 {len(steps) - 1} 1", *(f"let {name} = {value}" for name, value in results.items()),
              *(f"print {name}" for name in results), ".endc", ".end"]
    output = subprocess.run(["ngspice", "-b"], input="\n".join(lines), capture_output=True, text=True)
    found = {name: float(value) for name, value in re.findall(r"^(\w+) = (\S+)$", output.stdout, re.MULTILINE)}
    assert found.keys() == results.keys() and found["steps"] == len(steps), output.stdout + output.stderr
    return found


def shorted_amps(socket):
    """A current that is well above any load, and below what the resistor or the fuse lets into a dead short."""
    limits = [FUSES[part["value"]].least_ohms * 2 if part["kind"] == "fuse" else part["value"]
              for part in socket.netlist["parts"]
              if part["kind"] == "fuse" or (part["kind"] == "resistor" and part["value"] < 300)]
    return 0.6 * 3.3 / min(limits, default=1)


def worst(socket, inside):
    lines = spice_lines(socket)
    pulled_low = tuple(gpio for net in socket.netlist["pulled_low"]
                       if f" {(gpio := header_nodes(socket)[net])} " in "".join(lines))
    found = simulate(lines, pulled_low, inside)

    def most(kind):
        return max(value for name, value in found.items() if name.startswith(kind))

    return Worst(most("volts"), most("amps"), found["unfused"], found["supplied"])


def worst_of_each_controller(socket):
    """For those that fit it."""
    plugs = {controller: own.plug for controller, own in reversed(every_socket())}
    return {controller: worst(socket, INSIDE[controller]) for controller, _ in every_socket() if plugs[controller] == socket.plug}


@functools.cache
def whole_matrix():
    return [(socket, worst_of_each_controller(socket)) for _, socket in every_socket()]


def overloads(socket, controller, result):
    """A current that is too small to trip the fuse can still burn a chip that it enters by the wrong pin."""
    is_a_stranger = (controller, socket) not in every_socket()
    has_five_volts = any(row["rail"] == "5 V" for row in socket.rows)
    return result.supplied > (MOST_AMPS_IN_A_STRANGER if is_a_stranger and has_five_volts else shorted_amps(socket))


def shorting_controllers():
    """By the name of the circuit."""
    shorts = collections.defaultdict(dict)
    for socket, results in whole_matrix():
        shorts[socket.name].update({controller: None for controller, result in results.items()
                                    if overloads(socket, controller, result)})
    return {name: list(controllers) for name, controllers in shorts.items()}


def in_words(controllers):
    """A type stands for its models too."""
    text = ", ".join(name.replace(" ", " (model ") + ")" * (" " in name) for name in controllers
                     if " " not in name or name.split()[0] not in controllers)
    # A Timex's stick is an Atari's with one button.
    return text if "ts2068" in controllers else text.replace("atari,", "atari with a third button,")


def shorts_file():
    rows = [f'{{"{name}", "{in_words(controllers)}"}},\n' for name, controllers in shorting_controllers().items() if controllers]
    return "// tests/host/sockets.py writes this file. Each row is a circuit, and the controllers that can short its supply.\n" \
        + "".join(rows)


def safety_page():
    """The page, with a row for each socket of the kind that most controllers fit."""
    sockets = {socket.name: socket for _, socket in every_socket() if socket.plug.startswith("1 × male DE-9")}
    rows = {}
    for name, socket in sockets.items():
        supply = "5 V" if any(row["rail"] == "5 V" for row in socket.rows) else \
            "3.3 V" if any(row["rail"] == "3.3 V" for row in socket.rows) else "None"
        forbidden = in_words(shorting_controllers()[name]) if supply == "5 V" else ""
        rows.setdefault((supply, forbidden or "No type is forbidden"), []).append(f"`{name}`")
    table = "| The socket is wired as | Its supply | Never plug in |\n|---|---|---|\n" + "".join(
        f"| {', '.join(names)} | {supply} | {forbidden} |\n" for (supply, forbidden), names in rows.items())
    with open(SAFETY_PAGE) as page:
        return re.sub(r"(?<=<!-- sockets -->\n).*(?=<!-- end of sockets -->)", table, page.read(), flags=re.DOTALL)


if __name__ == "__main__":
    for path, content in ((SHORTS_FILE, shorts_file()), (SAFETY_PAGE, safety_page())):
        with open(path, "w") as file:
            file.write(content)
