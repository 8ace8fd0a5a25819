package merlin4j.simulator.spi.chaos;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import merlin4j.input.spi.Quantities;
import merlin4j.input.spi.YamlText;

/** One thing that a world does to the robot. Times are in seconds, to the millisecond. */
sealed interface Trouble {
    /** How many events it counts as. */
    default int size() {
        return 1;
    }

    /** When it is over, or has begun for good. */
    double last();

    /** What might do as well and is easier to read, the best first. */
    List<Trouble> simpler();

    static String seconds(double time) {
        return Quantities.format(Math.round(1000 * time) / 1000.0) + "s";
    }

    /**
     * An entry of {@code events}, and perhaps one that ends it.
     *
     * @param optional whether the world may as well leave it as it is
     */
    record Incident(double at, String what, Optional<Ending> ending, boolean optional) implements Trouble {
        record Ending(double at, String what) {}

        static Incident lasting(double at, String what) {
            return new Incident(at, what, Optional.empty(), true);
        }

        Stream<Ending> entries() {
            return Stream.concat(Stream.of(new Ending(at, what)), ending.stream());
        }

        @Override
        public int size() {
            return (int) entries().count();
        }

        @Override
        public double last() {
            return ending.map(Ending::at).orElse(at);
        }

        @Override
        public List<Trouble> simpler() {
            List<Trouble> others = new ArrayList<>();
            ending.filter(any -> optional).ifPresent(any -> others.add(lasting(at, what)));
            Optional<Ending> whole = ending.map(end -> new Ending(Math.ceil(end.at()), end.what()));
            Stream.of(Math.floor(at), Math.ceil(at), at)
                    .map(time -> new Incident(time, what, whole, optional))
                    .filter(other -> !other.equals(this) && (other.at() != at || !whole.equals(ending)))
                    .forEach(others::add);
            return others;
        }
    }

    /** An entry of {@code fail}. */
    record FailingStep(String step, double from, double after, int times) implements Trouble {
        static final int ALWAYS = Integer.MAX_VALUE;

        String entry() {
            return "{action: " + YamlText.scalar(step)
                    + (times == 1 ? "" : ", times: " + (times == ALWAYS ? "always" : times))
                    + (after == 0 ? "" : ", after: " + seconds(after))
                    + (from == 0 ? "" : ", from: " + seconds(from)) + "}";
        }

        @Override
        public double last() {
            return from;
        }

        @Override
        public List<Trouble> simpler() {
            return Stream.<Trouble>of(
                            new FailingStep(step, from, after, 1),
                            new FailingStep(step, from, 0, times),
                            new FailingStep(step, 0, after, times))
                    .filter(other -> !other.equals(this))
                    .toList();
        }
    }

    /** Nobody gives the reply of this number when asked: for some questions, or from then on. */
    record Silence(int reply, int questions) implements Trouble {
        static final int FOR_GOOD = Integer.MAX_VALUE;

        @Override
        public double last() {
            return 0;
        }

        @Override
        public List<Trouble> simpler() {
            return questions > 1 ? List.of(new Silence(reply, 1)) : List.of();
        }
    }
}
