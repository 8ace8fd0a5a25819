/** From sound to text. */
@NullMarked
package merlin4j.speech.internal.recognition;

import org.jspecify.annotations.NullMarked;
