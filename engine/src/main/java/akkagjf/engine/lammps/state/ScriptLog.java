package akkagjf.engine.lammps.state;

import akkagjf.engine.io.output.RunFiles;
import akkagjf.engine.lammps.parse.Line;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What a script says: its log, its screen, and the warnings about it. */
public final class ScriptLog {
    public static final String USUAL_LOG = "log.lammps";
    private static final int MOST_WARNINGS = 200;

    private final Script script;
    private final Set<String> said = new HashSet<>();
    private final List<String> fresh = new ArrayList<>();
    private boolean muted;

    ScriptLog(Script script) {
        this.script = script;
        said.addAll(script.options.dryRunResult().said());
    }

    public void say(String text) {
        script.folders.append(RunFiles.SCREEN, text + "\n");
        log(text);
    }

    public void log(String text) {
        Optional.of(script.declared.setting("log", USUAL_LOG))
                .filter(name -> !name.equals("none"))
                .ifPresent(name -> script.folders.append(name, text + "\n"));
    }

    public void warn(String text) {
        once(text, text);
    }

    /** States a way in which the run differs from LAMMPS's, for the first line that it applies to. */
    public void substitute(Line line, String text) {
        once(text, line.place() + ": " + text);
    }

    /** Names output that cannot be given. */
    public void omit(String place, String what) {
        once(what, place + ": " + what);
    }

    /** Does something whose warnings do not concern the user. */
    public void unspoken(Runnable action) {
        boolean before = muted;
        muted = true;
        try {
            action.run();
        } finally {
            muted = before;
        }
    }

    /** What tells the warnings so far from later ones. */
    public List<String> said() {
        return said.stream().sorted().toList();
    }

    public List<String> take() {
        List<String> taken = List.copyOf(fresh);
        fresh.clear();
        return taken;
    }

    private void once(String key, String text) {
        if (!muted && said.size() <= MOST_WARNINGS && said.add(Integer.toHexString(key.hashCode()))) {
            fresh.add(
                    said.size() <= MOST_WARNINGS
                            ? text
                            : "The script has more warnings than these " + MOST_WARNINGS
                                    + ", which are not shown. Deal with these to see the others.");
        }
    }
}
