/** Teams of robots, from their mission file to their radios. Not API. */
@NullMarked
package merlin4j.app.team;

import org.jspecify.annotations.NullMarked;
