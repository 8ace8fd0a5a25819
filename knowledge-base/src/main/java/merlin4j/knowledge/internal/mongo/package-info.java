/** The MongoDB family, in KANT's collections. Not API. */
@NullMarked
package merlin4j.knowledge.internal.mongo;

import org.jspecify.annotations.NullMarked;
