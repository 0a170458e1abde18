package dev.kerrline.blocks.internal.file;

import dev.kerrline.InputException;
import dev.kerrline.blocks.internal.table.Account.Doubt;
import dev.kerrline.blocks.internal.table.Column;
import dev.kerrline.blocks.internal.table.ColumnUnit.Kind;
import dev.kerrline.blocks.internal.table.Heading;
import dev.kerrline.text.Suggest;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The arrays of a .npy, .npz or .mat file, of which one is the waveform.
 *
 * @param unreadable the variables that may hold numbers and could not be read, each with the reason
 */
record ArrayFile(String file, List<StoredArray> arrays, Map<String, String> unreadable) {
    private static final String TIME = "(?i)(t|time|times|t_?axis|time_?axis|t_?vec)(_?[fpnum]s|_s)?";

    /** The names of variables that say what their values are. */
    private static final String TELLING = ".*_([mu]?[VW]|[mu]A|dBm)|(?i:power|intensity)";

    /** The names that oscilloscopes give the voltage of one code. */
    private static final String STEP = "(?i)y_?(inc|increment|mult|scale)|vertical_?gain";

    private static final int MOST_LISTED = 40;

    private static String leaf(StoredArray array) {
        return array.name().substring(array.name().lastIndexOf('.') + 1);
    }

    Capture read(Request request) throws IOException {
        Channels.checkUnits(request);
        StoredArray chosen = request.variable()
                .filter(name -> arrays.size() != 1 || !arrays.get(0).name().isEmpty())
                .map(this::named)
                .orElseGet(this::unasked);
        List<Column> columns = columns(chosen, leaf(chosen).matches(TELLING));
        Capture capture;
        if (request.optical()
                && columns.size() == 2
                && !chosen.complex()
                && request.selection().column().isEmpty()) {
            if (columns.get(0).rises() && columns.get(0).rows() > TextWaveform.SURE_ROWS) {
                throw columns.get(0).mistake("rises like a time, and not like a polarisation", "choose with column: 2");
            }
            capture = Channels.polarisations(columns, request)
                    .told(
                            "",
                            "",
                            List.of(
                                    new Doubt(
                                            "the two real columns are taken for two polarisations",
                                            "if they are real and imaginary parts, say column: [1, 2]; if not, save them as complex")));
        } else if (request.optical()
                && columns.size() > 2
                && request.selection().column().isEmpty()) {
            throw new InputException(
                    file + " holds the array " + chosen.label() + ", whose " + columns.size()
                            + " columns have no names",
                    "choose with column: a complex column, or a real and an imaginary one, for each polarisation");
        } else {
            capture = Channels.read(Channels.choose(columns, request), request);
        }
        Optional<StoredArray> time = timeOf(chosen, columns.get(0).rows());
        if (time.isPresent() && request.sampleRate().isEmpty()) {
            capture = capture.timed(TimeAxis.of(columns(time.get(), true).get(0), OptionalDouble.empty(), request));
        }
        return capture.told("array " + chosen.label() + ", ", "", unscaled(chosen, columns.get(0), request));
    }

    /** Warns of whole numbers that stand beside an oscilloscope's volts per code. */
    private List<Doubt> unscaled(StoredArray chosen, Column first, Request request) {
        return arrays.stream()
                .filter(array -> leaf(array).matches(STEP) && parent(array).equals(parent(chosen)))
                .filter(array ->
                        request.selection().given(Kind.VOLTAGE, Kind.FIELD).isEmpty()
                                && Arrays.stream(first.values()).allMatch(value -> value == Math.rint(value)))
                .map(array -> new Doubt(
                        "the samples are whole numbers beside " + array.name() + ", so they may be a converter's codes",
                        "set scale to the value of " + array.name()
                                + " if they are, and in either case give units, such as V"))
                .toList();
    }

    private static String parent(StoredArray array) {
        return array.name().substring(0, array.name().lastIndexOf('.') + 1);
    }

    private List<Column> columns(StoredArray array, boolean named) throws IOException {
        List<double[]> values = array.columns(file);
        new Recording(values, array.complex(), OptionalDouble.empty()).checked(file);
        Heading heading = named ? Heading.of(leaf(array), "") : Heading.NONE;
        return IntStream.range(0, values.size())
                .mapToObj(i -> new Column(file, i + 1, heading, values.get(i), array.complex()))
                .toList();
    }

