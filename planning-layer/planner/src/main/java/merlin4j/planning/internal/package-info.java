/** The built-in planners. Not API. */
@NullMarked
package merlin4j.planning.internal;

import org.jspecify.annotations.NullMarked;
