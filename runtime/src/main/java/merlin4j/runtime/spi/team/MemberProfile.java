package merlin4j.runtime.spi.team;

import merlin4j.input.spi.Yaml;

/** The value of a member's key {@code robot}. It is among the settings by the time that other extensions prepare. */
public record MemberProfile(String member, Yaml robot) {}
