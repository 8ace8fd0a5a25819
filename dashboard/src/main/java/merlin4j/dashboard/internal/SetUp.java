package merlin4j.dashboard.internal;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import merlin4j.input.InputException;
import merlin4j.input.spi.UsageException;
import merlin4j.navigation.OccupancyMap;
import merlin4j.navigation.spi.Mapper;
import merlin4j.navigation.spi.TopologicalNavigator;
import merlin4j.navigation.spi.steering.Scan;
import merlin4j.reactive.Event;
import merlin4j.reactive.Pose;
import merlin4j.runtime.spi.AssembledRobot;
import merlin4j.runtime.spi.Equipment;
import merlin4j.runtime.spi.Fleet;
import merlin4j.runtime.spi.Host;
import merlin4j.runtime.spi.Scenario;
import merlin4j.runtime.spi.World;
import merlin4j.runtime.spi.launch.Session;
import merlin4j.runtime.spi.setup.HandControl;
import merlin4j.runtime.spi.setup.Handover;
import merlin4j.runtime.spi.setup.PlaceCheck;
import merlin4j.runtime.spi.setup.Places;
import merlin4j.runtime.spi.setup.PlacesFile;
import merlin4j.runtime.spi.telemetry.SitePicture;

/** The set-up view's side of the server: driving by hand, mapping, and checking and saving places. */
final class SetUp {
    static final String PREFIX = "setup";

    /** A loop that is ending answers no more. */
    private static final long SECONDS_TO_ANSWER = 5;

    private static final int MOST_HITS = 360;

    private final Scenario scenario;
    private final World world;
    private final Fleet fleet;
    private final AssembledRobot robot;
    private final TopologicalNavigator navigator;
    private final Consumer<Handover> restart;
    private final HandControl hand;
    private final PlacesFile file;
    private final MapShelf maps;
    private Optional<Mapper> mapper = Optional.empty();
    private boolean underWay;
    private boolean saved;

    SetUp(Session session, Consumer<Handover> restart) {
        scenario = session.scenario();
        world = scenario.world().orElseThrow();
        fleet = session.fleet();
        robot = fleet.first();
        navigator = robot.navigator().orElseThrow();
        this.restart = restart;
        hand = new HandControl(robot, world, System::nanoTime);
        file = new PlacesFile(scenario);
        maps = new MapShelf(scenario.folder(), world.layout().profile(), () -> ask(this::liveMap));
        maps.allow(Places.of(scenario));
        underWay = scenario.definition().mission().isPresent();
        fleet.events().subscribe((time, event) -> underWay &= !(event instanceof Event.MissionFinished));
    }

    /** Whether a page should open on this view. */
    String standing() {
        return scenario.definition().mission().isEmpty()
                        && world.layout().site().map().isEmpty()
                ? "first"
                : "offered";
    }

    private <T> T ask(Supplier<T> question) {
        return CompletableFuture.supplyAsync(question, robot.loop()::post)
                .orTimeout(SECONDS_TO_ANSWER, TimeUnit.SECONDS)
                .exceptionallyCompose(failure -> CompletableFuture.failedFuture(
                        failure instanceof TimeoutException
                                ? new UsageException("the robot did not answer within " + SECONDS_TO_ANSWER
                                        + " s, and may still act on it")
                                : failure))
                .join();
    }

    private Object order(Runnable order) {
        return ask(() -> {
            order.run();
            return Map.of();
        });
    }

    Object command(String name, Backend.Request request) {
        return switch (name) {
            case PREFIX -> describe();
            case PREFIX + "-look" -> look(request);
            case PREFIX + "-drive" -> drive(request);
            case PREFIX + "-check" -> Map.of("problems", check(PlacesJson.read(request)));
            case PREFIX + "-go" -> order(() -> go(request));
            case PREFIX + "-pose" ->
                order(() -> hand.placeAt(PlacesJson.pose(request), (int) request.number("floor", floor())));
            case PREFIX + "-halt" -> order(hand::cancel);
            case PREFIX + "-map" -> Map.of("map", maps.save(request.text("floor")));
            case PREFIX + "-save" -> save(request);
            default -> throw new UsageException("unknown command '" + name + "'");
        };
    }

    private synchronized Object describe() {
        if (saved) {
            throw new UsageException("the robot is taking up the places that were saved");
        }
        Places places = file.read();
        maps.allow(places);
        return Map.of(
                "places", PlacesJson.write(places),
                "revision", revision(places),
                "radius", world.layout().profile().radius(),
                "floor", ask(this::floor));
    }

    private static String revision(Places places) {
        return Integer.toHexString(places.toString().hashCode());
    }

    private int floor() {
        return world.layout().floors().indexOf(navigator.floor());
    }

