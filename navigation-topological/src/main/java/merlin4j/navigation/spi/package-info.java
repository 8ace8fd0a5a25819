/** Sites, bases and simulated hardware, for the modules that assemble robots. Free to change in any release. */
@NullMarked
package merlin4j.navigation.spi;

import org.jspecify.annotations.NullMarked;
