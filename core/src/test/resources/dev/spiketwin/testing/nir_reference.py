"""NIR by h5py and NumPy alone, to hold Spiketwin against: it writes graphs, and reads and simulates any graph.

    nir_reference.py made-up            graphs of every node and file layout, each with an input and its output
    nir_reference.py samples FOLDER     an input and an output for the graphs of the NIR paper
    nir_reference.py commands           graphs for the tests of the commands
    nir_reference.py hostile            files that must be refused, and sound ones to damage
    nir_reference.py check FILE...      reads files as strictly as NIR's own reader, and prints their nodes
    nir_reference.py run FILE NAME DT   checks a file and simulates it on NAME.in.csv, with spikes as unit impulses
    nir_reference.py resave F (TO K)... checks a file and saves it again, with its weights times K

A case is NAME.nir, NAME.in.csv and NAME.want.csv, with a row for each step and a column for each element.
"""
import itertools
import struct
import sys
import zlib

import h5py
import numpy as np

DT = 1e-4
rng = np.random.default_rng(7)

DATASETS = {
    "Input": "shape", "Output": "shape", "Linear": "weight", "Delay": "delay", "LI": "tau r v_leak",
    "LIF": "tau r v_leak v_threshold v_reset", "CubaLIF": "tau_syn tau_mem r v_leak v_threshold v_reset w_in",
}
NEURONS = {"I", "IF", "LI", "LIF", "CubaLI", "CubaLIF"}


def save(path, top, options=None, **file_options):
    def fill(group, content):
        for key, value in content.items():
            if isinstance(value, dict):
                fill(group.create_group(key, track_order=file_options.get("track_order")), value)
            elif isinstance(value, str):
                group.create_dataset(key, data=value, dtype=h5py.string_dtype())
            elif isinstance(value, np.ndarray) and value.ndim and value.size and options:
                group.create_dataset(key, data=value, **options(value))
            else:
                group[key] = value

    with h5py.File(path, "w", **file_options) as file:
        fill(file, {"version": "1.0.7", "node": top})


def load(path):
    def content(item):
        if isinstance(item, h5py.Group):
            return {key: content(child) for key, child in item.items()}
        value = item[()]
        return value.decode("utf8") if isinstance(value, bytes) else value

    with h5py.File(path, "r") as file:
        assert isinstance(file["version"][()].decode("utf8"), str)
        return content(file["node"])


def node(kind, **datasets):
    return {"type": kind, **datasets}


def graph(edges, **nodes):
    pairs = [pair for chain in edges.split(",") for pair in zip(chain.split(), chain.split()[1:])]
    return node("NIRGraph", nodes=nodes, edges=pairs)


def port(kind, *shape):
    return node(kind, shape=np.array(shape))


def weights(*shape, scale=1.0, mean=0.1):
    return (scale * (rng.normal(size=shape) + mean)).astype(np.float32)


def neurons(kind, *shape, unit=1.0):
    def about(value):
        return value * rng.uniform(0.7, 1.3, shape)

    datasets = {"r": about(1 / DT * unit if kind in ("I", "IF") else 12)}
    if "L" in kind:
        datasets["tau_mem" if "Cuba" in kind else "tau"] = about(12 * DT / unit)
        datasets["v_leak"] = about(0.2)
    if "Cuba" in kind:
        datasets.update(tau_syn=about(4 * DT / unit), w_in=about(2))
    if kind.endswith("F"):
        datasets.update(v_threshold=about(1), v_reset=about(-0.1))
    return node(kind, **datasets)


def flattened(top, prefix=""):
    def end(name, side):
        if name not in top["nodes"]:
            return prefix + name.replace(".", "/")
        inner = top["nodes"][name]
        if inner["type"] != "NIRGraph":
            return prefix + name
        return prefix + name + "/" + next(key for key, each in inner["nodes"].items() if each["type"] == side)

    nodes = {}
    edges = [(end(text(a), "Output"), end(text(b), "Input")) for a, b in top["edges"]]
    for name, each in top["nodes"].items():
        if each["type"] == "NIRGraph":
            inner_nodes, inner_edges = flattened(each, prefix + name + "/")
            nodes.update(inner_nodes)
            edges += inner_edges
        else:
            nodes[prefix + name] = each
    return nodes, edges


