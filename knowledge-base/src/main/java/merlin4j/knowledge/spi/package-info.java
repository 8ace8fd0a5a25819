/** What the modules above need of a store beyond its API. Free to change in any release. */
@NullMarked
package merlin4j.knowledge.spi;

import org.jspecify.annotations.NullMarked;
