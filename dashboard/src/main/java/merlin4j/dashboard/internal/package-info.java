/** The HTTP server, and what a page can ask of it. Not API. */
@NullMarked
package merlin4j.dashboard.internal;

import org.jspecify.annotations.NullMarked;
