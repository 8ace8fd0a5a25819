/** Packs a mission for a robot. Free to change in any release. */
@NullMarked
package merlin4j.runtime.spi.deploy;

import org.jspecify.annotations.NullMarked;
