% A metaevaluator: its answer sets are those of a reified ground program, or with metagrounder.lp, of any program.
%
% Reads    the facts that "chalk reify" or "chalk ground --format reified" prints.
% Derives  holds(Atom)             The atom is in the answer set. meta/terms.lp says how atoms are written.
%          shown(Term)             What the program's #show statements pick.
%          unsupported(Node,What)  The program has something that is not covered, so the result does not count.

#include "meta/tree.lp".
#include "meta/terms.lp".
#include "meta/elements.lp".
#include "meta/aggregates.lp".
#include "meta/coverage.lp".
#defined metagrounded/0.

metaevaluated.

% Without the metagrounder, each scope is its own only instance, unless it has an undefined term.
need(Node,none) :- fixed(Node,Scope), live(Scope), not metagrounded.
ground(Node,none,Value) :- fixed(Node,_), value(Node,none,Value), not metagrounded.
instance(Scope,none,none) :- live(Scope), not metagrounded; value(Node,none,_) : fixed(Node,Scope).
unsupported(Term,"a variable, without the metagrounder") :- var(Term,_), not metagrounded.
unsupported(Node,"an interval or a pool, without the metagrounder") :- fixed(Node,_), plural(Node), not metagrounded.

% A rule or an element applies when all its literals are true.
applies(Scope,Env) :- instance(Scope,_,Env); true(Literal,Env) : literal(Scope,Literal).

% Facts, rules and constraints, and the constraint against an atom together with its classical negation.
holds(Value) :- applies(Rule,Env), head(Rule,Atom), ground(Atom,Env,Value).
:- applies(Rule,_), constraint(Rule).
:- holds(term(Arity,Name,Values)), opposite(Name,Other), holds(term(Arity,Other,Values)).
opposite(Name,Other) :- pred(Atom,Name), contrary(Atom,Other).

% Atoms, with and without "not".
true(Atom,Env) :- ground(Atom,Env,Value), tested(Atom), pos(Atom), holds(Value).
true(Atom,Env) :- ground(Atom,Env,Value), tested(Atom), neg(Atom), not holds(Value).
true(Atom,Env) :- ground(Atom,Env,Value), tested(Atom), negneg(Atom), not not holds(Value).
tested(Literal) :- literal(_,Literal), not projection(Literal).
tested(Literal) :- target(_,Literal), not projection(Literal).

% Comparisons.
need(Literal,Env) :- tested(Literal), test(Literal), home(Literal,Scope), instance(Scope,_,Env).
true(Literal,Env) :- passes(Literal,Env).

% A conditional literal is true when its literal is, wherever its condition applies.
true(Element,Env) :-
    literal(Rule,Element), target(Element,Literal), instance(Rule,_,Env);
    true(Literal,Inner) : applies(Element,Inner), instance(Element,Env,Inner).

% A condition can be recursive. It then must not be assumed without its atoms, or a proof could rest on that.
holds(Value) :- applies(Element,Env), local(Element), literal(Element,Atom), pos(Atom), ground(Atom,Env,Value).

% Aggregates and projections are satisfied or not, and then their sign counts.
satisfied(Atom,Env) :- projection(Atom), instance(Atom,Env,Inner), ground(Atom,Inner,Value), holds(Value).
satisfied(Aggregate,Env) :- function(Aggregate,_), wrapped(Aggregate,Env); meets(Guard,Env) : glist(Aggregate,_,Guard).
wrapped(Node,Env) :- function(Node,_), home(Node,Scope), instance(Scope,_,Env).
wrapped(Node,Env) :- projection(Node), home(Node,Scope), instance(Scope,_,Env).
true(Node,Env) :- wrapped(Node,Env), not negated(Node), satisfied(Node,Env).
true(Node,Env) :- wrapped(Node,Env), neg(Node), not satisfied(Node,Env).
true(Node,Env) :- wrapped(Node,Env), negneg(Node), not not satisfied(Node,Env).

% Choices, and their bounds.
{ holds(Value) } :-
    applies(Rule,Env), head(Rule,Head), function(Head,_), elist(Head,_,Element), instance(Element,Env,Inner),
    applies(Element,Inner), not ignored(Element,Inner), target(Element,Atom), pos(Atom), ground(Atom,Inner,Value).
:- applies(Rule,Env), head(Rule,Head), function(Head,_), not satisfied(Head,Env).

% Disjunctions. A disjunct that is no positive atom derives nothing, but may be what is true. An undefined one is.
holds(Value) : applies(Element,Inner), disjunct(Rule,Env,Element,Inner,Atom), pos(Atom), ground(Atom,Inner,Value) :-
    applies(Rule,Env), head(Rule,Head), disjunction(Head), not excused(Rule,Env).
excused(Rule,Env) :-
    disjunct(Rule,Env,Element,Inner,Literal), not pos(Literal), applies(Element,Inner), true(Literal,Inner).
excused(Rule,Env) :- disjunct(Rule,Env,Element,Inner,Literal), applies(Element,Inner), not meaningful(Literal,Inner).
meaningful(Atom,Env) :- target(_,Atom), ground(Atom,Env,_).
meaningful(Literal,Env) :- target(_,Literal), sides(Literal,_,Env,_,_).
meaningful(Literal,Env) :- target(Element,Literal), instance(Element,_,Env), truth(Literal,_).
meaningful(Atom,Env) :- target(_,Atom), projection(Atom), wrapped(Atom,Env).
disjunct(Rule,Env,Element,Inner,Literal) :-
    head(Rule,Head), disjunction(Head), elist(Head,_,Element), instance(Element,Env,Inner), target(Element,Literal).

% Weak constraints. What #maximize counts is a gain.
:~ cost(Rule,Env,Weight,Level,Tuple), applies(Rule,Env). [Weight@Level,Tuple]
cost(Rule,Env,Sign*Weight,Level,Tuple) :-
    direction(Rule,Sign), weight(Rule,First), level(Rule,Second),
    ground(First,Env,Weight), ground(Second,Env,Level), ground(from(Rule,1),Env,Tuple).
direction(Rule,-1) :- maximize(Statement), elist(Statement,_,Rule).
direction(Rule,1) :- weak(Rule), not maximize(Statement) : elist(Statement,_,Rule).

% What is shown: every atom, unless #show picks predicates, and the terms of #show.
selective :- declaration(_,"#show").
selective :- shownothing(_).
visible(Name,Arity) :- declaration(Statement,"#show"), signame(Statement,Name), sigarity(Statement,Arity).
shown(Atom) :- holds(Atom), not selective.
shown(term(Arity,Name,Values)) :- holds(term(Arity,Name,Values)), visible(Name,Arity).
shown(Value) :- applies(Rule,Env), showterm(Rule,Term), ground(Term,Env,Value).

#show shown/1.
#show unsupported/2.
