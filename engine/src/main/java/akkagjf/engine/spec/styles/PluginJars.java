package akkagjf.engine.spec.styles;

import akkagjf.engine.core.failure.BadInputException;
import akkagjf.engine.spi.Plugin;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.apache.commons.io.function.Uncheck;

/** Finds the plug-ins on the class path and in some jars, and tells builds of one apart. */
final class PluginJars {
    private static final String SERVICE = "META-INF/services/" + Plugin.class.getName();

    private PluginJars() {}

    /** In the order of their names, since that of their forces is part of the result. */
    static List<Plugin> load(List<Path> jars) {
        ClassLoader parent = Plugin.class.getClassLoader();
        try {
            return ServiceLoader.load(
                            Plugin.class,
                            jars.isEmpty()
                                    ? parent
                                    : new URLClassLoader(
                                            jars.stream()
                                                    .map(PluginJars::checked)
                                                    .toArray(URL[]::new),
                                            parent))
                    .stream()
                    .sorted(Comparator.comparing(provider -> provider.type().getName()))
                    .map(ServiceLoader.Provider::get)
                    .toList();
        } catch (ServiceConfigurationError | LinkageError e) {
            throw new BadInputException(
                    "A plug-in cannot be loaded: " + e.getMessage()
                            + (e.getCause() == null ? "" : " (" + e.getCause() + ")") + ". Check " + SERVICE
                            + " in its jar, and build it against this release with JDK 25.",
                    e);
        }
    }

    /** Of the files in its jar or its folder. Dates and the manifest do not count, so building it again gives the same. */
    static String digest(Plugin plugin) {
        Path source = Path.of(URI.create(plugin.getClass()
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toString()));
        CRC32C digest = new CRC32C();
        try (FileSystem jar = Files.isDirectory(source) ? null : FileSystems.newFileSystem(source)) {
            Path root = jar == null ? source : jar.getPath("/");
            try (Stream<Path> files = Files.walk(root)) {
                files.filter(file -> Files.isRegularFile(file)
                                && !root.relativize(file).startsWith("META-INF"))
                        .sorted(Comparator.comparing(Path::toString))
                        .forEach(file -> digest.update(Uncheck.get(() -> Files.readAllBytes(file))));
            }
        } catch (IOException | UncheckedIOException e) {
            throw new BadInputException("Cannot read the plug-in " + source + ". Check the file.", e);
        }
        return Long.toHexString(digest.getValue());
    }

    private static URL checked(Path file) {
        if (!Files.isRegularFile(file)) {
            throw new BadInputException(
                    "There is no jar " + file + ". Check the path after --plugin, or in GJF_PLUGINS.");
        }
        try (FileSystem jar = FileSystems.newFileSystem(file)) {
            if (!Files.exists(jar.getPath(SERVICE))) {
                throw new BadInputException(file + " is no plug-in, as it lacks " + SERVICE
                        + ". Add that file, with the name of its class.");
            }
            return file.toUri().toURL();
        } catch (IOException | java.nio.file.ProviderNotFoundException e) {
            throw new BadInputException(
                    file + " is not a jar that can be read. Name the jar that the plug-in's build makes.", e);
        }
    }
}
