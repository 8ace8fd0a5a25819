/** What the layers share about running on the event loop. Not API. */
@NullMarked
package merlin4j.reactive.internal;

import org.jspecify.annotations.NullMarked;
