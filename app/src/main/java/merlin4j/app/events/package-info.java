/** Events as text, as JSON and in traces. Not API. */
@NullMarked
package merlin4j.app.events;

import org.jspecify.annotations.NullMarked;
