/** Text decoding, places in files and YAML, shared by the readers. Not API. */
@NullMarked
package merlin4j.input.internal;

import org.jspecify.annotations.NullMarked;
