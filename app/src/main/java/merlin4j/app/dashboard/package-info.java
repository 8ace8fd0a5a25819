/** The dashboard's server side. Not API. */
@NullMarked
package merlin4j.app.dashboard;

import org.jspecify.annotations.NullMarked;
