% A metagrounder: finds the ground instances of reified rules. It has one answer set, which grounding alone gives.
%
% Reads    the facts that "chalk reify" prints.
% Derives  instance(Scope,Outer,Env)  Env is an instance of a rule (then Outer is none), or of an element within Outer.
%          ground(Node,Env,Value)     What an atom, a bound or a tuple is in that instance.
%          possible(Atom)             Some instance can derive the atom.
%          behind(Rule,Env,Fact)      The instance rests on the fact with this id. The fact "untraced." saves that work.
%          unsupported(Node,What)     The program has something that is not covered, so the result does not count.
%
% A scope is joined one step at a time, and only environments that have passed every step so far go on. So the work is
% that of an ordinary grounder, times a constant.

#include "meta/tree.lp".
#include "meta/terms.lp".
#include "meta/elements.lp".
#include "meta/binding.lp".
#include "meta/plan.lp".
#include "meta/coverage.lp".
#defined untraced/0.
#defined metaevaluated/0.

metagrounded.

% A statement starts with nothing bound, and an element with each instance of the scope around it.
at(Rule,0,none,none) :- effective(Rule).
at(Scope,0,Env,Env) :- outer(Scope,Outer), instance(Outer,_,Env).
do(Action,Env) :- at(Scope,Number,_,Env), step(Scope,Number,Action).
at(Scope,Number+1,Outer,Next) :- at(Scope,Number,Outer,Env), step(Scope,Number,Action), done(Action,Env,Next).
instance(Scope,Outer,Env) :- at(Scope,Count,Outer,Env), steps(Scope,Count).

% Testing a comparison.
need(Literal,Env) :- do(test(Literal),Env).
done(test(Literal),Env,Env) :- do(test(Literal),Env), passes(Literal,Env).

% Fixing a node's value. A positive condition must be an atom that can be derived, and a negative one no fact.
need(Node,Env) :- do(fix(Node),Env).
done(fix(Node),Env,bind(Env,Node,Value)) :-
    do(fix(Node),Env), value(Node,Env,Value), not filter(Node), not fails(Node,Value).
done(fix(Node),Env,bind(Env,Node,Atom)) :- do(fix(Node),Env), value(Node,Env,Atom), filter(Node), possible(Atom).
env(Env) :- instance(_,_,Env).
ground(Node,Env,Value) :- instance(Scope,_,Env), fixed(Node,Scope), binding(Env,Node,Value).
possible(Value) :- headatom(_,Atom), ground(Atom,_,Value).

% The facts over plain constants are known beforehand, so "not last(Step)" can end a recursion.
fails(Literal,term(Arity,Name,Values)) :-
    denied(Literal,Name), pred(Atom,Name), head(Fact,Atom), assert(Fact), arity(Atom,Arity),
    stated(from(Atom,1),Values).
denied(Literal,Name) :- literal(_,Literal), neg(Literal), pred(Literal,Name).
stated(from(Atom,Arity+1),()) :- denied(_,Name), pred(Atom,Name), arity(Atom,Arity).
stated(Pair,(First,Others)) :- stated(Rest,Others), pair(Pair,Term,Rest), plain(Term,First).
plain(Term,Value) :- value(Term,Value), not defined(Term).
plain(Term,Value) :- cnst(Term,Name), meaning(Name,Body), plain(Body,Value).

% Matching a pattern: it is tried on some values. For one side of an equation, those are the values of the other.
done(match(Pattern),Env,Next) :- do(match(Pattern),Env), fits(Pattern,Env,_,Next).
need(Other,Env) :- do(match(Side),Env), source(Side,Other).
try(Side,Env,Value) :- do(match(Side),Env), source(Side,Other), value(Other,Env,Value).

% An atom is tried on the possible atoms that are filed under the values of its known arguments.
need(Term,Env) :- do(match(Atom),Env), given(Atom,_,Term).
sought(Atom,1,Env,()) :- do(match(Atom),Env), pred(Atom,_).
sought(Atom,Index+1,Env,(Known,Value)) :- sought(Atom,Index,Env,Known), given(Atom,Index,Term), value(Term,Env,Value).
sought(Atom,Index+1,Env,Known) :- sought(Atom,Index,Env,Known), open(Atom,Index).
filed(Atom,1,(),Values,term(Arity,Name,Values)) :- matched(Atom,Name,Arity), possible(term(Arity,Name,Values)).
filed(Atom,Index+1,(Known,Value),Rest,Whole) :- filed(Atom,Index,Known,(Value,Rest),Whole), given(Atom,Index,_).
filed(Atom,Index+1,Known,Rest,Whole) :- filed(Atom,Index,Known,(_,Rest),Whole), open(Atom,Index).
try(Atom,Env,Whole) :- sought(Atom,End,Env,Known), filed(Atom,End,Known,(),Whole).

