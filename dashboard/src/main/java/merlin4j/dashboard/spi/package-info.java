/** Opens the dashboard. Free to change in any release. */
@NullMarked
package merlin4j.dashboard.spi;

import org.jspecify.annotations.NullMarked;
