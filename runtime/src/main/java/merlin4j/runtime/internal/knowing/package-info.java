/** The section {@code search}, and how the names of objects are spelt. */
@NullMarked
package merlin4j.runtime.internal.knowing;

import org.jspecify.annotations.NullMarked;
