% Shows the metaevaluator's terms as the program wrote them: edge(1,2), not term(2,"edge",(1,(2,()))).
%
% Reads    shown/1, possible/1 and ground/3, and a rule for each name, which "chalk solve --meta" adds:
%          native(term(1,"p",(Code,())), p(Term)) :- printed(term(1,"p",(Code,()))), native(Code,Term).
% Derives  native(Code,Term).

% All that may be shown, and its parts.
printed(Code) :- possible(Code).
printed(Code) :- showterm(_,Term), ground(Term,_,Code).
printed(term(Arity,Name,Codes)) :- printed(-term(Arity,Name,Codes)).
printedlist(Codes) :- printed(term(_,_,Codes)).
printedlist(Codes) :- printedlist((_,Codes)).
printed(Code) :- printedlist((Code,_)).

% Only compound terms are written in another way.
compound(term(Arity,Name,Codes);-term(Arity,Name,Codes)) :- printed(term(Arity,Name,Codes)).
native(Code,Code) :- printed(Code), not compound(Code).
native(-Code,-Term) :- compound(Code), printed(-Code), native(Code,Term), Code < -Code.

#show.
#show Term : shown(Code), native(Code,Term).
