/** One simulated run under audit, and many of them at once. */
@NullMarked
package merlin4j.simulator.spi.trial;

import org.jspecify.annotations.NullMarked;
