% Puts the work of grounding each scope in order.
%
% Reads    meta/tree.lp and meta/binding.lp.
% Derives  step(Scope,Number,Action), steps(Scope,Count), binder/1, matched/3, given/3, open/2 and unsupported/2.
%
% An action is match(Pattern), which binds variables, fix(Node), which gives a node one value, or test(Literal).

% Of all the occurrences that could bind a variable, the first to be ready does.
start(Pattern,Tick) :- ready(Pattern,Tick), not ready(Pattern,Tick-1).
bid(Scope,Key,(Tick,Pattern,Term)) :-
    pattern(Scope,Pattern,_), start(Pattern,Tick), offers(Pattern,Term,Key), not inherits(Scope,Key).
outbid(Scope,Key,Bid) :- bid(Scope,Key,Bid), bid(Scope,Key,Other), Other < Bid.
binds(Scope,Key,Tick,Pattern,Term) :- bid(Scope,Key,(Tick,Pattern,Term)), not outbid(Scope,Key,(Tick,Pattern,Term)).
binder(Term) :- binds(_,_,_,_,Term).

% Every other action comes right after the match that binds its last variable, tests first.
action(Scope,(Tick,Pattern,0),match(Pattern)) :- binds(Scope,_,Tick,Pattern,_).
action(Scope,(Tick,Pattern,1),test(Literal)) :-
    literal(Scope,Literal), test(Literal), known(Scope,Literal,(Tick,Pattern)).
action(Scope,(Tick,Pattern,1),fix(Node)) :- fixed(Node,Scope), filter(Node), known(Scope,Node,(Tick,Pattern)).
action(Scope,(#sup,0,0),fix(Node)) :- fixed(Node,Scope), not filter(Node).
filter(Atom) :- literal(_,Atom), pos(Atom).
filter(Atom) :- projection(Atom).
after(Scope,Node,(Tick,Pattern)) :-
    timed(Scope,Node), inside(Term,Node), key(Term,Key), binds(Scope,Key,Tick,Pattern,_).
known(Scope,Node,Time) :- timed(Scope,Node), Time = #max{ Match : after(Scope,Node,Match); (-1,0) }.
timed(Scope,Literal) :- literal(Scope,Literal), test(Literal).
timed(Scope,Atom) :- fixed(Atom,Scope), filter(Atom).
timed(Scope,Term) :- binds(Scope,_,_,Atom,_), pred(Atom,_), alist(Atom,_,Term).

% The actions, numbered.
step(Scope,Number,Action) :-
    action(Scope,Time,Action), Number = #count{ Other : action(Scope,Earlier,Other), (Earlier,Other) < (Time,Action) }.
steps(Scope,Count) :- scope(Scope), Count = #count{ Action : action(Scope,_,Action) }.

% The arguments of a matched atom that are known by then, and those that are not.
matched(Atom,Name,Arity) :- binds(_,_,_,Atom,_), pred(Atom,Name), arity(Atom,Arity).
given(Atom,Index,Term) :-
    binds(Scope,_,Tick,Atom,_), pred(Atom,_), alist(Atom,Index,Term), known(Scope,Term,Time), Time < (Tick,Atom).
open(Atom,Index) :- matched(Atom,_,_), alist(Atom,Index,_), not given(Atom,Index,_).

% What the metagrounder cannot do.
unsupported(Term,"an unsafe variable") :- unbound(Scope,Key), live(Scope), inside(Term,Scope), key(Term,Key).
unsupported(Term,"a variable that only a pool binds") :- binds(Scope,_,_,Pattern,Term), live(Scope), pooled(Pattern).
unsupported(Term,"a variable that only the literal before a colon binds") :-
    binds(Scope,_,_,Pattern,Term), live(Scope), consequent(Pattern).
