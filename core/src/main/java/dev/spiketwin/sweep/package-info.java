/** Many runs from one file: a grid or a random sample of chips and settings, and the yield. */
@NullMarked
package dev.spiketwin.sweep;

import org.jspecify.annotations.NullMarked;
