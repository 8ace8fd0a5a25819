/** What the commands print, and their exit status. Not API. */
@NullMarked
package merlin4j.app.output;

import org.jspecify.annotations.NullMarked;
