/** Priorities and reactions. Not API. */
@NullMarked
package merlin4j.mission.internal;

import org.jspecify.annotations.NullMarked;
