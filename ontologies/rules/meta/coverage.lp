% Names what the metaprograms do not cover.
%
% Reads    meta/tree.lp.
% Derives  unsupported(Node,What).

% Statements, literals and terms.
unsupported(Rule,"#edge") :- acyclic(Rule).
unsupported(Rule,"a query") :- query(Rule).
unsupported(Rule,"#external with a value other than false") :-
    external(Rule), modifier(Rule,Term), not cnst(Term,"false").
unsupported(Call,"an external atom") :- extatom(Call,_).
unsupported(Term,"#div") :- op(Term,"#div").
unsupported(Term,"a constant that clingo cannot read") :- cnst(Term,_), not value(Term,_).

% Places where several values, or a literal that is no plain atom, have a meaning of their own.
unsupported(Atom,"an interval or a pool beside _ under not") :- projection(Atom), plural(Atom).
unsupported(Literal,"an interval or a pool in a disjunct that has a condition") :-
    loose(Literal), not consequent(Literal), plural(Literal).
unsupported(Literal,"counting a comparison, a truth value or _ under not") :-
    card(Set), elist(Set,_,Element), target(Element,Literal), not fixed(Literal,Element).

% Where there are IRIs, these two names mean more than they do in clingo. An IRI is its own text, and follows all names.
iris :- cnst(Term,Iri), value(Term,Iri).
iris :- pred(_,Name), Name > "~".
iris :- contrary(_,Name), Name > "~".
unsupported(Atom,"triple/3 in a program with IRIs") :- iris, pred(Atom,"triple").
unsupported(Rule,"triple/3 in a program with IRIs") :- iris, signame(Rule,"triple").
unsupported(Term,"a literal that may be an xsd:dateTime") :- iris, func(Term,"lit"), not untimed(Term).
untimed(Term) :- alist(Term,2,Type), cnst(Type,Iri), value(Type,Iri), Iri != "xsd:dateTime".
