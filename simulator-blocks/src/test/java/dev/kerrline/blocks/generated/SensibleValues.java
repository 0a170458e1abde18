package dev.kerrline.blocks.generated;

import dev.kerrline.diagram.internal.Parameter;
import dev.kerrline.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/**
 * Values such as a user would give, by a parameter's name or else by its unit. They are on the scale of one link's symbol
 * rate or tone. A new block gets values here without being named; add a line only if those make no sense for it.
 */
final class SensibleValues {
    private final Random random;

    /** The link's symbol rate, or its tone, in GHz. */
    private final double scale;

    private final double spacing;
    private final boolean nanometres;

    /** The shape that was drawn last, which tells whether the order after it has a meaning. */
    private String shape = "";

    private final List<String> edges = new ArrayList<>();

    /** How many electrical filters have been made to stop their band. */
    private int stopped;

    SensibleValues(Random random) {
        this.random = random;
        scale = pick(0.155, 1.0, 2.5, 10.0, 10.0, 25.0, 32.0);
        spacing = scale > 20
                ? pick(37.5, 50.0, 75.0)
                : scale > 5 ? pick(25.0, 50.0, 100.0) : scale * pick(5.0, 10.0, 12.5);
        nanometres = random.nextInt(5) == 0;
    }

    @SafeVarargs
    private <T> T pick(T... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private String between(double low, double high, String unit) {
        return Numbers.text(low + (high - low) * random.nextDouble(), 2) + " " + unit;
    }

    private String times(String unit, Double... factors) {
        return Numbers.text(scale * pick(factors), 6) + " " + unit;
    }

    private Optional<String> sometimes(double chance, String value) {
        return Optional.of(value).filter(unused -> random.nextDouble() < chance);
    }

    /** Returns the value of a parameter of a block that works on this channel, or nothing to leave it at its default. */
    Optional<String> of(String type, Parameter parameter, boolean source, int channel) {
        boolean tuned = source || type.equals("demux") || type.equals("optical_filter");
        return switch (parameter.name()) {
            case "offset" -> sometimes(tuned && !nanometres ? 1 : 0, channel * spacing + " GHz");
            case "wavelength" ->
                sometimes(tuned && nanometres ? 1 : 0, Numbers.text(1550 - channel * spacing / 125, 9) + " nm");
            case "frequency" -> sometimes(parameter.required() ? 1 : 0, times("GHz", 1.0, 1.0, 2.0));
            case "symbol_rate" ->
                sometimes(source ? 1 : 0.3, times("GBd", type.startsWith("subcarrier") ? 0.125 : 1.0));
            case "first" -> Optional.of(type.startsWith("video") ? "55.25 MHz" : times("GHz", 1.0));
            case "spacing" -> Optional.of(type.startsWith("video") ? "6 MHz" : times("GHz", 0.25));
            case "rolloff" -> sometimes(type.equals("resampler") ? 1 : 0, "0.1");
            case "count" -> Optional.of(pick("1", "2", "4"));
            case "line_rate" -> Optional.of("250 kHz");
            case "amplitude" ->
                Optional.of(
                        pick(between(0.05, 0.5, "V"), between(0.5, 2, "V"), between(0.1, 1, "V"), between(2, 12, "V")));
            case "v_pi", "full_scale" -> Optional.of(pick("3.5 V", "4 V", "5 V"));
            case "power" -> sometimes(parameter.required() ? 1 : 0, between(-12, 6, "dBm"));
            case "peak_power" -> Optional.of(between(1, 300, "mW"));
            case "fwhm" -> Optional.of(Numbers.brief(pick(100, 250) / scale) + " ps");
            case "delay" -> Optional.of(Numbers.text(pick(1e3, 1e3, 370.0, 2e4) / scale, 6) + " ps");
            case "rate" -> sometimes(0.4, times("GHz", 1.0));
            case "rin" -> sometimes(0.3, between(-160, -135, "dB/Hz"));
            case "linewidth" -> sometimes(0.2, pick("100 kHz", "1 MHz"));
            case "bandwidth" -> bandwidth(type, parameter);
            case "electrical_bandwidth" -> sometimes(0.7, times("GHz", 0.7));
            case "fsr" -> Optional.of(times("GHz", 10.0, 25.0));
            case "length" -> Optional.of(between(1, 80, "km"));
            case "preset" -> Optional.of(pick("smf", "smf", "nzdsf_plus", "nzdsf_minus", "nzdsf_hui"));
            case "pmd" -> sometimes(0.05, "0.1 ps/sqrt(km)");
            case "pumps" ->
                sometimes(
                        0.1,
                        "[{wavelength: 1455 nm, power: " + between(100, 400, "mW") + ", direction: "
                                + pick("backward", "backward", "forward") + "}], raman_curve: hollenbeck");
            case "brillouin", "rayleigh" -> sometimes(0.05, "true");
            case "reflectance" -> sometimes(0.05, between(-35, -20, "dB"));
            case "mpi" -> Optional.of(between(-40, -20, "dB"));
            case "tilt", "ripple" -> sometimes(0.1, between(0.5, 3, "dB"));
            case "channel_power" -> sometimes(0.3, between(-25, -15, "dBm"));
            case "waveplates" -> Optional.of("8");
            case "cancel" -> Optional.of(pick("100 %", "90 %"));
            case "gain" -> type.equals("photodiode") ? sometimes(0.2, "10") : Optional.of(between(3, 18, "dB"));
            case "osnr" -> Optional.of(between(12, 28, "dB"));
            case "omi_rms" -> sometimes(type.equals("ssb_modulator") ? 1 : 0.2, between(2, 12, "%"));
            case "ways" -> Optional.of(pick("2", "8"));
            case "transimpedance" -> sometimes(0.5, "1000 ohm");
            case "iip3" -> sometimes(0.3, "30 V");
            case "chirp" -> sometimes(0.3, between(-2, 2, ""));
            case "extinction_ratio" -> sometimes(0.3, between(10, 25, "dB"));
            case "angle", "retardance", "polarisation" -> sometimes(0.3, between(0, 90, "deg"));
            case "polarisations" -> sometimes(0.25, "2");
            case "estimate" -> sometimes(0.1, "true");
            case "stop" -> sometimes(0.1, "true").filter(unused -> stops(type));
            case "order" ->
                sometimes(shape.matches("bessel|butterworth|super_gaussian") ? 0.5 : 0, pick("2", "3", "5"));
            case "shape" -> {
                shape = sometimes(0.6, byUnit(parameter)).orElse("");
                yield Optional.of(shape).filter(given -> !given.isEmpty());
            }
            case "path" -> Optional.of(source ? "recording.npy" : "kept-" + random.nextInt(1_000_000) + ".npy");
            case "kind" -> Optional.of("optical");
            case "sample_rate" -> sometimes(source ? 1 : 0, times("GHz", 16.0));
            case "format", "pulse", "ase_polarisations", "sideband", "combine" ->
                sometimes(parameter.name().equals("format") ? 1 : 0.6, byUnit(parameter));
            default -> sometimes(parameter.required() ? 1 : 0, byUnit(parameter));
        };
    }

    /** A filter that stops just what another passes would leave nothing to measure, so the two never share an edge. */
    private boolean stops(String type) {
        if (!type.equals("electrical_filter")) {
            return true;
        }
        boolean alone = edges.isEmpty() || edges.indexOf(edges.get(edges.size() - 1)) == edges.size() - 1;
        stopped += alone ? 1 : 0;
        return alone;
    }

    private Optional<String> bandwidth(String type, Parameter parameter) {
        return switch (type) {
            case "optical_filter", "demux", "direct_rx", "fabry_perot" ->
                Optional.of(times("GHz", 1.5, 2.0, 3.0, 4.0, 12.0));
            case "electrical_filter" -> {
                edges.add(Numbers.text(scale * pick(0.75, 0.75, 2.5, 0.05) * (1 + 0.2 * stopped), 6) + " GHz");
                yield Optional.of(edges.get(edges.size() - 1));
            }
            case "wss" -> Optional.of(spacing + " GHz");
            case "nsr_meter" -> Optional.of(times("GHz", 0.125));
            case "osnr_meter", "noise_loading" -> Optional.empty();
            default -> sometimes(parameter.required() ? 1 : 0.2, times("GHz", 1.0, 2.0));
        };
    }

    private String byUnit(Parameter parameter) {
        if (parameter.element().isEnum()) {
            return Parameter.word(pick(parameter.element().getEnumConstants()));
        }
        String unit = parameter.declared().unit();
        return switch (unit) {
            case "kHz", "MHz", "GHz" -> times("GHz", 1.0, 2.0);
            case "MBd", "GBd" -> times("GBd", 1.0);
            case "ps", "ns" -> Numbers.brief(1e3 / scale) + " ps";
            case "dBm" -> between(-10, 3, unit);
            case "" -> pick("1", "2", "4");
            default -> between(1, 6, unit);
        };
    }
}
