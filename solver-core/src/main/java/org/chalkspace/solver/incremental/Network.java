package org.chalkspace.solver.incremental;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.rewrite.NormalRule;
import org.jspecify.annotations.Nullable;

/** The ground atoms, instances and groups of a program, kept current stratum by stratum. */
final class Network implements Join.Sink {
    private static final int TICKS_BETWEEN_CHECKS = 256;

    private final SessionOptions options;
    private final Answer answer;
    private final Tables tables;
    private final Evaluator evaluator;
    private final Instantiator instantiator;
    private final Calls calls;
    private final List<CallSite> sites;
    private final List<Template> templates = new ArrayList<>();
    private final List<Stratum> strata = new ArrayList<>();
    private final BitSet strataWithWork = new BitSet();
    private final Deque<GroundAtom> perhapsUnused = new ArrayDeque<>();

    /** Where the search has to look again. It may hold repeats, and instances that have died. */
    private final Deque<Vertex> unsettled = new ArrayDeque<>();

    private long clock;
    private long steps;
    private long changedFacts;
    private long ticks;
    private long lastCheck;

    Network(List<NormalRule> rules, SessionOptions options, Answer answer, Agenda agenda) {
        this.options = options;
        this.answer = answer;
        this.tables = new Tables(options.outputs());
        this.evaluator = new Evaluator(options.comparisons());
        this.instantiator = new Instantiator(evaluator, this::group);
        Map<Budget, Account> accounts = new HashMap<>();
        for (NormalRule rule : rules) {
            Account account = accounts.computeIfAbsent(options.budgets().apply(rule.origin()), Account::new);
            templates.addAll(TemplateCompiler.compile(rule, account, tables));
        }
        IntStream.range(0, Stratification.apply(templates, tables.all())).forEach(i -> strata.add(new Stratum(i)));
        templates.forEach(template -> Trigger.of(template).forEach(this::arm));
        sites = templates.stream()
                .map(template -> template.site)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        for (CallSite site : sites) {
            site.dispensable = site.onlyAdds(templates, tables.among(options.dispensable()));
        }
        calls = new Calls(this, agenda, sites);
    }

    private void arm(Trigger trigger) {
        int stratum = trigger.template().stratum;
        if (trigger.goal() == Trigger.NONE) {
            work(stratum).arrivals.add(new Stratum.Arrival(null, 0, List.of(trigger)));
            return;
        }
        Table table = trigger.match().table();
        table.triggers.computeIfAbsent(stratum, key -> new ArrayList<>()).add(trigger);
        if (table.stratum == stratum) {
            strata.get(stratum).markRecursive();
        }
    }

    private Stratum work(int stratum) {
        strataWithWork.set(stratum);
        return strata.get(stratum);
    }

    @Nullable
    GroundAtom find(Value.Function value) {
        Table table = tables.find(value);
        return table == null ? null : table.atoms.get(value);
    }

    /** Adds or removes a fact. One that no rule mentions is ignored. */
    void give(Value.Function value, boolean given) {
        Table table = tables.find(value);
        GroundAtom atom = table == null ? null : given ? table.intern(value) : table.atoms.get(value);
        if (atom != null && atom.given != given) {
            changedFacts++;
            setGiven(atom, given);
        }
    }

    private void setGiven(GroundAtom atom, boolean given) {
        boolean wasUndecided = atom.isUndecided();
        atom.given = given;
        supportChanged(atom, given, wasUndecided);
    }

    /** Has {@link Calls#serve} run for the site, once its stratum has no other work. */
    void schedule(CallSite site) {
        work(site.offers.stratum).sites.add(site);
    }

    /** Gives a request's new offers in place of its old ones. The search looks again at those that stay. */
    void replaceOffers(CallSite site, Set<Value.Function> before, Set<Value.Function> after) {
        site.request.account.count(site.request, after.size() - before.size());
        before.stream()
                .filter(offer -> !after.contains(offer))
                .forEach(offer -> setGiven(site.offers.intern(offer), false));
        for (Value.Function offer : after) {
            GroundAtom atom = site.offers.intern(offer);
            if (!before.contains(offer)) {
                setGiven(atom, true);
            } else if (site.isOpen()) {
                atom.uses.forEach(this::unsettleIfUndecided);
            }
        }
    }

    /** Brings every stratum up to date with the facts. */
    void propagate() {
        steps++;
        lastCheck = System.nanoTime();
        for (int next = strataWithWork.nextSetBit(0); next >= 0; next = strataWithWork.nextSetBit(next + 1)) {
            Stratum stratum = strata.get(next);
            while (advance(stratum)) {
                // Until the stratum has no work left.
            }
            strataWithWork.clear(next);
        }
        changedFacts = 0;
    }

