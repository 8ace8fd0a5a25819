/** The conditions that must hold after every commit. */
@NullMarked
package merlin4j.runtime.internal.always;

import org.jspecify.annotations.NullMarked;
