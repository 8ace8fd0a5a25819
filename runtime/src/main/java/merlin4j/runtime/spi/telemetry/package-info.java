/** Pictures of robots at work, for pages and traces. Free to change in any release. */
@NullMarked
package merlin4j.runtime.spi.telemetry;

import org.jspecify.annotations.NullMarked;
