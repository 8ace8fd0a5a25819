/** Options that several commands share. Not API. */
@NullMarked
package merlin4j.app.options;

import org.jspecify.annotations.NullMarked;
