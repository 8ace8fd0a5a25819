/** Speech on this machine, as an extension. Not API. */
@NullMarked
package merlin4j.runtime.internal.speech;

import org.jspecify.annotations.NullMarked;
