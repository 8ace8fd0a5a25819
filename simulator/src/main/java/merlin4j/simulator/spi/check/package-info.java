/** A mission's tests, and the report on them. */
@NullMarked
package merlin4j.simulator.spi.check;

import org.jspecify.annotations.NullMarked;
