/** Driving by velocity commands and a laser, beneath reflexes that keep the robot from hitting things. */
@NullMarked
package merlin4j.navigation.internal.steering;

import org.jspecify.annotations.NullMarked;
