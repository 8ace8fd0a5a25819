/** The command line's and the mission file's side of speech. Not API. */
@NullMarked
package merlin4j.app.voice;

import org.jspecify.annotations.NullMarked;
