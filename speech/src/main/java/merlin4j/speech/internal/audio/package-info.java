/** Sound in memory, in files and on devices. */
@NullMarked
package merlin4j.speech.internal.audio;

import org.jspecify.annotations.NullMarked;
