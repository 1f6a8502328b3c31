package dev.spiketwin.engine;

import dev.spiketwin.network.NeuronModel;
import dev.spiketwin.network.Population;
import dev.spiketwin.network.Receptor;

/** The state and equations of one population of neurons. */
interface Kernel {
    static Kernel of(Population population, int stepMicros) {
        PerNeuron values = new PerNeuron(population, stepMicros);
        NeuronModel.Kind kind = population.model().kind();
        // These two must know who sent a pulse, or when, which a tile's inbox forgets.
        boolean indivisible = kind == NeuronModel.Kind.DISYNAPTIC || kind == NeuronModel.Kind.INTEGRATOR;
        return indivisible || values.size <= Tile.NEURONS ? of(values) : new TiledKernel(values, Kernel::of);
    }

    private static Kernel of(PerNeuron values) {
        return switch (values.model.kind()) {
            case CURRENT_LIF ->
                UniformLifKernel.suits(values) ? new UniformLifKernel(values) : new CurrentLifKernel(values);
            case CONDUCTANCE_LIF ->
                UniformLifKernel.suits(values) ? new UniformLifKernel(values) : new ConductanceLifKernel(values);
            case DPI -> new DpiKernel(values);
            case ADEX -> new AdExKernel(values);
            case TIME_DIFFERENCE -> new TimeDifferenceKernel(values);
            case DISYNAPTIC -> new DisynapticKernel(values);
            case INTEGRATOR -> new IntegratorKernel(values);
        };
    }

    /** Integrates over one step and lists the neurons that fired, in ascending order. */
    void step(long tick, long noiseSeed, IndexList fired);

    SynapticInput input(Receptor receptor);

    /** In the model's own unit: mV or pA. */
    double membrane(int neuron);

    /** Returns to the state at time 0. */
    void reset();

    void exchange(StateExchange state);

    /** Tells apart kernels of one model whose saved states do not fit each other. */
    default String stateLayout() {
        return "";
    }
}
