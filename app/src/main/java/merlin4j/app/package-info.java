/** The command line, where the parts are wired together. Not API. */
@NullMarked
package merlin4j.app;

import org.jspecify.annotations.NullMarked;
