/** Lifts, doors and chargers. Not API. */
@NullMarked
package merlin4j.runtime.internal.building;

import org.jspecify.annotations.NullMarked;
