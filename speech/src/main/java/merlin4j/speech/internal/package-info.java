/** The dialogue manager and the engines beneath it. Not API. */
@NullMarked
package merlin4j.speech.internal;

import org.jspecify.annotations.NullMarked;
