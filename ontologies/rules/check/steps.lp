% Looks for a board on which rule sets go wrong within a number of steps. "chalk check" copies these rules for each
% state of a run. A predicate speaks of that state; with next_, first_ or last_, of the next, the first or the last.
%
% Reads, for the whole run
%   party(Set), seek(Fault)     the sets, and what to look for
%   about(Position, Value)      the subject (1), predicate (2) or object (3) that a conflict must have
%   candidate(Atom)             what a board may have: triples, now/1 and clock/3
%   slot(Atom, Slot)            a board has at most one atom in a slot, and exactly one if required(Slot)
%   input(Atom)                 what the environment may change once in the run
%   functional(Property)
% and, from a copy of each set's rules for each state
%   derives(Set, Verb, Atom)    an action, where Verb is hold, i or d
%   stuck(Set)                  the set has no answer
%   never(Name), after(Name), reachable(Name), impossible   what the user's properties say
% Derives start(Atom), later(Atom) and disturbed: the first board, and the inputs after the change, if there is one.

% ---- Boards ----

{ start(Atom) } :- candidate(Atom).
:- slot(_, Slot), 2 { start(Atom) : slot(Atom, Slot) }.
:- required(Slot), not 1 { start(Atom) : slot(Atom, Slot) }.

{ disturbed } :- input(_).
{ later(Atom) } :- input(Atom), disturbed.
:- slot(_, Slot), 2 { later(Atom) : slot(Atom, Slot) }.
:- required(Slot), disturbed, not 1 { later(Atom) : slot(Atom, Slot) }.

% A state is what is given, by the environment or by an insert, and what each set holds.
first_given(Atom) :- start(Atom).
:- first_impossible.
:- change, next_impossible.

% ---- What a step would do ----

% With no answer, nothing is written. An insert wins over a delete.
keeps(Set, Atom) :- derives(Set, hold, Atom), not stuck(Set).
inserts(Set, Atom) :- derives(Set, i, Atom), not stuck(Set).
deletes(Set, Atom) :- derives(Set, d, Atom), not derives(Set, i, Atom), not stuck(Set).
releases(Set, Atom) :- holds(Set, Atom), not keeps(Set, Atom), not stuck(Set).

busy(Set) :- keeps(Set, Atom), not holds(Set, Atom).
busy(Set) :- releases(Set, _).
busy(Set) :- inserts(Set, Atom), not given(Atom).
busy(Set) :- deletes(Set, Atom), given(Atom).
rest :- not busy(_).

% ---- From one state to the next ----

% One busy set steps, or the environment changes while all rest. A run that stops early stays as it is.
{ next_after_step(Set) : busy(Set) } 1.
{ change } :- disturbed, rest, not changed.
next_moved :- next_after_step(_).
next_moved :- change.
next_stopped :- not next_moved.
:- stopped, next_moved.
next_changed :- change.
next_changed :- changed.
:- disturbed, not last_changed.

next_lost(Atom) :- next_after_step(Set), deletes(Set, Atom).
next_lost(Atom) :- change, input(Atom).
next_given(Atom) :- given(Atom), not next_lost(Atom).
next_given(Atom) :- next_after_step(Set), inserts(Set, Atom).
next_given(Atom) :- change, later(Atom).

next_released(Set, Atom) :- next_after_step(Set), releases(Set, Atom).
next_holds(Set, Atom) :- holds(Set, Atom), not next_released(Set, Atom).
next_holds(Set, Atom) :- next_after_step(Set), keeps(Set, Atom).

% ---- Cycles ----

% A run goes round if its last state is one that was marked on the way.
{ mark } :- seek(loop; reachable), not marked.
:- mark, next_stopped.
:- last_mark.
watching :- mark.
watching :- marked.
next_marked :- watching.
:- watching, change.
has(given(Atom)) :- seek(loop; reachable), given(Atom).
has(holds(Set, Atom)) :- seek(loop; reachable), holds(Set, Atom).
next_had(Item) :- mark, has(Item).
next_had(Item) :- had(Item).
:- last_marked, last_has(Item), not last_had(Item).
:- last_marked, last_had(Item), not last_has(Item).

% A cycle is fair if no set is kept waiting: each one steps in it, or has nothing to do at some point.
next_served(Set) :- watching, party(Set), not busy(Set).
next_served(Set) :- watching, next_after_step(Set).
next_served(Set) :- served(Set).

% ---- Faults ----

:- not last_fault.

beside(triple(Subject, Property, Object)) :- derives(_, _, triple(Subject, Property, Object)), about(1, Wanted), Subject != Wanted.
beside(triple(Subject, Property, Object)) :- derives(_, _, triple(Subject, Property, Object)), about(2, Wanted), Property != Wanted.
beside(triple(Subject, Property, Object)) :- derives(_, _, triple(Subject, Property, Object)), about(3, Wanted), Object != Wanted.
last_fault :- seek(conflict(Set, Other)), last_inserts(Set, Atom), last_deletes(Other, Atom), not last_beside(Atom).

% Both values are on the board, and neither set gives way.
last_insists(Set, Atom) :- last_keeps(Set, Atom), last_holds(Set, Atom), not last_beside(Atom).
last_insists(Set, Atom) :- last_inserts(Set, Atom), last_given(Atom), not last_beside(Atom).
last_fault :- seek(clash(Set, Other)), functional(Property), Value != Rival,
    last_insists(Set, triple(Subject, Property, Value)), last_insists(Other, triple(Subject, Property, Rival)).

last_fault :- seek(loop), last_marked, last_served(Set) : party(Set).

% The sets used every step, and are still making values that no first board has.
last_novel(Atom) :- seek(runaway), last_inserts(_, Atom), not last_given(Atom).
last_novel(Atom) :- seek(runaway), last_keeps(Set, Atom), not last_holds(Set, Atom).
last_fault :- last_novel(Atom), not candidate(Atom), not last_stopped.

% After a change the sets get time to react.
last_broken :- seek(never), last_never(_).
last_fault :- last_broken, not disturbed.
last_fault :- last_broken, last_rest.
:- seek(never), first_never(_).

% What is owed has not come by the time that the run ends, or goes round.
owed(Name) :- seek(reachable), after(Name), not reachable(Name).
next_owed(Name) :- owed(Name), not next_reachable(Name).
last_fault :- last_owed(_), last_rest.
last_fault :- last_owed(_), last_marked.
