package dev.kerrline.cli.internal;

import dev.kerrline.kernel.internal.Kernel;
import dev.kerrline.plan.internal.Grids;
import dev.kerrline.scenario.internal.folder.Execution;
import dev.kerrline.scenario.internal.read.ScenarioFile;
import dev.kerrline.scenario.internal.run.RunPlan;
import dev.kerrline.scenario.internal.run.RunResult;
import dev.kerrline.scenario.internal.run.Shard;
import dev.kerrline.scenario.internal.run.Threads;
import dev.kerrline.scenario.internal.run.TrialExecutor;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Runs a scenario, and writes results.csv, run.json and report.html.", sortOptions = false)
final class RunCommand extends Subcommand {
    @Mixin
    private ScenarioOptions scenario = new ScenarioOptions();

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Option(names = "--resume", description = "Goes on from the folder's checkpoint; --trials may be raised.")
    private boolean resume;

    @Option(
            names = "--shard",
            paramLabel = "I/N",
            description = "Runs part I of N, counted from 1, for kerrline merge.")
    private @Nullable String shard;

    @Option(names = "--all", description = "Prints every row on a terminal too, in place of a summary.")
    private boolean all;

    @Override
    public Integer call() {
        Shard part = shard == null ? Shard.WHOLE : Shard.parse(shard);
        Path folder =
                output.folder(ScenarioFile.stem(scenario.path) + (part.cut() ? "-shard-" + part.index() : ""), resume);
        RunPlan plan = scenario.plan(folder, err());
        err().println(plan.file().name());
        err().println("planned " + Grids.text(plan.summaries().get(0).grid()) + "; kernel: "
                + Kernel.chosen().description() + "; threads: "
                + Threads.of(plan, scenario.threads()).running()
                + "; results in " + folder);
        note(plan.notes());
        ProgressDisplay progress = ProgressDisplay.startingNow(err());
        Execution execution = new Execution(plan, scenario.threads(), result -> {
            progress.end();
            note(result.notes().stream()
                    .filter(later -> !plan.notes().contains(later))
                    .toList());
            show(result, all || !Boolean.getBoolean("kerrline.screen"));
        });
        RunResult result = execution.run(folder, output.mode(resume), part, TrialExecutor.LOCAL, progress);
        Path report = folder.resolve("report.html");
        if (Files.exists(report)) {
            err().println("report: " + report);
        }
        return result.exitStatus();
    }
}
