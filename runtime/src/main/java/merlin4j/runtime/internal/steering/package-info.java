/** The steps that steer, as an extension. Not API. */
@NullMarked
package merlin4j.runtime.internal.steering;

import org.jspecify.annotations.NullMarked;
