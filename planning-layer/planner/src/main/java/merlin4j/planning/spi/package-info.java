/** For running outside planners beside ours. Free to change in any release. */
@NullMarked
package merlin4j.planning.spi;

import org.jspecify.annotations.NullMarked;
