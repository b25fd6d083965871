/** The styles and features that a description can name. They are the built-in ones, and those of plug-ins. */
@NullMarked
package akkagjf.engine.spec.styles;

import org.jspecify.annotations.NullMarked;
