/** A class for each command. Not API. */
@NullMarked
package merlin4j.app.commands;

import org.jspecify.annotations.NullMarked;
