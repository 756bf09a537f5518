% Views of a reified program, which the metaprograms share.
%
% Reads    the facts that "chalk reify" prints.
% Derives  child/2, inside/2, scope/1, outer/2, home/2, literal/2, target/2, key/2, pair/3 and some tags.

% A program seldom has every kind of node.
#defined rule/1. #defined assert/1. #defined constraint/1. #defined weak/1. #defined showterm/2. #defined hasrule/2.
#defined head/2. #defined bodylist/3. #defined pred/2. #defined alist/3. #defined arity/2. #defined pos/1.
#defined neg/1. #defined negneg/1. #defined bop/2. #defined larg/2. #defined rarg/2. #defined truth/2.
#defined composite/1. #defined compositenum/2. #defined tlist/3. #defined qual/2. #defined disjunction/1.
#defined card/1. #defined weigh/1. #defined aggregate/2. #defined element/1. #defined elist/3. #defined chosen/2.
#defined clist/3. #defined glist/3. #defined guardop/2. #defined guardterm/2. #defined var/2. #defined cnst/2.
#defined value/2. #defined func/2. #defined op/2. #defined altlist/1. #defined altlist/3. #defined arglist/1.
#defined weight/2. #defined level/2. #defined modifier/2. #defined about/2. #defined maximize/1. #defined external/1.
#defined project/1. #defined heuristic/1. #defined acyclic/1. #defined query/1. #defined extatom/2.
#defined extinput/3. #defined constn/2. #defined constval/2. #defined override/1. #defined declaration/2.
#defined signame/2. #defined sigarity/2. #defined shownothing/1. #defined contrary/2. #defined headatom/2.
#defined ruleatom/2.

% Arguments form a chain of pairs, which ends in from(Node, Arity+1).
pair(from(Node,Index), Term, from(Node,Index+1)) :- alist(Node,Index,Term).

% The literal before a condition's colon, and the literals of a body or a condition, by position.
target(Element,Literal) :- tlist(Element,1,Item), qual(Item,Literal).
target(Element,Literal) :- chosen(Element,Literal).
listed(Rule,Index,Literal) :- bodylist(Rule,Index,Literal).
listed(Element,Index,Literal) :- clist(Element,Index,Literal).
listed(Element,Index-1,Literal) :- tlist(Element,Index,Item), qual(Item,Literal), Index > 1.

% In a body, 1 { p(X) } counts what holds, so p(X) is one more condition.
listed(Element,Index,Literal) :-
    bodylist(_,_,Set), card(Set), elist(Set,_,Element), target(Element,Literal), compositenum(Element,Index).
literal(Scope,Literal) :- listed(Scope,_,Literal).

% The literals that grounding decides.
test(Literal) :- bop(Literal,_).
test(Literal) :- truth(Literal,_).

% The terms that a node holds outside any list of arguments.
operand(Node,Term) :- larg(Node,Term).
operand(Node,Term) :- rarg(Node,Term).
operand(Node,Term) :- altlist(Node,_,Term).
operand(Node,Term) :- weight(Node,Term).
operand(Node,Term) :- level(Node,Term).
operand(Node,Term) :- modifier(Node,Term).
operand(Node,Term) :- showterm(Node,Term).
operand(Node,Term) :- extinput(Node,_,Term).
operand(Node,Term) :- glist(Node,_,Guard), guardterm(Guard,Term).

% Every edge of the tree.
child(Node,Child) :- operand(Node,Child).
child(Node,Child) :- head(Node,Child).
child(Node,Child) :- about(Node,Child).
child(Node,Child) :- literal(Node,Child).
child(Node,Child) :- target(Node,Child).
child(Node,Child) :- elist(Node,_,Child), not weak(Child).
child(Node,from(Node,1)) :- arity(Node,_).
child(Pair,Term) :- pair(Pair,Term,_).
child(Pair,Rest) :- pair(Pair,_,Rest).

% A variable's key is its name, but every _ has a key of its own.
key(Term,Name) :- var(Term,Name), Name != "_".
key(Term,blank(Term)) :- var(Term,"_").

% The variables inside each node, and the nodes that may have several values.
inside(Term,Term) :- var(Term,_).
inside(Term,Node) :- inside(Term,Child), child(Node,Child).
plural(Term) :- op(Term,"..").
plural(Term) :- altlist(Term).
plural(Node) :- plural(Child), child(Node,Child).

% "not p(_)" looks for any instance of its atom.
negated(Literal) :- neg(Literal).
negated(Literal) :- negneg(Literal).
projection(Atom) :- pred(Atom,_), negated(Atom), inside(Term,Atom), var(Term,"_").

% A scope has instances of its own: a statement, an element, or a projection.
statement(Rule) :- hasrule(_,Rule).
statement(Rule) :- weak(Rule).
local(Element) :- composite(Element).
local(Element) :- element(Element).
local(Atom) :- projection(Atom).
scope(Scope) :- statement(Scope).
scope(Scope) :- local(Scope).

% A node's home is the scope that binds its variables. That of a disjunct without a condition is the rule.
bare(Element) :- disjunction(Head), elist(Head,_,Element), compositenum(Element,1).
encloses(Scope) :- scope(Scope), not bare(Scope), not projection(Scope).
home(Node,Scope) :- child(Scope,Node), encloses(Scope).
home(Node,Scope) :- child(Parent,Node), home(Parent,Scope), not encloses(Parent).
outer(Scope,Outer) :- local(Scope), home(Scope,Outer).

% In a body or a disjunction, the literal before a colon stands for all its values at once, even if it has none.
consequent(Literal) :- bodylist(_,_,Element), target(Element,Literal).
loose(Literal) :- consequent(Literal).
loose(Literal) :- disjunction(Head), elist(Head,_,Element), target(Element,Literal), not bare(Element).

% The atoms, terms and tuples that have one value in each instance of a scope.
fixed(Atom,Scope) :- pred(Atom,_), home(Atom,Scope), not projection(Atom), not loose(Atom).
fixed(Atom,Atom) :- projection(Atom).
fixed(Term,Scope) :- projection(Atom), home(Atom,Scope), alist(Atom,_,Term), not anonymous(Term).
fixed(Term,Rule) :- statement(Rule), operand(Rule,Term).
fixed(Term,Rule) :- guardterm(_,Term), home(Term,Rule).
fixed(from(Scope,1),Scope) :- encloses(Scope), arity(Scope,_).
anonymous(Node) :- inside(Term,Node), var(Term,"_").

% The statements that bear on the answer sets, and the scopes in them.
effective(Rule) :- head(Rule,_).
effective(Rule) :- constraint(Rule).
effective(Rule) :- weak(Rule).
effective(Rule) :- showterm(Rule,_).
live(Scope) :- effective(Scope).
live(Scope) :- outer(Scope,Outer), live(Outer).
