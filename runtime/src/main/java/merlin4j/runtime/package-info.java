/** Loads mission files and runs them. */
@NullMarked
package merlin4j.runtime;

import org.jspecify.annotations.NullMarked;
