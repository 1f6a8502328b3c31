/**
 * The clocked simulator that every chip, study and detector runs on. Nothing here knows a chip.
 *
 * <p>Kernels keep one float array for each variable and update them in short branch-free loops, which is the form that
 * the JIT compiler turns into vector instructions. They use only correctly rounded operations in a fixed order, so
 * spikes are the same on every JDK and processor.
 */
package dev.spiketwin.engine;