    private Optional<OccupancyMap> liveMap() {
        mapper = mapper.or(() -> robot.part(Equipment::mapper));
        return mapper.flatMap(Mapper::map);
    }

    private Object look(Backend.Request request) {
        Map<String, Object> view = ask(this::robotNow);
        String name = request.text("map");
        Optional<OccupancyMap> map = maps.map(name);
        view.put("version", maps.version(name));
        if (!request.text("version").equals(view.get("version"))) {
            map.ifPresent(grid -> view.put("map", picture(grid)));
        }
        return view;
    }

    private Map<String, Object> robotNow() {
        hand.watched();
        Map<String, Object> view = new HashMap<>(Map.of("floor", floor(), "news", hand.news()));
        Optional<Scan> scan =
                robot.steering(world).flatMap(steering -> steering.drive().scan());
        if (navigator.base().isLocated()) {
            List<Pose> hits = scan.map(sweep -> sweep.hits(navigator.pose())).orElse(List.of());
            int stride = 1 + hits.size() / (MOST_HITS + 1);
            view.put("pose", navigator.pose());
            view.put(
                    "laser",
                    IntStream.iterate(0, ray -> ray < hits.size(), ray -> ray + stride)
                            .mapToObj(ray -> List.of(
                                    Math.rint(hits.get(ray).x() * 100) / 100,
                                    Math.rint(hits.get(ray).y() * 100) / 100))
                            .toList());
        }
        navigator
                .fault()
                .or(() -> Optional.of("no scan comes from the laser").filter(fault -> scan.isEmpty()))
                .ifPresent(fault -> view.put("fault", fault));
        return view;
    }

    private static Map<String, Object> picture(OccupancyMap map) {
        return Map.of(
                "origin", map.toWorld(new Pose(0, 0, 0)),
                "floor", SitePicture.outline(map, OccupancyMap.Cell.FREE),
                "walls", SitePicture.outline(map, OccupancyMap.Cell.OCCUPIED));
    }

    /** A floor that is not saved yet is being mapped, so the robot is on it. */
    private void go(Backend.Request place) {
        int floor = (int) place.number("floor", floor());
        if (floor != floor() && floor < world.layout().floors().size()) {
            throw new UsageException("that is on another floor; save the places, and give the robot a goal");
        }
        hand.goTo(PlacesJson.waypoint(place));
    }

    private Object drive(Backend.Request request) {
        HandControl.Command command = new HandControl.Command(
                request.text("page"),
                (long) request.numberBetween("count", 0, 1e15),
                request.numberBetween("ahead", -1, 1),
                request.numberBetween("left", -1, 1),
                System.nanoTime());
        return Map.of("refusal", ask(() -> hand.steer(command)).orElse(""));
    }

    private List<PlaceCheck.Problem> check(Places draft) {
        return PlaceCheck.problems(
                draft,
                draft.floors().stream().map(floor -> maps.paths(floor.map())).toList());
    }

    private synchronized Object save(Backend.Request request) {
        Places wanted = PlacesJson.read(request);
        wanted.floors().forEach(floor -> maps.requireKnown(floor.map()));
        Places before = file.read();
        if (saved || !revision(before).equals(request.text("revision"))) {
            throw new UsageException(
                    "the mission's places were changed since this page read them; load the page again");
        }
        boolean onlyPlaces = file.isUnedited();
        Supplier<Handover> handover = () -> new Handover(
                Places.of(scenario),
                wanted,
                new Host.Standing(floorAfter(request), navigator.pose()),
                onlyPlaces,
                underWay);
        ask(handover).objection(owed()).ifPresent(reason -> {
            throw new UsageException(reason);
        });
        try {
            file.write(before, wanted);
        } catch (InputException e) {
            throw new UsageException("the mission would no longer load:\n"
                    + e.diagnostics().stream()
                            .map(error -> Path.of(error.file()).getFileName() + ": " + error.message() + ", in: "
                                    + error.excerpt()
                                            .lines()
                                            .findFirst()
                                            .orElse("")
                                            .strip())
                            .collect(Collectors.joining("\n")));
        }
        saved = true;
        return new Backend.LastReply(() -> robot.loop().post(() -> restart.accept(handover.get())));
    }

    /** Only the page knows that the robot was taken to a floor that the mission does not have yet. */
    private int floorAfter(Backend.Request save) {
        int told = (int) save.number("floor", 0);
        return told >= world.layout().floors().size() ? told : floor();
    }

    private List<String> owed() {
        return Stream.concat(
                        fleet.open().stream().map(Fleet.Ticket::goal),
                        fleet.duties().stream()
                                .filter(duty -> duty.id() > 0)
                                .map(duty -> (duty.duty() + " " + String.join(" ", duty.objects())).strip()))
                .toList();
    }
}
