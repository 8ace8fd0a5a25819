/** Lists of detections, as objects and facts at waypoints. */
@NullMarked
package merlin4j.bridge.internal.perception;

import org.jspecify.annotations.NullMarked;
