/** Path finding, motion and file reading. Not API. */
@NullMarked
package merlin4j.navigation.internal;

import org.jspecify.annotations.NullMarked;
