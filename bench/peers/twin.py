"""The twin's equations, as the Javadoc of `Dpi` states them, in Brian2. BOARD.json comes from `BoardDescription`.

    python3 twin.py compile BOARD.json FOLDER       a C++ program for timing: forward Euler, counting spikes
    python3 twin.py solve BOARD.json SPIKES.json    a reference: fourth-order Runge-Kutta, listing spikes

Currents are plain numbers in pA, so a charge in pC is a time.
"""

import json
import os
import sys

import brian2 as b
import numpy as np
from brian2 import second

FILTERS = ("excitatory", "inhibitory", "slow_excitatory", "slow_inhibitory", "adaptation")

NEURON = """
x = clip(dc_pa + excitatory + slow_excitatory * im / (im + nmda_gate_pa) - inhibitory, 0, inf) : 1
drive = x / (1 + x / saturation_pa) * gain_pa / (gain_pa + im) + feedback_pa * im**0.375 : 1
dim/dt = im * (drive - noisy_leak - slow_inhibitory - adaptation) * inverse_charge : 1 (unless refractory)
noisy_leak : 1
"""
FILTER = "d{0}/dt = ({0}_rest_pa - {0}) * {0}_rate : 1\n"
PULSE = "{0}{1} += pulse_rise({0}{1} + floor_pa{1}, {0}_gain_pa{1}, {2})"

# A pulse of weight w multiplies I by exp(u), where I (exp(u) - 1) + Ig u = w. The left side is convex and both first
# guesses lie above the root, so Newton's method descends to it. The last step leaves an error below 1e-6.
PULSE_RISE_CPP = """
static inline double pulse_rise(double current, double gain, double weight) {
    double u = weight / (current + gain);
    if (u > 1) u = fmin(u, log1p(weight / current));
    for (;;) {
        const double raised = current * exp(u);
        const double step = (raised - current + gain * u - weight) / (raised + gain);
        if (step < 1e-3) return raised * (1 - step) - current;
        u -= step;
    }
}
"""


@b.implementation("cpp", PULSE_RISE_CPP)
@b.implementation("numpy", discard_units=True)
@b.check_units(current=1, gain=1, weight=1, result=1)
def pulse_rise(current: np.ndarray, gain: np.ndarray, weight: np.ndarray) -> np.ndarray:
    u = np.minimum(weight / (current + gain), np.log1p(weight / current))
    while True:
        raised = current * np.exp(u)
        step = (raised - current + gain * u - weight) / (raised + gain)
        if np.all(step < 1e-3):
            return raised * (1 - step) - current
        u = u - step


def neurons(board: dict, method: str) -> b.NeuronGroup:
    given = {name: np.array(values) for name, values in board["parameters"].items()}
    for name in ("slow_saturation_pa", *(f"{each}_inflow_pa_per_ms" for each in FILTERS)):
        if given.pop(name).any():
            sys.exit(f"the board uses {name}, which these equations leave out")
    rates = {f"{name}_rate": 1 / given.pop(f"{name}_tau_s") for name in FILTERS}
    rates["inverse_charge"] = 1 / given.pop("charge_pc")
    # Brian2 would round down.
    refractory = np.round(given.pop("refractory_s") / board["step_s"]) * board["step_s"]
    shared = {name: values[0] for name, values in given.items() if np.ptp(values) == 0}
    own = {name: values for name, values in given.items() if name not in shared}

    equations = NEURON + "".join(map(FILTER.format, FILTERS)) + "dead_time : second (constant)\n"
    equations += "".join(f"{name} : 1 (constant)\n" for name in own)
    equations += "".join(f"{name} : Hz (constant)\n" for name in rates)
    equations += "".join(f"{name} = {value!r} : 1 (shared)\n" for name, value in shared.items())
    reset = "im = floor_pa\n" + PULSE.format("adaptation", "", "adaptation_weight_pa")
    cells = b.NeuronGroup(
        len(refractory), equations, method, threshold="im > threshold_pa", reset=reset, refractory="dead_time"
    )
    start = {"im": given["floor_pa"], "noisy_leak": given["leak_pa"]} | {f: given[f"{f}_rest_pa"] for f in FILTERS}
    cells.set_states(own | rates | start | {"dead_time": refractory}, units=False)
    cells.run_regularly("im = clip(im, floor_pa, inf)", when="after_groups")
    if given["leak_noise"].any():
        cells.run_regularly("noisy_leak = leak_pa * (1 + leak_noise * randn())", dt=board["noise_hold_s"] * second)
    return cells


def run(board: dict, method: str, record: bool) -> b.SpikeMonitor:
    b.defaultclock.dt = board["step_s"] * second
    b.seed(1)
    cells = neurons(board, method)
    events = board["input"]
    generator = b.SpikeGeneratorGroup(events["size"], events["channels"], np.array(events["steps"]) * b.defaultclock.dt)
    counter = b.SpikeMonitor(cells, record=record, name="counter")
    network = b.Network(cells, generator, counter)
    for each in board["projections"]:
        pulse = PULSE.format(each["filter"], "_post", "weight")
        synapses = b.Synapses(generator if each["from_input"] else cells, cells, "weight : 1 (constant)", on_pre=pulse)
        synapses.connect(i=each["sources"], j=each["targets"])
        synapses.weight = each["weights"]
        network.add(synapses)
    network.run(board["seconds"] * second, namespace={"pulse_rise": pulse_rise})
    return counter


def main(task: str, board_path: str, output: str) -> None:
    with open(board_path, encoding="utf-8") as file:
        board = json.load(file)
    if task == "compile":
        b.set_device("cpp_standalone", directory=output, run=False)
        b.prefs.devices.cpp_standalone.extra_make_args_unix = [f"-j{os.cpu_count()}"]
        run(board, "euler", record=False)
    else:
        b.prefs.codegen.target = "numpy"
        spikes = run(board, "rk4", record=True)
        with open(output, "w", encoding="utf-8") as file:
            json.dump({"neurons": spikes.i[:].tolist(), "seconds": spikes.t_[:].tolist()}, file)


if __name__ == "__main__":
    main(*sys.argv[1:])
