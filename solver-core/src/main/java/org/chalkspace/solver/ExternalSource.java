package org.chalkspace.solver;

import java.util.ArrayList;
import java.util.List;

/**
 * The code behind an external atom {@code &name[inputs](outputs)}. It is immutable.
 *
 * <pre>{@code
 * ExternalSource.of("size", List.of(Input.PREDICATE), 1, call -> call.output(new Value.Int(call.trueAtoms(0).size())))
 *         .with("functional");
 * }</pre>
 */
public final class ExternalSource {
    /** What a rule writes at one place among the inputs. */
    public enum Input {
        /** Any value. */
        CONSTANT,
        /** The name or the IRI of a predicate, whose atoms of every arity the source then sees. */
        PREDICATE,
        /** Any number of further values. It can only come last. */
        REST
    }

    /** Answers calls. Equal calls must get equal answers, since the solver remembers them. */
    @FunctionalInterface
    public interface Evaluator {
        /** Whatever this throws ends the solving, and its message goes to the user. */
        void evaluate(Call call) throws Exception;
    }

    /**
     * One question to a source. Inputs are numbered from 0. Only the solver implements this, and it may gain methods.
     */
    public interface Call {
        List<Value> inputs();

        /** The true atoms of a predicate input. */
        List<Value.Function> trueAtoms(int input);

        /** The false atoms of a predicate input that the program could derive. Those in no list are false too. */
        List<Value.Function> falseAtoms(int input);

        /** The atoms that are not decided yet. There are none without the tag {@code providespartialanswer}. */
        List<Value.Function> unknownAtoms(int input);

        /** The tuples that the search asks about. Empty while the program is grounded. */
        List<List<Value>> askedTuples();

        /** Says that the external atom holds for this tuple, however the unknown atoms are decided. */
        void output(Value... tuple);

        /** Says that whether it holds for this tuple depends on the unknown atoms. */
        void outputUnknown(Value... tuple);

        /** Says that the atom holds for the tuple, or does not, whenever these input atoms are true and those false. */
        void learn(List<Value.Function> whenTrue, List<Value.Function> whenFalse, List<Value> tuple, boolean holds);

        /** Shows the user a warning at the external atom. */
        void warn(String message);
    }

    private final String name;
    private final List<Input> inputs;
    private final int outputs;
    private final Evaluator evaluator;
    private final List<String> tags;

    private ExternalSource(String name, List<Input> inputs, int outputs, Evaluator evaluator, List<String> tags) {
        this.name = name;
        this.inputs = List.copyOf(inputs);
        this.outputs = outputs;
        this.evaluator = evaluator;
        this.tags = List.copyOf(tags);
    }

    /**
     * A source with no tags.
     *
     * @param name as rules write it, without the ampersand
     * @param outputs the length of each tuple that it puts out
     */
    public static ExternalSource of(String name, List<Input> inputs, int outputs, Evaluator evaluator) {
        if (!name.matches("_*[a-z][\\w']*")) {
            throw new IllegalArgumentException("no rule can write &" + name + ": a name starts with a small letter");
        }
        int rest = inputs.indexOf(Input.REST);
        if (rest >= 0 && rest < inputs.size() - 1) {
            throw new IllegalArgumentException("only the last input of &" + name + " can take any number of values");
        }
        if (outputs < 0) {
            throw new IllegalArgumentException("&" + name + " cannot have " + outputs + " outputs");
        }
        return new ExternalSource(name, inputs, outputs, evaluator, List.of());
    }

    /** A copy with more property tags, each as a rule would write it, such as {@code "monotonic 0"}. */
    public ExternalSource with(String... moreTags) {
        List<String> all = new ArrayList<>(tags);
        all.addAll(List.of(moreTags));
        return new ExternalSource(name, inputs, outputs, evaluator, all);
    }

    public String name() {
        return name;
    }

    public List<Input> inputs() {
        return inputs;
    }

    public int outputs() {
        return outputs;
    }

    public Evaluator evaluator() {
        return evaluator;
    }

    public List<String> tags() {
        return tags;
    }

    @Override
    public String toString() {
        return "&" + name;
    }
}
