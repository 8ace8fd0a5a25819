/** Teams, as an extension. Not API. */
@NullMarked
package merlin4j.runtime.internal.team;

import org.jspecify.annotations.NullMarked;
