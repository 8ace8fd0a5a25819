/** Events as text, JSON and traces. Free to change in any release. */
@NullMarked
package merlin4j.runtime.spi.events;

import org.jspecify.annotations.NullMarked;
