/** Reads mission files with their extensions, and writes their schema. Not API. */
@NullMarked
package merlin4j.runtime.internal.load;

import org.jspecify.annotations.NullMarked;
