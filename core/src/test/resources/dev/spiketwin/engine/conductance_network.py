"""Runs the network of ConductanceAgainstBrian2Test in Brian2: python3 conductance_network.py IN.json OUT.json

The equations are integrated by fourth-order Runge-Kutta, which the engine does not use.
"""

import json
import sys

import brian2 as b
from brian2 import ms, mV, nS, second

NEURON = """
dv/dt = (leak * (-65*mV - v) + ge * (0*mV - v) + gi * (-80*mV - v)) / (200*pF) : volt (unless refractory)
dge/dt = -ge / (3*ms) : siemens
dgi/dt = -gi / (8*ms) : siemens
leak : siemens (constant)
"""

# `latest` is 1 after an arrival and 2 after a spike of the target; only unlike neighbours pair.
STDP = """
causal : 1
acausal : 1
latest : 1
latest_time : second
"""
ON_ARRIVAL = """
acausal += int(latest == 2) * exp((latest_time - t) / tau_stdp)
latest = 1
latest_time = t
"""
ON_TARGET_SPIKE = """
causal += int(latest == 1) * exp((latest_time - t) / tau_stdp)
latest = 2
latest_time = t
"""
CONTROLLER = """
turn = timestep(t, 15*ms)
due = int(turn > 0 and (turn - 1) % N_pre == i and abs(causal - acausal) > threshold)
w = clip(w + due * sign(causal - acausal) * step, 0*nS, 15*step)
causal *= 1 - due
acausal *= 1 - due
"""


def connect(spec, groups, cells):
    model, factor, after, names = "w : siemens\n", "1", "", {}
    if "utilisation" in spec:
        model += "dx/dt = -x / tau_stp : 1 (event-driven)\n"
        factor = "1 - x" if spec["depressing"] else "1 + x"
        after = "x += utilisation * (1 - x)\n"
        names.update(utilisation=spec["utilisation"], tau_stp=spec["tau_stp"] * second)
    plastic = "step" in spec
    if plastic:
        model += STDP
        after += ON_ARRIVAL
        names.update(step=spec["step"] * nS, tau_stdp=spec["tau_stdp"] * second, threshold=spec["threshold"])
    conductance = "ge" if spec["excitatory"] else "gi"
    synapses = b.Synapses(
        groups[spec["source"]],
        cells,
        model,
        on_pre=f"{conductance}_post += w * ({factor})\n{after}",
        on_post=ON_TARGET_SPIKE if plastic else None,
        delay=1 * ms,
        namespace=names,
    )
    synapses.connect(i=spec["sources"], j=spec["targets"])
    synapses.w = spec["weights"] * nS
    if plastic:
        synapses.post.order = synapses.pre.order - 1
        synapses.run_regularly(CONTROLLER, dt=15 * ms, when="start")
    return synapses


def main(given_path, result_path):
    with open(given_path, encoding="utf-8") as file:
        given = json.load(file)
    b.prefs.codegen.target = "numpy"
    b.defaultclock.dt = 0.1 * ms
    cells = b.NeuronGroup(
        len(given["leaks"]), NEURON, threshold="v > -55*mV", reset="v = -70*mV", refractory=2 * ms, method="rk4"
    )
    cells.v = -65 * mV
    cells.leak = given["leaks"] * nS
    groups = {"cells": cells}
    for name, spec in given["inputs"].items():
        groups[name] = b.SpikeGeneratorGroup(spec["size"], spec["channels"], spec["steps"] * b.defaultclock.dt)
    projections = [connect(spec, groups, cells) for spec in given["projections"]]
    spikes, membranes = b.SpikeMonitor(cells), b.StateMonitor(cells, "v", record=True)
    b.Network(*groups.values(), *projections, spikes, membranes).run(given["seconds"] * second, namespace={})
    result = {
        "neurons": spikes.i[:].tolist(),
        "seconds": spikes.t_[:].tolist(),
        "millivolts": (membranes.v / mV).tolist(),
        "weights": [(each.w[:] / nS).tolist() for each in projections],
    }
    with open(result_path, "w", encoding="utf-8") as file:
        json.dump(result, file)


if __name__ == "__main__":
    main(*sys.argv[1:])
