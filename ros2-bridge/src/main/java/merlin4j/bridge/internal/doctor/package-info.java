/** Looks for what a mission needs on the graph. Not API. */
@NullMarked
package merlin4j.bridge.internal.doctor;

import org.jspecify.annotations.NullMarked;
