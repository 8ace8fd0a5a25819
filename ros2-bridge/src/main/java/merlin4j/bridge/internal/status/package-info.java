/** What the robot's own node tells the graph, and the orders that it takes from it. Not API. */
@NullMarked
package merlin4j.bridge.internal.status;

import org.jspecify.annotations.NullMarked;
