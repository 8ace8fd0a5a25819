/** Speaking and listening. */
@NullMarked
package merlin4j.speech;

import org.jspecify.annotations.NullMarked;
