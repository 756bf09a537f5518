package org.chalkspace.solver.term;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.nogood.IntList;
import org.chalkspace.solver.syntax.Signature;
import org.jspecify.annotations.Nullable;

/**
 * Interns ground terms, so that a term is an int and equal terms are equal ints. Nothing here recurses.
 *
 * <p>Layout: an odd term is an integer of 31 bits, shifted left. An even term is twice the offset of an entry in {@code
 * cells}: its symbol, the index of its {@link Value} once that is built, two notes, and its arguments. A symbol stands
 * for a name, an arity and a sign; strings, IRIs and the like have the symbol {@link #LEAF}. The notes start as 0 and
 * belong to the table's user, who thus finds an atom's state in the cache line of its arguments.
 */
public final class TermTable {
    /** No term: an undefined result, an unbound variable, or a term that is not in the table. */
    public static final int NONE = 0;

    /** The symbol of every term that is no function. */
    public static final int LEAF = 0;

    private static final int VALUE = 1;
    private static final int NOTES = 2;
    private static final int ARGUMENTS = 4;
    private static final int MOST_CELLS = 1 << 30;

    private record Symbol(String name, int arity, boolean negative, int nextOfName) {}

    private final List<Symbol> symbols = new ArrayList<>();
    private final Map<String, Integer> lastSymbolOfName = new HashMap<>();
    private final Map<Value, Integer> leaves = new HashMap<>();
    private final List<Value> values = new ArrayList<>();
    private int[] cells = new int[64];
    private int used = 1;

    /** The functions, by open addressing. A slot holds a hash in its high half and a term in its low half. */
    private long[] slots = new long[16];

    private int functions;
    private int typedLiteral = -1;
    private boolean hasDecimals;

    public TermTable() {
        symbols.add(new Symbol("", 0, false, LEAF));
        values.add(Value.Bound.INFIMUM);
    }

    public static boolean isSmall(int term) {
        return (term & 1) != 0;
    }

    /** The integer that a {@link #isSmall small} term stands for. */
    public static int smallValue(int term) {
        return term >> 1;
    }

    public int integer(long value) {
        int term = (int) value << 1 | 1;
        return term >> 1 == value ? term : leaf(new Value.Int(value));
    }

    /** How many terms have entries. */
    public int size() {
        return functions + leaves.size();
    }

    public boolean hasDecimals() {
        return hasDecimals;
    }

    public int symbol(String name, int arity, boolean negative) {
        int symbol = findSymbol(name, arity, negative);
        if (symbol == LEAF) {
            symbol = symbols.size();
            symbols.add(new Symbol(name, arity, negative, lastSymbolOfName.getOrDefault(name, LEAF)));
            lastSymbolOfName.put(name, symbol);
            if (arity == 2 && !negative && name.equals("lit")) {
                typedLiteral = symbol;
            }
        }
        return symbol;
    }

    /** Returns the symbol, or {@link #LEAF} if it is not in the table. */
    public int findSymbol(String name, int arity, boolean negative) {
        int number = lastSymbolOfName.getOrDefault(name, LEAF);
        while (number != LEAF) {
            Symbol symbol = symbols.get(number);
            if (symbol.arity() == arity && symbol.negative() == negative) {
                break;
            }
            number = symbol.nextOfName();
        }
        return number;
    }

    /** A symbol that differs from every other, and that no name leads to. */
    public int freshSymbol(int arity) {
        symbols.add(new Symbol(Signature.HIDDEN, arity, false, LEAF));
        return symbols.size() - 1;
    }

    public Signature signature(int symbol) {
        Symbol parts = symbols.get(symbol);
        return new Signature(parts.name(), parts.arity(), parts.negative());
    }

    public int arity(int symbol) {
        return symbols.get(symbol).arity();
    }

    public int symbolOf(int term) {
        return isSmall(term) ? LEAF : cells[term >> 1];
    }

    public int argument(int function, int index) {
        return cells[(function >> 1) + ARGUMENTS + index];
    }

    /** Reads note 0 or 1 of a function. */
    public int note(int function, int index) {
        return cells[(function >> 1) + NOTES + index];
    }

    public void setNote(int function, int index, int note) {
        cells[(function >> 1) + NOTES + index] = note;
    }

    /** Interns a function. The array has the symbol's arity, and is the caller's to reuse. */
    public int function(int symbol, int[] arguments) {
        return lookUp(symbol, arguments, true);
    }

    /** Negates a function, in a time that does not grow with its depth. */
    public int withOppositeSign(int function) {
        Symbol symbol = symbols.get(symbolOf(function));
        int start = (function >> 1) + ARGUMENTS;
        return function(
                symbol(symbol.name(), symbol.arity(), !symbol.negative()),
                Arrays.copyOfRange(cells, start, start + symbol.arity()));
    }

    /** Returns the function if it is in the table, and else {@link #NONE}. */
    public int findFunction(int symbol, int[] arguments) {
        return lookUp(symbol, arguments, false);
    }

    private int lookUp(int symbol, int[] written, boolean add) {
        int[] arguments = symbol == typedLiteral ? canonical(written) : written;
        int hash = hash(symbol, arguments);
        int mask = slots.length - 1;
        int slot = hash & mask;
        for (long entry = slots[slot]; entry != 0; entry = slots[slot]) {
            if ((int) (entry >> 32) == hash && isFunction((int) entry, symbol, arguments)) {
                return (int) entry;
            }
            slot = (slot + 1) & mask;
        }
        return add ? insert(slot, hash, symbol, arguments) : NONE;
    }

