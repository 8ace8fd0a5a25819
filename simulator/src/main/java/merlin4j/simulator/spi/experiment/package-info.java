/** Published experiments, repeated in simulation. Free to change in any release. */
@NullMarked
package merlin4j.simulator.spi.experiment;

import org.jspecify.annotations.NullMarked;