% N = #sum{...} tries the value of every subset of the tuples. The metaevaluator finds the one that is right.
assigning(Set,Operation,Term,Env) :-
    do(match(Term),Env), assigns(Set,Term), function(Set,Function), operation(Function,Operation).
at(Element,0,Env,Env) :- assigning(Set,_,_,Env), elist(Set,_,Element).
subtotal(Set,Env,#inf,0) :- assigning(Set,sum,_,Env).
subtotal(Set,Env,Tuple,Sum+Weight) :- subtotal(Set,Env,Last,Sum), weighs(Set,Env,Weight,Tuple,_,_), Last < Tuple.
try(Term,Env,Sum) :- assigning(Set,sum,Term,Env), subtotal(Set,Env,_,Sum).
try(Term,Env,Weight) :- assigning(Set,(min;max),Term,Env), weighs(Set,Env,Weight,_,_,_).
try(Term,Env,#sup) :- assigning(_,min,Term,Env).
try(Term,Env,#inf) :- assigning(_,max,Term,Env).

% A match only picks out the values of new variables. The step that fixes or tests the literal checks all the rest.
fresh(Node) :- binder(Term), inside(Term,Node).
fits(Node,Env,Value,Env) :- try(Node,Env,Value), not fresh(Node).
fits(Term,Env,Value,bind(Env,Key,Value)) :- try(Term,Env,Value), binder(Term), key(Term,Key).

% A list is matched from left to right.
try(Term,Env,First) :- try(Pair,Env,(First,_)), pair(Pair,Term,_), fresh(Pair).
begun(Pair,Env,(First,Others),Next) :-
    try(Pair,Env,(First,Others)), pair(Pair,Term,_), fresh(Pair), fits(Term,Env,First,Next).
try(Rest,Next,Others) :- begun(Pair,_,(_,Others),Next), pair(Pair,_,Rest).
fits(Pair,Env,(First,Others),Last) :-
    begun(Pair,Env,(First,Others),Next), pair(Pair,_,Rest), fits(Rest,Next,Others,Last).

% Any other node hands the match on to one part, with the value that the part must have. Numbers come before ().
hands(Node,Env,term(Arity,Name,Values),from(Node,1),Values) :-
    try(Node,Env,term(Arity,Name,Values)), fresh(Node), name(Node,Name), arity(Node,Arity).
hands(Term,Env,Value,Operand,-Value) :- try(Term,Env,Value), fresh(Term), unary(Term,"-",Operand).
hands(Term,Env,Value,Operand,Value-Known) :- solves(Term,"+",Env,Value,Operand,Known).
hands(Term,Env,Value,Operand,Value+Known) :- solves(Term,"-",Env,Value,Operand,Known), larg(Term,Operand).
hands(Term,Env,Value,Operand,Known-Value) :- solves(Term,"-",Env,Value,Operand,Known), rarg(Term,Operand).
hands(Term,Env,Value,Operand,Value/Known) :- solves(Term,"*",Env,Value,Operand,Known).
need(Constant,none) :- linear(Term,_,Constant), fresh(Term).
solves(Term,Symbol,Env,Value,Operand,Known) :-
    try(Term,Env,Value), fresh(Term), op(Term,Symbol), linear(Term,Operand,Constant), value(Constant,none,Known),
    Value > #inf, Value < ().
try(Part,Env,Needed) :- hands(_,Env,_,Part,Needed).
fits(Node,Env,Value,Next) :- hands(Node,Env,Value,Part,Needed), fits(Part,Env,Needed,Next).

% The facts behind an instance are those behind its positive conditions, its elements' included.
rests(Value,Fact) :- assert(Fact), head(Fact,Atom), ground(Atom,_,Value), not untraced.
rests(Value,Fact) :- behind(Rule,Env,Fact), headatom(Rule,Atom), under(Rule,Env,Inner), ground(Atom,Inner,Value).
under(Rule,Env,Env) :- instance(Rule,none,Env), statement(Rule), not untraced.
under(Rule,Env,Inner) :- under(Rule,Env,Env), outer(Scope,Rule), instance(Scope,Env,Inner).
behind(Rule,Env,Fact) :-
    under(Rule,Env,Inner), ruleatom(Rule,Atom), pos(Atom), literal(_,Atom), ground(Atom,Inner,Value), rests(Value,Fact).

% By itself, it shows the rules' instances.
#show instance(Rule,Env) : instance(Rule,_,Env), statement(Rule), not metaevaluated.
#show behind(Rule,Env,Fact) : behind(Rule,Env,Fact), not metaevaluated.
#show unsupported/2.
