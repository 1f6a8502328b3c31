/** JMH benchmarks of the inner loops, and of the processor's limits. A score is nanoseconds for one item of work. */
package dev.spiketwin.bench.kernels;
