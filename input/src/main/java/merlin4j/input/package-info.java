/** How bad input is reported, by every reader. */
@NullMarked
package merlin4j.input;

import org.jspecify.annotations.NullMarked;
