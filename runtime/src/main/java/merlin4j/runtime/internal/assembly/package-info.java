/** Puts robots together. Not API. */
@NullMarked
package merlin4j.runtime.internal.assembly;

import org.jspecify.annotations.NullMarked;
