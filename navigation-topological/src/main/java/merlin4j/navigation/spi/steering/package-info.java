/** Velocity commands and the laser. Free to change in any release. */
@NullMarked
package merlin4j.navigation.spi.steering;

import org.jspecify.annotations.NullMarked;
