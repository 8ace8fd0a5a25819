/** What the tests of several modules share. Not API. */
@NullMarked
package merlin4j.testing;

import org.jspecify.annotations.NullMarked;