    /** {@link Value.Function} respells a date and time, and the table must agree with it. */
    private int[] canonical(int[] arguments) {
        if (symbolOf(arguments[0]) == LEAF && value(arguments[0]) instanceof Value.Str text) {
            Value respelt = new Value.Function("lit", text, value(arguments[1]))
                    .arguments()
                    .get(0);
            return new int[] {leaf(respelt), arguments[1]};
        }
        return arguments;
    }

    /** Mixes a seed and some ints so that every bit counts. */
    public static int hash(int seed, int[] parts) {
        long hash = seed;
        for (int part : parts) {
            hash = (hash + part) * 0x9E3779B97F4A7C15L;
            hash ^= hash >>> 29;
        }
        return (int) ((hash * 0xBF58476D1CE4E5B9L) >>> 32);
    }

    private boolean isFunction(int term, int symbol, int[] arguments) {
        int entry = term >> 1;
        if (cells[entry] != symbol) {
            return false;
        }
        for (int i = 0; i < arguments.length; i++) {
            if (cells[entry + ARGUMENTS + i] != arguments[i]) {
                return false;
            }
        }
        return true;
    }

    private int insert(int slot, int hash, int symbol, int[] arguments) {
        int entry = allocate(ARGUMENTS + arguments.length);
        cells[entry] = symbol;
        System.arraycopy(arguments, 0, cells, entry + ARGUMENTS, arguments.length);
        slots[slot] = (long) hash << 32 | (long) entry << 1;
        if (++functions > slots.length - (slots.length >> 2)) {
            rehash();
        }
        return entry << 1;
    }

    private int allocate(int size) {
        if (size > cells.length - used) {
            if (size > MOST_CELLS - used) {
                throw new OutOfMemoryError("the table of terms is full");
            }
            cells = Arrays.copyOf(cells, Math.min(MOST_CELLS, used + size + (used >> 1)));
        }
        used += size;
        return used - size;
    }

    private void rehash() {
        long[] larger = new long[2 * slots.length];
        int mask = larger.length - 1;
        for (long entry : slots) {
            if (entry != 0) {
                int slot = (int) (entry >> 32) & mask;
                while (larger[slot] != 0) {
                    slot = (slot + 1) & mask;
                }
                larger[slot] = entry;
            }
        }
        slots = larger;
    }

    private int leaf(Value value) {
        Integer known = leaves.get(value);
        if (known != null) {
            return known;
        }
        int term = allocate(ARGUMENTS) << 1;
        remember(term, value);
        leaves.put(value, term);
        hasDecimals |= value instanceof Value.Decimal;
        return term;
    }

    private void remember(int term, Value value) {
        cells[(term >> 1) + VALUE] = values.size();
        values.add(value);
    }

    private boolean lacksValue(int term) {
        return !isSmall(term) && cells[(term >> 1) + VALUE] == 0;
    }

    public int intern(Value value) {
        return lookUp(value, true);
    }

    /** Returns the term if it is in the table, and else {@link #NONE}. This changes nothing. */
    public int find(Value value) {
        return lookUp(value, false);
    }

    /** A function whose arguments are being looked up. */
    private static final class Frame {
        final Value.Function function;
        final int[] arguments;
        final @Nullable Frame parent;
        int done;

        Frame(Value.Function function, @Nullable Frame parent) {
            this.function = function;
            this.arguments = new int[function.arguments().size()];
            this.parent = parent;
        }
    }

    private int lookUp(Value value, boolean add) {
        if (!(value instanceof Value.Function root)) {
            return lookUpLeaf(value, add);
        }
        Frame frame = new Frame(root, null);
        while (true) {
            int term;
            if (frame.done == frame.arguments.length) {
                term = lookUp(frame.function, frame.arguments, add);
                if (frame.parent == null) {
                    return term;
                }
                frame = frame.parent;
            } else {
                Value argument = frame.function.arguments().get(frame.done);
                if (argument instanceof Value.Function inner) {
                    frame = new Frame(inner, frame);
                    continue;
                }
                term = lookUpLeaf(argument, add);
            }
            if (term == NONE) {
                return NONE;
            }
            frame.arguments[frame.done++] = term;
        }
    }

    private int lookUp(Value.Function function, int[] arguments, boolean add) {
        if (!add) {
            return findFunction(findSymbol(function.name(), arguments.length, function.negative()), arguments);
        }
        int term = function(symbol(function.name(), arguments.length, function.negative()), arguments);
        if (lacksValue(term)) {
            remember(term, function);
        }
        return term;
    }

    private int lookUpLeaf(Value value, boolean add) {
        if (value instanceof Value.Int whole && whole.value() << 33 >> 33 == whole.value()) {
            return integer(whole.value());
        }
        return add ? leaf(value) : leaves.getOrDefault(value, NONE);
    }

    /** The value that a term stands for. It is built once. */
    public Value value(int term) {
        if (isSmall(term)) {
            return new Value.Int(smallValue(term));
        }
        if (lacksValue(term)) {
            build(term);
        }
        return values.get(cells[(term >> 1) + VALUE]);
    }

    private void build(int root) {
        IntList pending = IntList.of(root);
        while (!pending.isEmpty()) {
            int term = pending.last();
            int before = pending.size();
            Symbol symbol = symbols.get(symbolOf(term));
            for (int i = 0; i < symbol.arity(); i++) {
                if (lacksValue(argument(term, i))) {
                    pending.add(argument(term, i));
                }
            }
            if (pending.size() == before && lacksValue(pending.pop())) {
                Value[] arguments = new Value[symbol.arity()];
                for (int i = 0; i < arguments.length; i++) {
                    arguments[i] = value(argument(term, i));
                }
                remember(term, new Value.Function(symbol.name(), List.of(arguments), symbol.negative()));
            }
        }
    }
}
