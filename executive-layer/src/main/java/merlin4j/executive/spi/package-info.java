/** What the layers above build states and contexts from. Free to change in any release. */
@NullMarked
package merlin4j.executive.spi;

import org.jspecify.annotations.NullMarked;
