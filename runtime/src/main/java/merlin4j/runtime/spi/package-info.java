/** The extension point, and what it is given. Free to change in any release. */
@NullMarked
package merlin4j.runtime.spi;

import org.jspecify.annotations.NullMarked;