    /**
     * Does the most urgent kind of work. Joins come before doubts, so that an atom whose support is merely replaced
     * stays; doubts come before new atoms, so that no recursion runs on from an atom that is gone.
     */
    private boolean advance(Stratum stratum) {
        if (!stratum.arrivals.isEmpty()) {
            join(stratum.arrivals.remove());
        } else if (!stratum.changedGroups.isEmpty()) {
            announce(stratum.changedGroups.remove());
        } else if (!stratum.doubted.isEmpty()) {
            stratum.findUnfounded(() -> ++clock).forEach(this::withdraw);
        } else if (!stratum.hopeful.isEmpty()) {
            while (!stratum.hopeful.isEmpty()) {
                GroundAtom atom = stratum.hopeful.remove();
                if (!atom.isPresent() && atom.isSupported()) {
                    publish(atom);
                }
            }
        } else if (!stratum.sites.isEmpty()) {
            CallSite site = stratum.sites.iterator().next();
            stratum.sites.remove(site);
            calls.serve(site);
        } else if (!stratum.idleGroups.isEmpty()) {
            release(stratum.idleGroups.remove());
        } else {
            return false;
        }
        return true;
    }

    private void join(Stratum.Arrival arrival) {
        GroundAtom atom = arrival.atom();
        if (atom == null || atom.stamp == arrival.stamp()) {
            for (Trigger trigger : arrival.triggers()) {
                try {
                    Join.run(trigger, atom, evaluator, this);
                } catch (ArithmeticException overflow) {
                    throw new RuleFailure(trigger.template().origin, String.valueOf(overflow.getMessage()));
                }
            }
        }
    }

    @Override
    public void found(Template template, @Nullable Value[] binding, @Nullable GroundAtom[] matched) {
        Instance instance = instantiator.make(template, binding, matched);
        if (instance == null) {
            return;
        }
        boolean assignable = template.kind == Template.Kind.ASSIGNMENT
                && instance.checks.get(0).group().ready;
        link(
                assignable
                        ? Instantiator.assigning(
                                instance, instance.checks.get(0).group().assigned)
                        : instance);
    }

    /** Time is charged by sampling: reading the clock for each candidate would cost more than the candidate. */
    @Override
    public void tick(Template template) {
        if (++ticks % TICKS_BETWEEN_CHECKS == 0) {
            charge(template);
        }
    }

    /** Charges the time since the last charge to the template's budget. */
    void charge(Template template) {
        if (options.cancelled().getAsBoolean()) {
            throw new RuleFailure(template.origin, "the step was cancelled");
        }
        long now = System.nanoTime();
        template.account.charge(template, steps, changedFacts, now - lastCheck);
        lastCheck = now;
    }

    private void publish(GroundAtom atom) {
        atom.stamp = ++clock;
        atom.rank = clock;
        atom.table.enter(atom);
        atom.table.triggers.forEach(
                (stratum, triggers) -> work(stratum).arrivals.add(new Stratum.Arrival(atom, atom.stamp, triggers)));
        presenceChanged(atom);
    }

    private void withdraw(GroundAtom atom) {
        atom.table.leave(atom);
        atom.stamp = 0;
        atom.chosen = false;
        atom.uses.forEach(this::unlink);
        perhapsUnused.add(atom);
        presenceChanged(atom);
    }

    private void presenceChanged(GroundAtom atom) {
        tellCalls(atom);
        answer.update(atom);
        if (atom.table.open) {
            unsettleAround(atom);
        } else {
            atom.testers.forEach(this::refresh);
        }
    }

    private void link(Instance instance) {
        instance.linked = true;
        instance.forEachList(list -> list.add(instance));
        instance.template.account.count(instance.template, instance.weight());
        refresh(instance);
    }

    private void unlink(Instance instance) {
        instance.linked = false;
        refresh(instance);
        instance.forEachList(Instances::bury);
        instance.template.account.count(instance.template, -instance.weight());
        perhapsUnused.addAll(instance.heads);
        perhapsUnused.addAll(instance.tested);
        if (instance.consequent != null) {
            perhapsUnused.add(instance.consequent);
        }
        for (Instance.Check check : instance.checks) {
            if (check.group().users.isEmpty()) {
                work(check.group().template.stratum).idleGroups.add(check.group());
            }
        }
    }

