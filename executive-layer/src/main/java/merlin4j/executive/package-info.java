/** States, state machines, and the actions that they are the bodies of. */
@NullMarked
package merlin4j.executive;

import org.jspecify.annotations.NullMarked;
