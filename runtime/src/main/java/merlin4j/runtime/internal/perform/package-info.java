/** The step {@code perform}, which another process carries out. */
@NullMarked
package merlin4j.runtime.internal.perform;

import org.jspecify.annotations.NullMarked;
