/** Our side of a sweep on Apache Spark. Spark's side is the module cluster. Not API. */
@NullMarked
package dev.spiketwin.sweep.internal.spark;

import org.jspecify.annotations.NullMarked;
