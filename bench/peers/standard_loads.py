"""Compiles a standard load as a Brian2 program: python3 standard_loads.py cuba|coba|dynapse NEURONS SECONDS FOLDER

The program counts spikes without keeping them, as `spiketwin bench` does.
"""

import os
import sys

import brian2 as b
import numpy as np
from brian2 import Hz, ms, mV

LIF_SYNAPSES = """
dexcitation/dt = -excitation / (5*ms) : {unit}
dinhibition/dt = -inhibition / (10*ms) : {unit}
"""
CURRENT_BASED = "dv/dt = (-49*mV - v + excitation - inhibition) / (20*ms) : volt (unless refractory)"

# Conductances are multiples of the leak. The bias of 200 pA lifts the rest from -60 to -40 mV.
CONDUCTANCE_BASED = (
    "dv/dt = (-40*mV - v + excitation * (0*mV - v) + inhibition * (-80*mV - v)) / (20*ms) : volt (unless refractory)"
)

# A current-mode neuron with sigmoidal feedback (Chicca et al. 2014) and linear synapses. Currents are in pA.
CURRENT_MODE = """
drive = gain * (clip(dc + ampa + nmda - gaba_b, 0, 1e9) - loss) : 1
feedback = feedback_peak / (1 + exp(5 - 0.01 * membrane)) * (membrane + gain) : 1
loss = leak + adaptation + gaba_a : 1
slowing = 1 + gain / (membrane + 0.5) : 1
dmembrane/dt = (drive + feedback - membrane * loss) / (leak * tau * slowing) : 1 (unless refractory)
tau : second (constant)
"""
CURRENT_MODE_CONSTANTS_PA = {"gain": 40, "leak": 5, "dc": 30, "feedback_peak": 20}

# Each filter's time constant, and its jump in pA.
FILTERS = {
    "ampa": (5 * ms, 20),
    "nmda": (100 * ms, 0.2),
    "gaba_a": (5 * ms, 2),
    "gaba_b": (50 * ms, 3),
    "adaptation": (100 * ms, 1.5),
}
FAN_IN = {"ampa": 16, "nmda": 32, "gaba_a": 8, "gaba_b": 8}
MISMATCH = 0.2


def lif_network(size: int, equations: str, method: str, jumps: tuple[str, str], delay: b.Quantity | None) -> list:
    """Benchmarks 1 and 2 of Brette et al. 2007: a fifth of the neurons inhibit, and 2% of all pairs connect."""
    cells = b.NeuronGroup(size, equations, method, threshold="v > -50*mV", reset="v = -60*mV", refractory=5 * ms)
    cells.v = np.random.default_rng(1).uniform(-60, -50, size) * mV
    excitatory = 4 * size // 5
    parts = [cells]
    for senders, jump in zip((f"i < {excitatory}", f"i >= {excitatory}"), jumps):
        parts.append(b.Synapses(cells, cells, on_pre=jump, delay=delay))
        parts[-1].connect(senders, p=0.02)
    return parts


def cuba(size: int) -> list:
    jumps = ("excitation_post += 1.62*mV", "inhibition_post += 9*mV")
    return lif_network(size, CURRENT_BASED + LIF_SYNAPSES.format(unit="volt"), "exact", jumps, None)


def coba(size: int) -> list:
    jumps = ("excitation_post += 0.4", "inhibition_post += 5.1")
    return lif_network(size, CONDUCTANCE_BASED + LIF_SYNAPSES.format(unit="1"), "euler", jumps, 0.8 * ms)


def dynapse(size: int) -> list:
    """A board's load: every constant mismatched, and 64 synapses a neuron, 16 of them from inputs at 40 Hz."""
    random = np.random.default_rng(1)
    equations = CURRENT_MODE + "".join(f"{name} : 1 (constant)\n" for name in CURRENT_MODE_CONSTANTS_PA)
    means = {"tau": 20 * ms, **CURRENT_MODE_CONSTANTS_PA}
    for name, (tau, jump) in FILTERS.items():
        equations += f"d{name}/dt = -{name}_rate * {name} : 1\n{name}_rate : Hz (constant)\n{name}_jump : 1 (constant)\n"
        means |= {f"{name}_rate": 1 / tau, f"{name}_jump": jump}
    reset = "membrane = 0.5; adaptation += adaptation_jump"
    cells = b.NeuronGroup(size, equations, "euler", threshold="membrane > 1000", reset=reset, refractory=2 * ms)
    cells.run_regularly("membrane = clip(membrane, 0.5, 1e9)", when="after_groups")
    for name, mean in means.items():
        setattr(cells, name, mean * random.normal(1, MISMATCH, size).clip(1 - 3 * MISMATCH, 1 + 3 * MISMATCH))
    cells.membrane = random.uniform(0.5, 100.5, size)

    inputs = b.PoissonGroup(256, 40 * Hz)
    parts = [cells, inputs]
    for name, count in FAN_IN.items():
        senders = inputs if name == "ampa" else cells
        # Brian2 delivers fastest when the synapses of one source lie together.
        pairs = np.sort(random.integers(len(senders), size=size * count) * size + np.arange(size * count) % size)
        parts.append(b.Synapses(senders, cells, on_pre=f"{name}_post += {name}_jump_post"))
        parts[-1].connect(i=pairs // size, j=pairs % size)
    return parts


def main(load: str, neurons: str, seconds: str, folder: str) -> None:
    b.set_device("cpp_standalone", directory=folder, run=False)
    b.prefs.devices.cpp_standalone.extra_make_args_unix = [f"-j{os.cpu_count()}"]
    b.defaultclock.dt = 0.1 * ms
    b.seed(1)
    parts = {"cuba": cuba, "coba": coba, "dynapse": dynapse}[load](int(neurons))
    counter = b.SpikeMonitor(parts[0], record=False, name="counter")
    b.Network(*parts, counter).run(float(seconds) * b.second, namespace={})


if __name__ == "__main__":
    main(*sys.argv[1:])
