/** What the mission layer achieves goals with. Free to change in any release. */
@NullMarked
package merlin4j.planning.execution.spi;

import org.jspecify.annotations.NullMarked;
