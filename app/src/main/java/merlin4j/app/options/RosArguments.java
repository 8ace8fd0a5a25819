package merlin4j.app.options;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import merlin4j.input.spi.UsageException;
import merlin4j.input.spi.Yaml;
import merlin4j.input.spi.YamlText;

/** Turns ROS 2's own arguments, as {@code ros2 run} and launch files give them, into values for the mission's {@code ros}. */
public final class RosArguments {
    private static final String START = "--ros-args";
    private static final Set<String> WITH_MISSION = Set.of("run", "serve", "check", "test", "doctor", "halt", "sim");
    private static final Set<String> IGNORED_WITH_VALUE =
            Set.of("--log-level", "--log-config-file", "--log-file-name", "-e", "--enclave");
    private static final String SIM_TIME = "use_sim_time";

    /** {@code FROM:=TO}, perhaps after the name of the node that it is for. */
    private static final Pattern RULE =
            Pattern.compile("(?:(\\w+):(?!=|//))?(?:ros(?:topic|service)://)?([^:\\s]+):=(.+)");

    private final List<MatchResult> remaps = new ArrayList<>();
    private final List<MatchResult> parameters = new ArrayList<>();
    private final List<Yaml> parameterFiles = new ArrayList<>();
    private final Map<String, String> values = new LinkedHashMap<>();
    private final Map<String, String> remappings = new LinkedHashMap<>();

    private RosArguments() {}

    /** The same command with {@code --set} in their place. Throws a {@link UsageException} for one that cannot be followed. */
    public static String[] translated(String... arguments) {
        if (!List.of(arguments).contains(START)) {
            return arguments;
        }
        RosArguments ros = new RosArguments();
        List<String> rest = new ArrayList<>();
        Iterator<String> given = List.of(arguments).iterator();
        boolean inside = false;
        while (given.hasNext()) {
            String word = given.next();
            if (word.equals(START) || (inside && word.equals("--"))) {
                inside = word.equals(START);
            } else if (inside) {
                ros.take(word, given);
            } else {
                rest.add(word);
            }
        }
        if (!rest.isEmpty() && WITH_MISSION.contains(rest.get(0))) {
            rest.addAll(1, ros.options());
        }
        return rest.toArray(String[]::new);
    }

    private void take(String flag, Iterator<String> rest) {
        if (flag.matches("--(en|dis)able-(rosout|stdout|external-lib)-logs")) {
            return;
        }
        Supplier<String> value = () -> {
            if (!rest.hasNext()) {
                throw new UsageException(START + ": " + flag + " needs a value");
            }
            return rest.next();
        };
        switch (flag) {
            case "-r", "--remap" -> remaps.add(rule(value.get()));
            case "-p", "--param" -> parameters.add(rule(value.get()));
            case "--params-file" -> parameterFiles.add(Yaml.read(Path.of(value.get())));
            default -> {
                if (!IGNORED_WITH_VALUE.contains(flag) || !rest.hasNext()) {
                    throw new UsageException(START + ": expected -r, -p or --params-file, and not '" + flag
                            + "'; '--' leads back to merlin's own options");
                }
                rest.next();
            }
        }
    }

    private static MatchResult rule(String text) {
        Matcher rule = RULE.matcher(text);
        if (!rule.matches()) {
            throw new UsageException(START + ": expected NAME:=VALUE, and not '" + text + "'");
        }
        return rule;
    }

    /** As in ROS 2, the first rule for a name counts. */
    private void remap(MatchResult rule) {
        switch (rule.group(2)) {
            case "__ns" -> values.putIfAbsent("namespace", rule.group(3));
            case "__node", "__name" -> values.putIfAbsent("node", rule.group(3));
            default -> remappings.putIfAbsent(rule.group(2), rule.group(3));
        }
    }

    private void parameter(MatchResult rule) {
        if (!rule.group(2).equals(SIM_TIME)) {
            throw new UsageException(START + ": the only parameter is " + SIM_TIME + "; for '" + rule.group(2)
                    + "', change the mission's value with --set");
        }
        values.put(SIM_TIME, rule.group(3));
    }

    /** A file may be for many nodes, so only what it says to all of them, or to one of ours by its name, is taken. */
    private void readParameters(Yaml nodes) {
        for (Yaml.Field node : nodes.fields()) {
            String name = node.key().text().replaceFirst(".*/", "");
            if (name.startsWith("*") || name.equals(node())) {
                node.value()
                        .find("ros__parameters")
                        .flatMap(parameters -> parameters.find(SIM_TIME))
                        .ifPresent(flag -> values.put(SIM_TIME, flag.text()));
            }
        }
    }

    private String node() {
        return values.getOrDefault("node", "merlin4j");
    }

    private boolean isOurs(MatchResult rule) {
        return rule.group(1) == null || rule.group(1).equals(node());
    }

    /** The node gets its name first, since the other rules may be meant for that name. */
    private List<String> options() {
        remaps.stream()
                .filter(rule -> rule.group(2).matches("__node|__name"))
                .filter(this::isOurs)
                .forEach(this::remap);
        remaps.stream().filter(this::isOurs).forEach(this::remap);
        parameterFiles.forEach(this::readParameters);
        parameters.stream().filter(this::isOurs).forEach(this::parameter);
        List<String> options = new ArrayList<>();
        values.forEach((key, value) -> options.add("--set=ros." + key + "=" + YamlText.scalar(value)));
        remappings.forEach((from, to) -> options.add("--set=ros.remap." + from + "=" + YamlText.scalar(to)));
        return options;
    }
}
