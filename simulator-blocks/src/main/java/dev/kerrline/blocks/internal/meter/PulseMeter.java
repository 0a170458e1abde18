package dev.kerrline.blocks.internal.meter;

import dev.kerrline.blocks.internal.common.Averages;
import dev.kerrline.blocks.internal.common.Bands;
import dev.kerrline.blocks.internal.common.Passed;
import dev.kerrline.blocks.internal.common.PulseTrain;
import dev.kerrline.blocks.internal.common.SquareLaw;
import dev.kerrline.blocks.internal.common.TotalField;
import dev.kerrline.blocks.internal.source.Pulses;
import dev.kerrline.diagram.Block;
import dev.kerrline.diagram.BlockType;
import dev.kerrline.diagram.Port;
import dev.kerrline.diagram.Port.Kind;
import dev.kerrline.diagram.Setup;
import dev.kerrline.diagram.Stage;
import dev.kerrline.diagram.Sums;
import dev.kerrline.results.Row;
import dev.kerrline.signal.BandShape;
import dev.kerrline.signal.Optical;
import dev.kerrline.signal.OpticalShape;
import dev.kerrline.signal.Waveform;
import dev.kerrline.units.Units;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

@BlockType(
        value = "pulse_meter",
        doc =
                "Measures the power of a lone pulse, or the mean pulse of a train or of a beat between bands. Like pulses at even spacing count as a train of their own rate. Gives fwhm, rms_width and centre (ps, from the middle of the window or the period), peak_power (mW) and energy (pJ). The fwhm lies between the outermost points of half power, so it spans all pulses that reach that level.",
        inputs = @Port(name = "in", kind = Kind.OPTICAL))
public record PulseMeter() implements Block {
    /** If the outer half of the window holds this share of the variance in time, it moves the rms width by 0.03 dB. */
    private static final double FAR_SHARE = 0.007;

    private static final List<String> METRICS = List.of("fwhm", "rms_width", "centre", "peak_power", "energy");
    private static final List<String> UNITS = List.of("ps", "ps", "ps", "mW", "pJ");

    @Override
    public Stage prepare(Setup setup) {
        OpticalShape light = setup.optical("in");
        List<BandShape> bands = Passed.live(light.bands());
        Optional<SquareLaw> beats =
                light.bands().size() > 1 ? Optional.of(new SquareLaw(setup, light)) : Optional.empty();
        Optional<PulseTrain> train = bands.get(0)
                .tags()
                .get(PulseTrain.class)
                .filter(first -> !setup.resumesFirstRelease()
                        && bands.stream()
                                .allMatch(band ->
                                        band.tags().get(PulseTrain.class).equals(Optional.of(first))
                                                && !TotalField.of(band).several()));
        int periods = train.map(pulses -> setup.grid().bin(pulses.rate())).orElse(1);
        int held = beats.map(SquareLaw::samples).orElse(bands.get(0).samples());
        int given = (held + periods - 1) / periods;
        // The peak and the half-power points mostly fall between the samples.
        int samples = periods * (held <= 1 << 16 ? 16 * given : given);
        boolean data = bands.stream().anyMatch(band -> Bands.symbolRate(band) > 0);
        // Without noise or data, the window is the signal's period, or else the pilot tries a longer one.
        boolean endless = train.isEmpty() && (setup.noisy() || data);
        boolean lone = bands.stream()
                .anyMatch(band -> band.tags().get(Pulses.Lone.class).isPresent());
        boolean repeats = !lone && !data && !setup.resumesFirstRelease();
        double duration = setup.grid().duration();
        // Beside other light, a train is still timed from the middle of its first period.
        int turn = bands.stream()
                .flatMap(band -> band.tags().get(PulseTrain.class).stream())
                .findFirst()
                .filter(unused -> train.isEmpty() && repeats)
                .map(pulses -> (int) Math.round(samples * (1 + 1 / (pulses.rate() * duration)) / 2))
                .orElse(0);
        boolean pulsed = bands.stream()
                .anyMatch(band -> band.tags().get(PulseTrain.class).isPresent());
        Sums sums = setup.sums(METRICS.size());
        setup.report(summary -> IntStream.range(0, METRICS.size())
                .forEach(i -> summary.add(Row.of(
                        METRICS.get(i),
                        Averages.of(summary, sums, means -> Units.number(means[i], UNITS.get(i))),
                        UNITS.get(i)))));
        return trial -> {
            Optical in = trial.optical("in");
            PulsePower whole = new PulsePower(
                    beats.map(law -> Waveform.ofSamples(law.of(in))
                                    .resampled(samples)
                                    .samples())
                            .orElseGet(() -> Bands.power(in.bands().get(0).polarisations(), samples)),
                    periods,
                    turn,
                    duration);
            PulsePower pulse = repeats ? whole.ofShortestPeriod(pulsed) : whole;
            if (pulse.several() && !lone) {
                trial.warn(
                        "several",
                        "other peaks reach half of the highest, far from it, so fwhm spans them all and centre is that of no one pulse"
                                + (endless ? ", and the widths and the energy depend on the window" : ""),
                        "look at the light with a waveform_probe, or at data with an eye_probe");
            } else if ((endless || (train.isEmpty() && !repeats && !pulse.hasGap())) && pulse.farShare() > FAR_SHARE) {
                trial.warn(
                        "far",
                        "there is light far from the pulse, such as noise or other pulses, so rms_width and energy depend on the window",
                        "measure a lone pulse before noise is added, or rely on fwhm and peak_power if the pulse stands well above the rest");
            }
            if ((train.isPresent() || (repeats && !endless)) && pulse.flat()) {
                trial.warn(
                        "flat",
                        "the light never falls to half of its peak, so no signal stands out as a pulse",
                        "check the filters and the dispersion before the meter");
            }
            Averages.add(trial, sums, pulse.figures(repeats));
        };
    }
}
