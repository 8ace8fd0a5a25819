/** Voices, grammars and transcription, for the modules that assemble robots. Free to change in any release. */
@NullMarked
package merlin4j.speech.spi;

import org.jspecify.annotations.NullMarked;
