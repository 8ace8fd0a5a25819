/** The mission service, and the commands that are a server's clients. Not API. */
@NullMarked
package merlin4j.app.server;

import org.jspecify.annotations.NullMarked;
