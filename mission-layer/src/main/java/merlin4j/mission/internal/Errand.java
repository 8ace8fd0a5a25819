package merlin4j.mission.internal;

import merlin4j.executive.spi.Intent;
import merlin4j.reactive.Skill;

/**
 * What the queue knows of a duty beyond its rank.
 *
 * @param group those of one group may change places to spare driving; empty if the duty's text tells nothing of its way
 */
record Errand(String group, Skill<Intent.Forecast> forecast, DutyDeadline deadline) {}
