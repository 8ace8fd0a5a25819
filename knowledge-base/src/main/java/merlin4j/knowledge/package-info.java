/** What the robot knows: typed entries, changed in atomic batches and read from consistent snapshots. */
@NullMarked
package merlin4j.knowledge;

import org.jspecify.annotations.NullMarked;