def text(name):
    return name.decode("utf8") if isinstance(name, bytes) else name


def windows(x, kernel, stride, padding, dilation):
    """Each tap of a kernel, with the part of the padded input that it meets."""
    axes = len(kernel)
    stride, dilation = np.broadcast_to(stride, axes), np.broadcast_to(dilation, axes)
    reach = dilation * (np.array(kernel) - 1)
    if isinstance(padding, str):
        pads = [(r // 2, r - r // 2) if padding == "same" else (0, 0) for r in reach]
    else:
        pads = [(p, p) for p in np.broadcast_to(padding, axes)]
    x = np.pad(x, [(0, 0)] + pads)
    for tap in itertools.product(*map(range, kernel)):
        starts = np.array(tap) * dilation
        yield tap, x[(slice(None), *(slice(a, a + n - r, s) for a, n, r, s in zip(starts, x.shape[1:], reach, stride)))]


def stateless(n, x):
    kind = n["type"]
    if kind in ("Linear", "Affine"):
        return np.matmul(n["weight"], x[..., None])[..., 0] + n.get("bias", 0)
    if kind.startswith("Conv"):
        w, y = n["weight"], 0
        for tap, part in windows(x, w.shape[2:], n["stride"], n["padding"], n["dilation"]):
            pairs = zip(np.split(w[(..., *tap)], n["groups"]), np.split(part, n["groups"]))
            y = y + np.concatenate([np.tensordot(a, b, 1) for a, b in pairs])
        return y + n["bias"].reshape(-1, *[1] * (w.ndim - 2))
    if "Pool" in kind:
        kernel = np.broadcast_to(n["kernel_size"], 2)
        total = sum(part for _, part in windows(x, kernel, n["stride"], n["padding"], 1))
        return total / (kernel.prod() if kind == "AvgPool2d" else 1)
    if kind == "Flatten":
        return x.reshape(*x.shape[: n["start_dim"]], -1, *x.shape[n["end_dim"] % x.ndim + 1 :])
    if kind == "Threshold":
        return 1.0 * (x > n["threshold"])
    return x * n.get("scale", 1)


def stepped(n, i, v, x, dt, euler):
    """One step under a constant input: Euler as snnTorch takes it, or finely enough to be exact."""
    def di(i):
        return (n["w_in"] * x - i) / n["tau_syn"] if "tau_syn" in n else 0

    def dv(i, v):
        drive = n["r"] * (i if "tau_syn" in n else x)
        return (n["v_leak"] - v + drive) / n.get("tau", n.get("tau_mem")) if "v_leak" in n else drive

    if euler:
        i = i + dt * di(i)
        return i, v + dt * dv(i, v)
    h = dt / 8
    for _ in range(8):
        slopes = [(di(i), dv(i, v))]
        for part in (0.5, 0.5, 1):
            ahead = i + part * h * slopes[-1][0]
            slopes.append((di(ahead), dv(ahead, v + part * h * slopes[-1][1])))
        i, v = (y + h / 6 * (a + 2 * b + 2 * c + d) for y, (a, b, c, d) in zip((i, v), zip(*slopes)))
    return i, v


def simulate(top, rows, dt=DT, euler=True, subtract=False, area=None):
    """Node by node from the output backwards. A node that is met again on the way gives what it gave a step ago."""
    nodes, edges = flattened(top)
    ports = {side: sorted(k for k in nodes if nodes[k]["type"] == side and "/" not in k) for side in ("Input", "Output")}
    last = {name: np.zeros(np.shape(n.get("r", n.get("scale", 0)))) for name, n in nodes.items()}
    state, history, result = {}, {name: [] for name in nodes}, []

    def summed(name):
        return sum(value(source) for source, target in edges if target == name)

    def delayed(name):
        lags = np.rint(nodes[name]["delay"] / dt).astype(int)
        return np.array([history[name][step - lag][k] if lag <= step else 0 for k, lag in enumerate(lags)])

    def value(name):
        n = nodes[name]
        if name in begun:
            return last[name]
        begun.add(name)
        if n["type"] == "Delay":
            if n["delay"].min() == 0 and len(history[name]) == step:
                history[name].append(summed(name))
            last[name] = delayed(name)
        elif n["type"] in NEURONS:
            x = summed(name)
            rest = n.get("v_leak", 0.0)
            i, v = state.get(name, (0.0, np.where(rest > n.get("v_threshold", np.inf), n.get("v_reset", 0), rest)))
            if area:
                i, x = i + n["w_in"] * x * area / n["tau_syn"], 0
            i, v = stepped(n, i, v, x, dt, euler)
            last[name] = v
            if "v_threshold" in n:
                last[name], reset = 1.0 * (v > n["v_threshold"]), n.get("v_reset", 0)
                v = np.where(last[name], v - n["v_threshold"] + reset if subtract else reset, v)
            state[name] = i, v
        else:
            last[name] = stateless(n, summed(name))
        return last[name]

    for step, row in enumerate(rows):
        begun = set(ports["Input"])
        for name in ports["Input"]:
            size = nodes[name]["shape"].prod()
            last[name], row = row[:size].reshape(nodes[name]["shape"]), row[size:]
        result.append(np.concatenate([np.ravel(value(name)) for name in ports["Output"]]))
        for name in nodes:
            if nodes[name]["type"] == "Delay" and len(history[name]) == step:
                history[name].append(summed(name))
    return np.array(result)


def expect(name, top, steps=150, rate=0.3, values=False, **how):
    width = sum(n["shape"].prod() for n in top["nodes"].values() if n["type"] == "Input")
    rows = rng.normal(size=(steps, width)).round(3) if values else 1.0 * (rng.random((steps, width)) < rate)
    np.savetxt(name + ".in.csv", rows, "%g", ",")
    np.savetxt(name + ".want.csv", simulate(top, rows, **how), "%.12g", ",")


def case(name, top, **how):
    save(name + ".nir", top)
    expect(name, top, **how)


def conv(axes, shape, stride=1, padding=0, dilation=1, groups=1, **more):
    datasets = dict(stride=stride, padding=padding, dilation=dilation, groups=groups, **more)
    return node(f"Conv{axes}d", weight=weights(*shape), bias=weights(shape[0], scale=0.1), **datasets)


def pool(kind, kernel, stride, padding):
    return node(kind + "Pool2d", kernel_size=np.array(kernel), stride=np.array(stride), padding=np.array(padding))


def dense(kind, unit=1.0):
    fc = node("Affine", weight=weights(5, 4, scale=0.5, mean=0.5), bias=weights(5, scale=0.05))
    return graph("x fc n y", x=port("Input", 4), fc=fc, n=neurons(kind, 5, unit=unit), y=port("Output", 5))


def linear(outs, ins, **how):
    return node("Linear", weight=weights(outs, ins, **how))


def made_up():
    for kind in sorted(NEURONS):
        case(kind + "-euler", dense(kind))
        case(kind + "-exact", dense(kind), euler=False)
    case("subtract", dense("LIF"), subtract=True)
    case("milliseconds", dense("CubaLIF", unit=1e-3), dt=0.1)
    case("milliseconds-if", dense("IF", unit=1e-3), dt=0.1)
    case("impulses", graph("x fc n y", x=port("Input", 4), fc=linear(5, 4, scale=DT, mean=0.5), n=neurons("CubaLIF", 5),
                           y=port("Output", 5)), euler=False, area=1)
    case("values", dense("CubaLIF"), values=True)
    case("conv2d", graph(
        "x a b c d y", x=port("Input", 4, 9, 11), y=port("Output", 3, 2, 6),
        a=conv(2, (6, 2, 3, 2), np.array([2, 1]), np.array([1, 2]), np.array([1, 3]), 2, input_shape=np.array([9, 11])),
        b=conv(2, (6, 1, 2, 3), padding="same", groups=6), c=conv(2, (3, 6, 2, 1), padding="valid"),
        d=pool("Avg", [3, 2], [2, 2], [1, 0])), steps=5, values=True)
    case("conv1d", graph("x a b y", x=port("Input", 4, 17), y=port("Output", 2, 6), a=conv(1, (6, 2, 3), 3, 2, 2, 2, input_shape=17),
                         b=conv(1, (2, 6, 4), padding="same")), steps=5, values=True)
    loose = node("IF", r=1 / DT, v_threshold=rng.uniform(1, 2, (3, 1, 1)))
    case("cnn", graph(
        "x c n p f fc out y", x=port("Input", 2, 8, 8), c=conv(2, (3, 2, 3, 3), padding=1), n=loose, p=pool("Sum", 2, 2, 0),
        f=node("Flatten", start_dim=0, end_dim=-1), fc=linear(6, 48, scale=0.3), out=neurons("LIF", 6), y=port("Output", 6)))
    case("last-axis", graph(
        "x f a b y", x=port("Input", 2, 3, 2), f=node("Flatten", start_dim=1, end_dim=2), a=linear(4, 6),
        b=node("Linear", weight=weights(2, 3, 4)), y=port("Output", 2, 3)), steps=5, values=True)
    case("recurrent", graph(
        "x fc a ab b y, a aa a, b ba a, x skip b, x skip", x=port("Input", 4), fc=linear(6, 4, mean=0.5), a=neurons("CubaLIF", 6),
        aa=node("Affine", weight=weights(6, 6, scale=0.3), bias=weights(6, scale=0.05)), ab=linear(5, 6), ba=linear(6, 5, scale=0.3),
        skip=linear(5, 4, scale=0.2), b=neurons("LIF", 5), y=port("Output", 5)))
    case("delays", graph(
        "x d fc a back wait a, a late y", x=port("Input", 4), d=node("Delay", delay=DT * np.array([0, 3, 1, 3])), fc=linear(3, 4, mean=0.7),
        a=neurons("LIF", 3), back=linear(3, 3), wait=node("Delay", delay=DT * np.array([1, 2, 7])),
        late=node("Delay", delay=DT * np.array([5, 1, 2])), y=port("Output", 3)))
    case("graded", graph(
        "x fc li d s t out i y, li out", x=port("Input", 4), fc=linear(3, 4), li=neurons("LI", 3), d=node("Delay", delay=DT * np.array([2, 1, 4])),
        s=node("Scale", scale=np.array([2.0, -1, 0.5])), t=node("Threshold", threshold=np.array([0.5, 0, 1])), out=linear(2, 3),
        i=neurons("CubaLI", 2), y=port("Output", 2)))
    case("linear-cycle", graph("x s y, s w s", x=port("Input", 3), s=node("Scale", scale=np.ones(3) / 2), w=linear(3, 3, scale=0.5),
                               y=port("Output", 3)), values=True)
    inner = graph("i n o, n w n", i=port("Input", 5), n=neurons("LIF", 5), w=linear(5, 5, scale=0.3), o=port("Output", 5))
    outer = graph("a fc rnn sum o, b sum", a=port("Input", 4), b=port("Input", 5), fc=linear(5, 4, mean=0.5), rnn=inner,
                  sum=neurons("IF", 5), o=port("Output", 5))
    case("nested", graph("x1 block.a, x2 block.b, block block.fc2 y, block.rnn.o block.fc2", x1=port("Input", 4), x2=port("Input", 5), block=outer,
                         y=port("Output", 2), **{"block.fc2": linear(2, 5)}))
    layouts()


def layouts():
    top = graph("x a b n y", x=port("Input", 70), y=port("Output", 9), n=neurons("LIF", 9),
                a=node("Linear", weight=rng.integers(-2, 4, (60, 70)).astype(np.int8)),
                b=node("Linear", weight=weights(9, 60, scale=0.02).astype(np.float16)))
    top["nodes"]["n"]["r"] = top["nodes"]["n"]["r"].astype(">f4")
    top["metadata"] = {"by": "a test", "trained": True, "table": np.zeros(2, dtype="i4,f8")}
    expect("layout", top, steps=40)

    def tiles(length):
        return lambda value: {"chunks": tuple(min(length, n) for n in value.shape), "compression": "gzip"}

    def packed(**options):
        return lambda value: options

    save("layout-contiguous.nir", top)
    save("layout-gzip.nir", top, packed(compression="gzip"))
    save("layout-lzf.nir", top, packed(compression="lzf"))
    save("layout-filters.nir", top, packed(compression="gzip", shuffle=True, fletcher32=True))
    save("layout-tiles.nir", top, tiles(4))
    save("layout-latest.nir", top, packed(compression="gzip"), libver="latest")
    save("layout-latest-tiles.nir", top, tiles(2), libver="latest")
    save("layout-fixed-strings.nir", {**top, "type": np.bytes_("NIRGraph"), "edges": np.array(top["edges"], dtype="S")})
    names = ["x"] + [f"pass-é-{i}" for i in range(1200)] + ["a"]
    top["nodes"].update({name: node("Scale", scale=1) for name in names[1:-1]})
    top["edges"] = list(zip(names, names[1:])) + top["edges"][1:]
    save("layout-long.nir", top)
    save("layout-long-ordered.nir", top, track_order=True)


def samples(folder):
    for name, how in {
        "lif/lif_norse": dict(euler=False),
        "lif/lif_rockpool": dict(euler=False),
        "lif/two_lif_neurons": dict(euler=False, rate=0, steps=400),
        "braille/braille_noDelay_bias_zero": dict(rate=0.05, steps=256),
        "braille/braille_noDelay_noBias_subtract": dict(rate=0.05, steps=256, subtract=True),
        "cnn/cnn_sinabs": dict(rate=0.1, steps=30, dt=1, subtract=True),
    }.items():
        top = load(f"{folder}/{name}.nir")
        if "two" in name:
            top["edges"] = [edge for edge in top["edges"] if edge[1] != b"out"] + [("lif1", "out")]
        expect(name.split("/")[1], top, **how)


def hostile():
    def changed(name, change, **replaced):
        top = dense("LIF")
        top["nodes"].update(replaced)
        save(name + ".nir", top)
        with h5py.File(name + ".nir", "r+") as file:
            change(file["node/nodes"])

    def weight(make):
        def change(nodes):
            del nodes["fc/weight"]
            make(nodes["fc"])
        return change

    def zeros(group, rows, chunk_rows, stored_rows):
        dataset = group.create_dataset("weight", (rows, 1024), "f4", chunks=(chunk_rows, 1024), compression="gzip")
        chunk = zlib.compress(bytes(stored_rows * 4096))
        for row in range(0, rows, chunk_rows):
            dataset.id.write_direct_chunk((row, 0), chunk)

    def contain(nodes):
        nodes["again"] = nodes.parent

    def double(nodes):
        for level in range(30):
            group = nodes.file.create_group(f"level{level}")
            group["type"], group["edges"] = "NIRGraph", []
            group.create_group("nodes")
            for name in "ab" if level else "":
                group["nodes"][name] = nodes.file[f"level{level - 1}"]
        nodes["tree"] = group

    def nothing(nodes):
        pass

    changed("bomb", weight(lambda fc: zeros(fc, 1 << 18, 1024, 1024)))
    changed("overflowing-chunk", weight(lambda fc: zeros(fc, 4, 4, 4096)))
    changed("unwritten", weight(lambda fc: fc.create_dataset("weight", (1 << 20, 1 << 20), "f4", chunks=(64, 64))))
    changed("unallocated", weight(lambda fc: fc.create_dataset("weight", (1 << 14, 1 << 14), "f4")))
    changed("external-link", weight(lambda fc: fc.update(weight=h5py.ExternalLink("other.h5", "/w"))))
    changed("soft-link", weight(lambda fc: fc.update(weight=h5py.SoftLink("/node/nodes/fc/weight"))))
    changed("external-data", weight(lambda fc: fc.create_dataset("weight", (5, 4), "f4", external=[("other.bin", 0, 80)])))
    changed("self-containing", contain)
    changed("doubling", double)
    changed("huge-input", nothing, x=port("Input", 10**8, 10**8))
    changed("huge-padding", nothing, x=port("Input", 1, 2, 2), fc=conv(2, (1, 1, 1, 1), padding=10**6))
    changed("unsupported", nothing, n=node("Izhikevich"), up=node("Upsample"))
    changed("transposed", nothing, fc=linear(4, 5))
    changed("nan", nothing, fc=node("Linear", weight=np.full((5, 4), np.nan)))
    changed("zero-tau", nothing, n={**neurons("LIF", 5), "tau": 0.0})
    changed("tiny-tau", nothing, n={**neurons("LIF", 5), "tau": 1e-320})
    changed("short-parameter", nothing, n={**neurons("LIF", 5), "r": np.ones(3)})
    changed("long-delay", nothing, n=node("Delay", delay=1e6))
    sound = graph("x c p f d sub y", x=port("Input", 1, 5, 5), c=conv(2, (1, 1, 2, 2), input_shape=np.array([5, 5])),
                  p=pool("Avg", [2, 2], [2, 2], [0, 0]), f=node("Flatten", start_dim=0, end_dim=-1), d=node("Delay", delay=np.full(4, DT)),
                  sub=dense("CubaLIF"), y=port("Output", 5), unused=neurons("IF", 2), idle=neurons("LI", 2))
    save("sound-contiguous.nir", sound)
    save("sound-gzip.nir", sound, lambda value: {"compression": "gzip", "shuffle": True})
    save("sound-latest.nir", sound, lambda value: {"compression": "lzf", "chunks": (1,) * value.ndim}, libver="latest")
    with h5py.File("recording.nir", "w") as file:
        file.create_group("nodes")
    save("claims-more.nir", dense("LIF"))
    with open("claims-more.nir", "r+b") as file:
        data = file.read()
        file.seek(0)
        file.write(data.replace(struct.pack("<qq", 5, 4), struct.pack("<qq", 50000, 40000)))


def commands():
    def layer(kind, size, **more):
        return node(kind, r=np.full(size, 50.0), v_leak=0.0, v_threshold=1.0, **more)

    # Each spike moves a membrane by a small part of the way to its threshold, which chips do well.
    top = graph("x fc a ab b y, b read li z", x=port("Input", 20), fc=linear(60, 20, scale=0.04, mean=1.2), a=layer("LIF", 60, tau=5e-3),
                ab=linear(30, 60, scale=0.012, mean=1), b=layer("CubaLIF", 30, tau_mem=5e-3, tau_syn=2e-3, w_in=20.0),
                y=port("Output", 30), read=linear(2, 30), li=neurons("LI", 2), z=port("Output", 2))
    save("rates.nir", top)
    np.savetxt("rates.in.csv", rng.random((3000, 20)) < 0.04, "%d", ",")
    save("wide.nir", graph("x fc n y", x=port("Input", 300), fc=linear(2, 300), n=neurons("LIF", 2), y=port("Output", 2)))
    save("analog.nir", graph("x a b y", x=port("Input", 2), a=neurons("CubaLI", 2), b=neurons("LIF", 2), y=port("Output", 2)))
    save("two-inputs.nir", graph("left y, right z", left=port("Input", 2), right=port("Input", 3), y=port("Output", 2), z=port("Output", 3)))
    save("unstable.nir", graph("x s y, s s", x=port("Input", 1), s=node("Scale", scale=3.0), y=port("Output", 1)))
    save("bare.nir", node("LIF", tau=np.ones(2) / 100, r=1.0, v_leak=2.0, v_threshold=1.0, v_floor=0.0))
    save("formula.nir", graph("x =1+1", x=port("Input", 1), **{"=1+1": port("Output", 1)}))


def check(*paths):
    for path in paths:
        top = load(path)
        assert set(top) == {"type", "nodes", "edges", "metadata"} and top["type"] == "NIRGraph"
        assert top["edges"].ndim == 2 and top["edges"].shape[1] == 2 and top["edges"].dtype == object
        ins, outs = {}, {}
        for name, n in top["nodes"].items():
            assert set(n) == {"type", *DATASETS[n["type"]].split()}, name
            arrays = [n[key] for key in DATASETS[n["type"]].split()]
            assert len({array.shape for array in arrays}) == 1 and all(np.isfinite(array).all() for array in arrays)
            shape = tuple(n["shape"]) if "shape" in n else arrays[0].shape
            outs[name], ins[name] = (shape[:1], shape[1:]) if "weight" in n else (shape, shape)
            print(name, n["type"], *shape)
        assert all(outs[a.decode("utf8")] == ins[b.decode("utf8")] for a, b in top["edges"])


def run(path, name, dt):
    check(path)
    rows = np.loadtxt(name + ".in.csv", delimiter=",", ndmin=2)
    np.savetxt(name + ".want.csv", simulate(load(path), rows, float(dt), euler=False, area=1), "%g", ",")


def resave(source, *targets_and_factors):
    check(source)
    for target, factor in zip(targets_and_factors[::2], targets_and_factors[1::2]):
        top = load(source)
        top["edges"] = [(text(a), text(b)) for a, b in top["edges"][::-1]]
        for n in top["nodes"].values():
            if "weight" in n:
                n["weight"] *= float(factor)
        save(target, top, lambda value: {"compression": "gzip"})


if __name__ == "__main__":
    globals()[sys.argv[1].replace("-", "_")](*sys.argv[2:])
