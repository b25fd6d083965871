package akkagjf.lammps;

import static org.assertj.core.api.Assertions.assertThat;

import akkagjf.api.SimulationException;
import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.io.output.RunFiles;
import akkagjf.engine.lammps.Scripts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A script with one slip in it either runs to its end, or is stopped with a sentence. {@code -Dmutations=N} tries more. */
class MutatedScriptsTest {
    private static final int MUTATIONS = Integer.getInteger("mutations", 100);
    private static final int MOST_STEPS = 2000;
    private static final List<String> ODD = List.of(
            "",
            "0",
            "-1",
            "1e300",
            "2147483648",
            "0.5",
            "*",
            "1*",
            "NULL",
            "INF",
            "EDGE",
            "all",
            "v_x",
            "c_x[0]",
            "f_1[99]",
            "$",
            "${",
            "$(",
            "\"",
            "&",
            "#",
            "units",
            "nan",
            "../x",
            "1e-300");

    @TempDir
    private Path folder;

    @Test
    void aMutatedScriptRunsOrIsRefusedInWords() throws IOException {
        Grammar grammar = new Grammar();
        Random random = new Random(15);
        int finished = 0;
        for (int seed = 1; seed <= MUTATIONS; seed++) {
            List<String> script = new ArrayList<>(grammar.script(seed));
            String slip = mutate(script, random);
            Path file = Trial.write(script, Files.createDirectory(folder.resolve("seed-" + seed)));
            List<String> errors = errorsOf(file);
            assertThat(errors)
                    .as("seed %d with: %s", seed, slip)
                    .allMatch(error -> !error.matches("(?s).*(Exception|Internal error).*")
                            && error.matches("(?s).*([.)?]|\\.data|=[\\d.E-]+)"));
            finished += Files.exists(file.resolveSibling("out").resolve(RunFiles.SUMMARY)) ? 1 : 0;
        }
        assertThat(finished).as("those that have made all their steps").isBetween(MUTATIONS / 10, MUTATIONS * 3 / 4);
    }

    /** The obstacles, or else the error of its run. One that has become long is not run. */
    private static List<String> errorsOf(Path script) throws IOException {
        try {
            Scripts.Findings found = Scripts.check(Scripts.load(script).with("script.as-langevin = true"));
            if (found.obstacles().isEmpty()
                    && found.stages().stream().allMatch(stage -> Long.parseLong(stage.get(1)) <= MOST_STEPS)) {
                Trial.runHere(script, script.resolveSibling("out"));
            }
            return found.obstacles();
        } catch (SimulationException | BadInputException e) {
            return List.of(String.valueOf(e.getMessage()));
        }
    }

    /** Cuts a line short, replaces one of its words, or swaps it with another. Returns the line. */
    private static String mutate(List<String> script, Random random) {
        int changed = random.nextInt(script.size());
        int other = random.nextInt(script.size());
        List<String> words = new ArrayList<>(List.of(StringUtils.split(script.get(changed))));
        List<String> others = List.of(StringUtils.split(script.get(other)));
        int place = random.nextInt(words.size());
        switch (random.nextInt(6)) {
            case 0 -> words.subList(place, words.size()).clear();
            case 1 -> words.set(place, others.get(random.nextInt(others.size())));
            case 2 -> words = List.of(script.set(other, script.get(changed)));
            default -> words.set(place, ODD.get(random.nextInt(ODD.size())));
        }
        script.set(changed, String.join(" ", words));
        return script.get(changed);
    }
}
