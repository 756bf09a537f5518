% Syntactic analysis of reified rules.
%
% Reads    the facts that "chalk reify" prints, and forbidden(Predicate) for each predicate that no rule may derive.
% Derives  unsafevar(Rule,Name), unsaferule(Rule), forbiddenhead(Rule,Predicate) and rejected(Rule).

#include "meta/tree.lp".
#include "meta/binding.lp".
#defined forbidden/1.

% The statement that each scope is a part of.
partof(Rule,Rule) :- hasrule(_,Rule).
partof(Cost,Rule) :- hasrule(_,Rule), elist(Rule,_,Cost).
partof(Scope,Rule) :- outer(Scope,Outer), partof(Outer,Rule).

% A variable is unsafe if nothing in its scope binds it. Those of a query are what it asks for.
unsafevar(Rule,Name) :-
    unbound(Scope,Key), partof(Scope,Rule), inside(Term,Scope), key(Term,Key), var(Term,Name), not asked(Rule,Key).
asked(Rule,Key) :- query(Rule), yields(Atom,Key), about(Rule,Atom).
asked(Rule,Key) :- project(Rule), yields(Atom,Key), about(Rule,Atom).
asked(Rule,Key) :- heuristic(Rule), yields(Atom,Key), about(Rule,Atom).
unsaferule(Rule) :- unsafevar(Rule,_).

% A rule derives the atoms of its head, chosen ones too, and #external can make an atom true.
derivable(Rule,Atom) :- headatom(Rule,Atom).
derivable(Rule,Atom) :- external(Rule), about(Rule,Atom).
forbiddenhead(Rule,Name) :- derivable(Rule,Atom), pred(Atom,Name), forbidden(Name).

% triple(S,P,O) derives the IRI that P names, and unless P is written out, that may be any IRI.
triplehead(Rule,Term) :- derivable(Rule,Atom), pred(Atom,"triple"), arity(Atom,3), alist(Atom,2,Term).
triplehead(Rule,Pool) :- derivable(Rule,Atom), pred(Atom,"triple"), arity(Atom,1), alist(Atom,1,Pool), altlist(Pool).
written(Term) :- cnst(Term,Name), not constn(_,Name).
forbiddenhead(Rule,Name) :- triplehead(Rule,Term), cnst(Term,Name), forbidden(Name), iri(Name).
forbiddenhead(Rule,Name) :- triplehead(Rule,Term), not written(Term), forbidden(Name), iri(Name).

% An IRI comes after every name in our solver, and is a string in angle brackets in clingo.
iri(Name) :- forbidden(Name), Name > "~".
iri(Name) :- forbidden(Name), "<" <= Name, Name < "=".

rejected(Rule) :- unsaferule(Rule).
rejected(Rule) :- forbiddenhead(Rule,_).

#show unsafevar/2.
#show unsaferule/1.
#show forbiddenhead/2.
#show rejected/1.
