/** The doctor and the simulator on the graph, for the command line. Free to change in any release. */
@NullMarked
package merlin4j.bridge.spi;

import org.jspecify.annotations.NullMarked;
