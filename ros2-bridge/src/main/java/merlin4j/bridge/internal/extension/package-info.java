/** Reads the section {@code ros} and equips the robot. Not API. */
@NullMarked
package merlin4j.bridge.internal.extension;

import org.jspecify.annotations.NullMarked;
