/** Arbitration and lifecycles, for the layers above. Free to change in any release. */
@NullMarked
package merlin4j.reactive.spi;

import org.jspecify.annotations.NullMarked;