    /** Passes on any change in whether the instance is active. */
    private void refresh(Instance instance) {
        boolean active = instance.linked && instance.isAllowed(evaluator);
        boolean flipped = active != instance.active;
        instance.active = active;
        if (instance.memberOf != null && (flipped || active)) {
            instance.memberOf.recount(instance);
            instance.memberOf.rebundle(instance, answer::touch);
            groupChanged(instance.memberOf);
            unsettleIfUndecided(instance.memberOf);
        }
        if (!flipped) {
            return;
        }
        int change = active ? 1 : -1;
        for (GroundAtom head : instance.heads) {
            boolean wasUndecided = head.isUndecided();
            head.activeSupports += change;
            head.certainSupports += instance.template.open ? 0 : change;
            supportChanged(head, active, wasUndecided);
        }
        if (instance.template.open) {
            unsettle(instance);
            if (!active) {
                instance.forEachOpenNeighbour(this::unsettleIfUndecided);
            }
        }
    }

    private void supportChanged(GroundAtom atom, boolean gained, boolean wasUndecided) {
        answer.touch(atom);
        if (!gained) {
            work(atom.table.stratum).doubt(atom);
            perhapsUnused.add(atom);
        } else if (!atom.isPresent()) {
            work(atom.table.stratum).hopeful.add(atom);
        }
        if (wasUndecided != atom.isUndecided()) {
            unsettleAround(atom);
            if (!sites.isEmpty()) {
                atom.uses.forEach(use -> use.heads.forEach(this::tellCalls));
            }
        }
    }

    private void tellCalls(GroundAtom atom) {
        if (atom.table.concernsCalls) {
            calls.changed(atom);
        }
    }

    private Group group(GroupTemplate template, Value.Function demand) {
        Group group = template.groups.get(demand);
        if (group == null) {
            group = new Group(template, template.demand.table().intern(demand), options.comparisons());
            template.groups.put(demand, group);
            publish(group.demand);
            groupChanged(group);
        }
        return group;
    }

    private void groupChanged(Group group) {
        answer.touch(group);
        if (!group.changed) {
            group.changed = true;
            work(group.template.stratum).changedGroups.add(group);
        }
    }

    /** Tells a group's users of its new value. */
    private void announce(Group group) {
        boolean wasReady = group.ready;
        group.changed = false;
        group.ready = true;
        Template assignment = group.template.assignment;
        if (assignment == null) {
            if (!wasReady || !group.isOpen()) {
                group.users.forEach(this::refresh);
            }
            return;
        }
        Set<Value> values = group.values(assignment.account.limit());
        if (values == null) {
            throw assignment.account.overLimit(assignment.origin);
        }
        if (!values.equals(group.assigned)) {
            group.assigned = values;
            group.users.forEach(user -> {
                link(Instantiator.assigning(user, values));
                unlink(user);
            });
        }
    }

    private void release(Group group) {
        if (group.users.isEmpty() && group.template.groups.remove(group.demand.value(), group)) {
            withdraw(group.demand);
            answer.touch(group);
        }
    }

    void unsettle(Vertex vertex) {
        unsettled.add(vertex);
    }

    private void unsettleAround(GroundAtom atom) {
        unsettle(atom);
        atom.forEachOpenNeighbour(this::unsettleIfUndecided);
    }

    private void unsettleIfUndecided(Vertex vertex) {
        if (vertex.isUndecided()) {
            unsettle(vertex);
        }
    }

    /** The next vertex whose part has to be solved again, or null if there is none. */
    @Nullable
    Vertex nextUnsettled() {
        return unsettled.poll();
    }

    /** Records what the search chose for an open atom. */
    void choose(GroundAtom atom, boolean chosen) {
        atom.chosen = chosen;
        answer.update(atom);
    }

    void touch(Group group) {
        answer.touch(group);
    }

    /** Forgets the atoms that nothing refers to any more, so that memory follows the facts and not their history. */
    void sweep() {
        calls.sweep();
        while (!perhapsUnused.isEmpty()) {
            GroundAtom atom = perhapsUnused.remove();
            if (atom.isUnused()) {
                atom.table.atoms.remove(atom.value(), atom);
            }
        }
    }

    /** Tells the watcher that no claim holds any more, and returns the facts. */
    List<Value.Function> dismantle() {
        List<Value.Function> facts = new ArrayList<>();
        for (Table table : tables.all()) {
            for (GroundAtom atom : table.atoms.values()) {
                answer.touch(atom);
                if (atom.given && sites.stream().noneMatch(site -> site.offers == table)) {
                    facts.add(atom.value());
                }
            }
        }
        templates.forEach(template -> template.groups.forEach(
                use -> use.group().groups.values().forEach(group -> group.forEachClaim(answer::touch))));
        return facts;
    }

    Calls calls() {
        return calls;
    }

    Evaluator evaluator() {
        return evaluator;
    }

    long size() {
        return tables.all().stream().mapToLong(table -> table.atoms.size()).sum()
                + templates.stream().mapToLong(template -> template.instances).sum()
                + calls.size();
    }
}