    /** Returns the one array beside this that is named as a time, and has a value for each sample. */
    private Optional<StoredArray> timeOf(StoredArray chosen, int samples) {
        List<StoredArray> times = arrays.stream()
                .filter(array -> isTime(array)
                        && !array.name().equals(chosen.name())
                        && parent(array).equals(parent(chosen))
                        && array.shape().contains((long) samples)
                        && array.size() == samples)
                .toList();
        return times.size() == 1 ? Optional.of(times.get(0)) : Optional.empty();
    }

    private static boolean isTime(StoredArray array) {
        return leaf(array).matches(TIME) && !array.complex();
    }

    /** Returns the array at a path, or the only waveform inside the struct or cell there. */
    private StoredArray named(String variable) {
        Optional<StoredArray> exact =
                arrays.stream().filter(array -> array.name().equals(variable)).findFirst();
        if (exact.isPresent()) {
            return exact.get();
        }
        for (Map.Entry<String, String> spoilt : unreadable.entrySet()) {
            if (spoilt.getKey().equals(variable) || within(variable, spoilt.getKey())) {
                throw InputException.inParameter(
                        "variable",
                        file + ": " + Suggest.quote(spoilt.getKey()) + " cannot be read: " + spoilt.getValue(),
                        "save the waveform again, as a plain numeric array");
            }
        }
        List<StoredArray> inside = waveforms(
                arrays.stream().filter(array -> within(array.name(), variable)).toList());
        if (inside.size() == 1 && unreadable.keySet().stream().noneMatch(path -> within(path, variable))) {
            return inside.get(0);
        }
        throw InputException.inParameter(
                "variable",
                file + " holds no numeric array " + Suggest.quote(variable),
                "choose from " + list(inside.isEmpty() ? arrays : inside));
    }

    private static boolean within(String path, String parent) {
        return path.length() > parent.length()
                && path.startsWith(parent)
                && ".({".indexOf(path.charAt(parent.length())) >= 0;
    }

    /** Leaves out scalars, such as a sample rate, and times. */
    private static List<StoredArray> waveforms(List<StoredArray> arrays) {
        return arrays.stream()
                .filter(array -> array.size() > 1 && !isTime(array))
                .toList();
    }

    private StoredArray unasked() {
        List<StoredArray> candidates = waveforms(arrays);
        if (arrays.size() == 1
                && unreadable.isEmpty()
                && !arrays.get(0).name().matches(".*[.({].*")
                && !arrays.get(0).shape().isEmpty()) {
            return arrays.get(0);
        }
        // Short vectors in a struct of settings are no rivals of the one long array beside it.
        List<StoredArray> plain = candidates.stream()
                .filter(array -> !array.name().matches(".*[.({].*"))
                .toList();
        if (plain.size() == 1
                && candidates.stream()
                        .filter(array -> array.size() > TextWaveform.SURE_ROWS)
                        .toList()
                        .equals(plain)) {
            candidates = plain;
        }
        if (candidates.size() == 1 && unreadable.isEmpty()) {
            return candidates.get(0);
        }
        List<String> spoilt = new ArrayList<>();
        unreadable.forEach((path, reason) -> spoilt.add(Suggest.quote(path) + " cannot be read: " + reason));
        String others =
                spoilt.stream().limit(MOST_LISTED).map(each -> "; " + each).collect(Collectors.joining());
        if (candidates.isEmpty()) {
            throw new InputException(
                    file + " holds no numeric array that could be a waveform" + others,
                    "save the waveform again, as a plain numeric array"
                            + (arrays.isEmpty() ? "" : ", or name one of " + list(arrays) + " with variable"));
        }
        throw new InputException(
                file + " holds several variables that could be the waveform: " + list(candidates) + others,
                "choose with variable, as in variable: " + candidates.get(0).name());
    }

    private static String list(List<StoredArray> arrays) {
        return arrays.isEmpty()
                ? "none; the file has no numeric array"
                : arrays.stream().limit(MOST_LISTED).map(StoredArray::label).collect(Collectors.joining(", "))
                        + (arrays.size() > MOST_LISTED ? " and " + (arrays.size() - MOST_LISTED) + " more" : "");
    }
}
