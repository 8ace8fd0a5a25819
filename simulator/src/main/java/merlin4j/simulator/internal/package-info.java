/** The section {@code simulation}, and the equipment that plays it. Not API. */
@NullMarked
package merlin4j.simulator.internal;

import org.jspecify.annotations.NullMarked;
