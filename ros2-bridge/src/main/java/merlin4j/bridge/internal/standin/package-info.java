/** What {@code merlin sim} serves in place of a robot. Not API. */
@NullMarked
package merlin4j.bridge.internal.standin;

import org.jspecify.annotations.NullMarked;
