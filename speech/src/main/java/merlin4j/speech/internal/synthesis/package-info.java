/** From text to sound. */
@NullMarked
package merlin4j.speech.internal.synthesis;

import org.jspecify.annotations.NullMarked;
