/** What a robot did and missed, for people and for programs. Free to change in any release. */
@NullMarked
package merlin4j.runtime.spi.report;

import org.jspecify.annotations.NullMarked;
