/** From a file to robots at work, for the modules above. Free to change in any release. */
@NullMarked
package merlin4j.runtime.spi.launch;

import org.jspecify.annotations.NullMarked;
