/** Seeded worlds full of trouble, and the shrinking of those that show a flaw. */
@NullMarked
package merlin4j.simulator.spi.chaos;

import org.jspecify.annotations.NullMarked;
