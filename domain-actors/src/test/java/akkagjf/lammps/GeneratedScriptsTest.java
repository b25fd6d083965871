package akkagjf.lammps;

import static org.assertj.core.api.Assertions.assertThat;

import akkagjf.engine.lammps.Scripts;
import akkagjf.engine.lammps.parse.Vocabulary;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Generated scripts must give what LAMMPS gives, and must use every word that the parsers take. */
class GeneratedScriptsTest {
    /** What the parsers take and no script can show, each for its reason. */
    private static final Pattern UNTRIED = Pattern.compile(String.join(
            "|", // They are left from earlier versions, and the reference refuses them.
            "compute_modify: (extra|dynamic)|delete_atoms: (condense|porosity)|pair_modify: compute/tally|special_bonds: extra|thermo_modify: every",
            // They need what is not supported here: values of pairs, stored weights, or a balancer
            // that reports.
            "balance: report|compute reduce(/region)?: inputs local|balance: weight store",
            // The reference prints the tables of runs of its own for two commands that are left out here, and includes
            // just other groups than all.
            "command: (angle|dihedral)_write|neigh_modify: include",
            // The reference has one partition. A radius that the start decides is not supported here.
            "command: temper|fix spring/rg: NULL",
            // The reference is built without its package for compression, and has no use for a second temperature in a
            // thermostat.
            "dump_modify: compression_level|fix n[vp]t: ptemp"));

    private final Grammar grammar = new Grammar();

    @TempDir
    private Path folder;

    /** To save time, a script is read just if it has a new command or style, or is among the first few that seem to have an untried word. */
    @Test
    @Tag("slow")
    void everySupportedWordIsGenerated() {
        Vocabulary vocabulary = new Vocabulary();
        Set<String> seen = new HashSet<>();
        Map<String, Integer> attempts = new HashMap<>();
        for (int seed = 1;
                seed <= 2000 || (seed <= 10_000 && !untried(vocabulary).isEmpty());
                seed++) {
            List<String> script = grammar.script(seed);
            List<Set<String>> lines =
                    script.stream().map(GeneratedScriptsTest::wordsOf).toList();
            List<String> promised = untried(vocabulary).stream()
                    .filter(entry -> attempts.getOrDefault(entry, 0) < 12)
                    .filter(entry -> lines.stream()
                            .anyMatch(containing(wordsOf(entry.replaceFirst("^(command|function):", "")))))
                    .toList();
            promised.forEach(entry -> attempts.merge(entry, 1, Integer::sum));
            if (seen.addAll(script.stream()
                            .map(line -> line.replaceFirst("^((?:fix|compute) )\\S+ \\S+ (\\S+).*|^(\\S+).*", "$1$2$3"))
                            .toList())
                    || !promised.isEmpty()) {
                vocabulary.watch(() -> Scripts.check(Scripts.load(Uncheck.get(() -> Trial.write(script, folder)))
                        .with("script.as-langevin = true")));
            }
        }
        assertThat(vocabulary.offered()).hasSizeGreaterThan(600);
        assertThat(untried(vocabulary)).isEmpty();
    }

    @Test
    void aScriptIsShrunkToTheLinesThatMatter() {
        List<String> script = grammar.script(1);
        List<String> needed = script.stream()
                .filter(line -> line.matches("(region fill|variable kind) .*"))
                .toList();
        assertThat(needed).hasSize(2);
        assertThat(Trial.shrunk(script, shorter -> shorter.containsAll(needed))).isEqualTo(needed);
        assertThat(grammar.script(1)).isEqualTo(script).isNotEqualTo(grammar.script(2));
    }

    @Test
    void aSmallChangeOfThePhysicsIsNoticed(@TempDir Path other, @TempDir Path unused) throws Exception {
        Lammps.assumeInstalled();
        List<String> script = Files.readAllLines(Path.of("src/test/resources/meanings/boolean-words.lmp"));
        assertThat(Trial.of(script, folder, unused).verdict()).isEqualTo(Trial.Verdict.AGREES);
        Lammps.run(Trial.write(
                script.stream()
                        .map(line -> line.replace("lattice sc 0.8", "lattice sc 0.801"))
                        .toList(),
                other));
        assertThat(Outputs.difference(folder.resolve("out"), other)).isPresent();
    }

    /** The properties {@code scripts}, such as 1-5000, and {@code scripts.seconds} say how many. */
    @Test
    @Tag("slow")
    void everyScriptAgreesWithLammps() throws InterruptedException {
        Lammps.assumeInstalled();
        String[] seeds = System.getProperty("scripts", "1-2000").split("-", -1);
        long end = System.nanoTime() + Long.getLong("scripts.seconds", 270) * 1_000_000_000;
        AtomicLong next = new AtomicLong(Long.parseLong(seeds[0]));
        Map<Long, Trial> trials = new ConcurrentSkipListMap<>();
        IntStream.range(0, 2)
                .parallel()
                .forEach(_ -> LongStream.generate(next::getAndIncrement)
                        .takeWhile(
                                seed -> seed <= Long.parseLong(seeds[seeds.length - 1]) && System.nanoTime() - end < 0)
                        .forEach(seed -> trials.put(seed, Trial.of(grammar.script(seed)))));
        Map<Trial.Verdict, Long> counts =
                trials.values().stream().collect(Collectors.groupingBy(Trial::verdict, Collectors.counting()));
        System.out.println("Generated scripts: " + counts);
        List<Long> faulty = trials.keySet().stream()
                .filter(seed -> trials.get(seed).isFault())
                .toList();
        assertThat(faulty)
                .as(() -> faulty.stream()
                        .limit(1)
                        .map(seed -> described(seed, trials.get(seed)))
                        .collect(Collectors.joining()))
                .isEmpty();
        assertThat(counts.getOrDefault(Trial.Verdict.AGREES, 0L))
                .as("those that both programs have run")
                .isGreaterThanOrEqualTo(trials.size() * 4L / 5);
    }

    private String described(long seed, Trial trial) {
        List<String> minimal = trial.minimal(grammar.script(seed));
        return "The seed " + seed + " shrinks to\n" + String.join("\n", minimal) + "\n"
                + Trial.of(minimal).detail() + "\n";
    }

    private static Set<String> wordsOf(String line) {
        return Set.copyOf(List.of(StringUtils.split(line, " :(),\"$+*-")));
    }

    private static Predicate<Set<String>> containing(Set<String> words) {
        return line -> line.containsAll(words);
    }

    private static List<String> untried(Vocabulary vocabulary) {
        return vocabulary.unused().stream()
                .filter(UNTRIED.asMatchPredicate().negate())
                .toList();
    }
}
