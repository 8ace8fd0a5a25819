/** Reads mission files. Not API. */
@NullMarked
package merlin4j.mission.internal.yaml;

import org.jspecify.annotations.NullMarked;
