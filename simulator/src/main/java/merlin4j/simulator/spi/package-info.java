/** The simulated world, for serving to other processes. Free to change in any release. */
@NullMarked
package merlin4j.simulator.spi;

import org.jspecify.annotations.NullMarked;
