/** The team of a mission file. Free to change in any release. */
@NullMarked
package merlin4j.runtime.spi.team;

import org.jspecify.annotations.NullMarked;
