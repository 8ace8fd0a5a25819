/** The file family. Not API. */
@NullMarked
package merlin4j.knowledge.internal.file;

import org.jspecify.annotations.NullMarked;
