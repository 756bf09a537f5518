% Evaluates terms, atoms and comparisons under an environment, on request.
%
% Reads    meta/tree.lp, and the requests need(Node,Env).
% Derives  value(Node,Env,Value), passes(Literal,Env) and binding(Env,Key,Value).
%
% An environment is none, or bind(Env,Key,Value). Plain ASP cannot make f(1,2) from the string "f", so a compound term
% or an atom is term(2,"f",(1,(2,()))). Such terms are ordered as the real ones are. Other values are themselves.

% Looking a key up.
env(Env) :- need(_,Env).
env(Env) :- env(bind(Env,_,_)).
binding(bind(Env,Key,Value),Key,Value) :- env(bind(Env,Key,Value)).
binding(bind(Env,Last,Other),Key,Value) :- env(bind(Env,Last,Other)), binding(Env,Key,Value).

% A request goes down to the leaves.
need(Child,Env) :- need(Node,Env), child(Node,Child).
value(Term,Env,Value) :- need(Term,Env), key(Term,Key), binding(Env,Key,Value).
value(Term,Env,Value) :- need(Term,Env), value(Term,Value), not defined(Term).

% A name that #const defines has the value of the definition; one marked as an override wins.
overridden(Name) :- constn(Definition,Name), override(Definition).
meaning(Name,Body) :- constn(Definition,Name), constval(Definition,Body), override(Definition).
meaning(Name,Body) :- constn(Definition,Name), constval(Definition,Body), not overridden(Name).
defined(Term) :- cnst(Term,Name), meaning(Name,_).
need(Body,none) :- meaning(_,Body).
value(Term,Env,Value) :- need(Term,Env), cnst(Term,Name), meaning(Name,Body), value(Body,none,Value).

% Lists of arguments.
value(from(Node,Index),Env,()) :- need(from(Node,Index),Env), arity(Node,Index-1).
value(Pair,Env,(First,Others)) :- pair(Pair,Term,Rest), value(Term,Env,First), value(Rest,Env,Others).

% Atoms and compound terms. In p(1,2;3,4) each alternative is a whole list.
name(Node,Name) :- pred(Node,Name).
name(Node,Name) :- func(Node,Name).
arguments(Node,Node) :- name(Node,_).
arguments(Node,List) :- alist(Node,1,Pool), altlist(Pool,_,List), arglist(List).
value(Node,Env,term(Arity,Name,Values)) :-
    value(from(List,1),Env,Values), arguments(Node,List), name(Node,Name), arity(List,Arity).

% Pools and intervals have several values.
value(Pool,Env,Value) :- altlist(Pool,_,Term), value(Term,Env,Value).
value(Term,Env,Left..Right) :- sides(Term,"..",Env,Left,Right).

% Arithmetic. An undefined operation has no value.
symbol(Node,Symbol) :- op(Node,Symbol).
symbol(Node,Symbol) :- bop(Node,Symbol).
sides(Node,Symbol,Env,Left,Right) :-
    symbol(Node,Symbol), larg(Node,First), rarg(Node,Second), value(First,Env,Left), value(Second,Env,Right).
value(Term,Env,Left+Right) :- sides(Term,"+",Env,Left,Right).
value(Term,Env,Left-Right) :- sides(Term,"-",Env,Left,Right).
value(Term,Env,Left*Right) :- sides(Term,"*",Env,Left,Right).
value(Term,Env,Left/Right) :- sides(Term,"/",Env,Left,Right).
value(Term,Env,Left\Right) :- sides(Term,"\\",Env,Left,Right).
value(Term,Env,Left**Right) :- sides(Term,"**",Env,Left,Right).
value(Term,Env,Left&Right) :- sides(Term,"&",Env,Left,Right).
value(Term,Env,Left?Right) :- sides(Term,"?",Env,Left,Right).
value(Term,Env,Left^Right) :- sides(Term,"^",Env,Left,Right).
unary(Term,Symbol,Operand) :- op(Term,Symbol), rarg(Term,Operand), not larg(Term,_).
value(Term,Env,-Value) :- unary(Term,"-",Operand), value(Operand,Env,Value).
value(Term,Env,~Value) :- unary(Term,"~",Operand), value(Operand,Env,Value).
value(Term,Env,|Value|) :- unary(Term,"|",Operand), value(Operand,Env,Value).

% Comparisons, and #true.
passes(Literal,Env) :- sides(Literal,"=",Env,Value,Value).
passes(Literal,Env) :- sides(Literal,"!=",Env,Left,Right), Left != Right.
passes(Literal,Env) :- sides(Literal,"<",Env,Left,Right), Left < Right.
passes(Literal,Env) :- sides(Literal,"<=",Env,Left,Right), Left <= Right.
passes(Literal,Env) :- sides(Literal,">",Env,Left,Right), Left > Right.
passes(Literal,Env) :- sides(Literal,">=",Env,Left,Right), Left >= Right.
passes(Literal,Env) :- need(Literal,Env), truth(Literal,"#true").
