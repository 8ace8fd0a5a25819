/** What every reader shares: text, YAML, names and diagnostics. Free to change in any release. */
@NullMarked
package merlin4j.input.spi;

import org.jspecify.annotations.NullMarked;
