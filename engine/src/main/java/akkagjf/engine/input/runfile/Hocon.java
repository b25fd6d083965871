package akkagjf.engine.input.runfile;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.core.failure.Words;
import akkagjf.engine.io.formats.TextFile;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigIncludeContext;
import com.typesafe.config.ConfigIncluder;
import com.typesafe.config.ConfigIncluderClasspath;
import com.typesafe.config.ConfigIncluderFile;
import com.typesafe.config.ConfigIncluderURL;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigResolveOptions;
import com.typesafe.config.ConfigSyntax;
import java.io.File;
import java.net.URL;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Parses run files within stated limits. A run file can include other files, but nothing from the network. */
final class Hocon {
    static final int MAX_CHARACTERS = 1 << 18;
    static final int MAX_NESTING = 32;
    static final int MAX_SUBSTITUTIONS = 24;
    static final int MAX_INCLUDES = 16;

    private static final Pattern STRING_OR_COMMENT = Pattern.compile("\"[^\"\\n]*+\"|(?:#|//).*+");

    private int includes;
    private int substitutions;

    /** By the name of the including file and what it asks for: the name and the text of each included one. */
    private final Map<List<String>, Map.Entry<String, String>> included = new HashMap<>();

    static Settings load(Path path) {
        return new Hocon().settings(read(path), path.toString(), folderOf(path), path.resolveSibling(""));
    }

    static Settings settings(String text, String origin, Path folder) {
        return new Hocon().settings(text, origin, folder, folder);
    }

    private Settings settings(String text, String origin, Path includesFrom, Path folder) {
        Config config = parse(text, origin, includesFrom);
        return new Settings(
                config,
                folder,
                Assignments.check(
                        text, origin, (from, name) -> Optional.ofNullable(included.get(List.of(from, name)))));
    }

    private static String read(Path path) {
        StringBuilder text = new StringBuilder();
        try (TextFile file = TextFile.open(path)) {
            for (String line = file.next(); line != null; line = file.next()) {
                if (text.append(line).append('\n').length() > MAX_CHARACTERS) {
                    throw file.error("a run file can hold " + MAX_CHARACTERS + " characters. Is this the right file?");
                }
            }
        }
        return text.toString();
    }

    private static Path folderOf(Path file) {
        return file.toAbsolutePath().resolveSibling("");
    }

    private Config parse(String text, String origin, Path folder) {
        checkLimits(text, origin);
        try {
            return ConfigFactory.parseString(
                    text,
                    ConfigParseOptions.defaults()
                            .setSyntax(ConfigSyntax.CONF)
                            .setOriginDescription(origin)
                            .setIncluder(new Includer(origin, folder)));
        } catch (ConfigException e) {
            // A comma in a number is the better reason, if there is one.
            Assignments.check(text, origin, (_, _) -> Optional.empty());
            throw malformed(e);
        }
    }

    /** Fills in substitutions. The environment is not consulted, since a run is a function of its input alone. */
    static Config resolve(Config settings) {
        try {
            return settings.resolve(ConfigResolveOptions.noSystem());
        } catch (ConfigException e) {
            throw malformed(e);
        }
    }

    private static BadInputException malformed(ConfigException cause) {
        String message = String.valueOf(cause.getMessage())
                .replaceFirst(": (\\d+): ", ", line $1: ")
                .replaceAll("\\p{Cc}", "?");
        return new BadInputException(
                message.substring(0, Math.min(message.length(), 400))
                        + ". Run files are HOCON: key = value, with decimal points, closed braces, and paths in double quotes with forward slashes.",
                cause);
    }

    private void checkLimits(String text, String origin) {
        int depth = 0;
        int line = 0;
        for (String raw : text.lines().toList()) {
            line++;
            String code = STRING_OR_COMMENT.matcher(raw).replaceAll("");
            int dots = 0;
            for (int at = 0; at < code.length(); at++) {
                char c = code.charAt(at);
                depth += c == '{' || c == '[' ? 1 : c == '}' || c == ']' ? -1 : 0;
                dots = c == '.' ? dots + 1 : ",={:".indexOf(c) >= 0 ? 0 : dots;
                substitutions += c == '$' ? 1 : 0;
                if (depth + dots > MAX_NESTING || substitutions > MAX_SUBSTITUTIONS) {
                    throw new BadInputException(origin + ", line " + line + ": a run file allows nesting " + MAX_NESTING
                            + " deep and " + MAX_SUBSTITUTIONS + " substitutions. Simplify it.");
                }
            }
        }
    }

    private final class Includer
            implements ConfigIncluder, ConfigIncluderFile, ConfigIncluderURL, ConfigIncluderClasspath {
        private final String origin;
        private final Path folder;

        Includer(String origin, Path folder) {
            this.origin = origin;
            this.folder = folder;
        }

        @Override
        public ConfigIncluder withFallback(ConfigIncluder fallback) {
            return this;
        }

        @Override
        public ConfigObject include(ConfigIncludeContext context, String what) {
            if (what.matches("(?s)\\p{Alpha}[\\w+.-]+:.*")) {
                throw refused(what);
            } else if (++includes > MAX_INCLUDES) {
                throw new BadInputException(
                        origin + ": there are over " + MAX_INCLUDES + " includes. Does a file include itself?");
            }
            Path file = Settings.resolve(folder, what, origin);
            String text = read(file);
            included.put(List.of(origin, what), Map.entry(file.toString(), text));
            return parse(text, file.toString(), folderOf(file)).root();
        }

        @Override
        public ConfigObject includeFile(ConfigIncludeContext context, File what) {
            return include(context, what.getPath());
        }

        @Override
        public ConfigObject includeURL(ConfigIncludeContext context, URL what) {
            throw refused(what.toString());
        }

        @Override
        public ConfigObject includeResources(ConfigIncludeContext context, String what) {
            throw refused(what);
        }

        private BadInputException refused(String what) {
            return new BadInputException(origin + ": a run file cannot include a URL or a class-path resource, such as "
                    + Words.quoted(what) + ". Save it as a file and include that.");
        }
    }
}
