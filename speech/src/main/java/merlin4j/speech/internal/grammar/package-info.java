/** JSGF 1.0: reading grammars and matching sentences against them. Not API. */
@NullMarked
package merlin4j.speech.internal.grammar;

import org.jspecify.annotations.NullMarked;
