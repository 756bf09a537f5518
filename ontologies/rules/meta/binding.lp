% Works out which variables each scope can bind, and when.
%
% Reads    meta/tree.lp.
% Derives  pattern/3, offers/3, source/2, late/1, ready/2, inherits/2 and unbound/2.
%
% Time is counted in ticks. A positive atom binds its variables at the tick of its position, so atoms are joined in the
% order in which they are written. An equation binds one side as soon as the other is known.

% pattern(Scope,Pattern,Tick): matching it against a value binds variables, at this tick or later.
pattern(Scope,Atom,Index) :- listed(Scope,Index,Atom), pos(Atom), not late(Atom).
pattern(Atom,Atom,1) :- projection(Atom).
pattern(Scope,Side,0) :- literal(Scope,Equation), side(Equation,Side), not late(Side).
side(Equation,Side) :- bop(Equation,"="), operand(Equation,Side).
source(Side,Other) :- side(Equation,Side), side(Equation,Other), Side != Other.

% The last resorts: a pool, N = #count{...}, the outputs of an external atom, and the literal before a body's colon.
resort(Scope,Atom) :- literal(Scope,Atom), pos(Atom), pooled(Atom).
resort(Scope,Side) :- literal(Scope,Equation), side(Equation,Side), pooled(Side).
resort(Rule,Term) :- assigns(Aggregate,Term), literal(Rule,Aggregate).
resort(Rule,from(Call,1)) :- literal(Rule,Call), extatom(Call,_), not negated(Call).
resort(Element,Atom) :- target(Element,Atom), consequent(Atom), pos(Atom).
assigns(Aggregate,Term) :- glist(Aggregate,_,Guard), guardop(Guard,"="), guardterm(Guard,Term), not negated(Aggregate).
pooled(Node) :- altlist(Node), inside(_,Node).
pooled(Node) :- pooled(Child), child(Node,Child).
late(Pattern) :- resort(_,Pattern).
pattern(Scope,Pattern,2*Size+2) :- resort(Scope,Pattern), size(Scope,Size).

% Matching reaches into compound terms, and solves for a variable that is negated, shifted or scaled by a constant.
opens(Node,from(Node,1)) :- arity(Node,_).
opens(Pair,Child) :- pair(Pair,_,_), child(Pair,Child).
opens(Pool,Term) :- altlist(Pool,_,Term).
opens(Term,Operand) :- op(Term,"-"), rarg(Term,Operand), not larg(Term,_).
opens(Term,Operand) :- linear(Term,Operand,_).
linear(Term,Operand,Constant) :-
    op(Term,("+";"-";"*")), operand(Term,Operand), operand(Term,Constant), Operand != Constant,
    not inside(_,Constant), not plural(Constant), not zero(Term).
zero(Term) :- op(Term,"*"), operand(Term,Constant), cnst(Constant,"0").
reaches(Term,Term) :- var(Term,_).
reaches(Node,Term) :- opens(Node,Child), reaches(Child,Term).

% A pool binds a name only if each alternative does. The literal before a colon binds nothing for its condition.
yields(Node,Key) :- reaches(Node,Term), key(Term,Key).
withheld(Term) :- altlist(Pool,_,Other), inside(Term,Pool), var(Term,Name), Name != "_", not yields(Other,Name).
withheld(Term) :-
    consequent(Atom), target(Element,Atom), inside(Term,Atom), key(Term,Key),
    literal(Element,Literal), inside(Other,Literal), key(Other,Key).
offers(Pattern,Term,Key) :- pattern(_,Pattern,_), reaches(Pattern,Term), key(Term,Key), not withheld(Term).

% The variables of each scope, and those that it inherits from the scopes around it.
uses(Scope,Key) :- home(Term,Scope), key(Term,Key), not projected(Term).
uses(Atom,blank(Term)) :- projection(Atom), inside(Term,Atom), var(Term,"_").
projected(Term) :- projection(Atom), inside(Term,Atom), var(Term,"_").
inherits(Scope,Key) :- outer(Scope,Outer), uses(Outer,Key).
inherits(Scope,Key) :- outer(Scope,Outer), inherits(Outer,Key).

% What a pattern waits for, numbered.
waits(Side,Key) :- source(Side,Other), inside(Term,Other), key(Term,Key).
waits(from(Call,1),Key) :- extinput(Call,_,Input), inside(Term,Input), key(Term,Key).
waits(Pattern,Key) :-
    assigns(Aggregate,Pattern), elist(Aggregate,_,Element), inside(Term,Element), key(Term,Key), inherits(Element,Key).
awaited(Pattern,Number,Key) :- waits(Pattern,Key), Number = #count{ Other : waits(Pattern,Other), Other <= Key }.

% The clock runs until all that can be bound is.
size(Scope,Size) :- scope(Scope), inside(_,Scope), Size = #count{ Index : listed(Scope,Index,_) }.
tick(Scope,0..3*Size+3) :- size(Scope,Size).
bound(Scope,Key,0) :- inherits(Scope,Key).
bound(Scope,Key,Tick+1) :- bound(Scope,Key,Tick), tick(Scope,Tick).
bound(Scope,Key,Tick+1) :- ready(Pattern,Tick), pattern(Scope,Pattern,_), offers(Pattern,_,Key).
has(Pattern,0,Tick) :- pattern(Scope,Pattern,Start), tick(Scope,Tick), Tick >= Start.
has(Pattern,Number+1,Tick) :-
    has(Pattern,Number,Tick), awaited(Pattern,Number+1,Key), pattern(Scope,Pattern,_), bound(Scope,Key,Tick).
ready(Pattern,Tick) :- has(Pattern,Number,Tick), not awaited(Pattern,Number+1,_).

unbound(Scope,Key) :- uses(Scope,Key), not bound(Scope,Key,_).
