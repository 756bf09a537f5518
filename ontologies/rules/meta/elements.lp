% Evaluates what the instances of elements hold: their literals, and the tuples that they give to aggregates.
%
% Reads    meta/tree.lp, meta/terms.lp, instance/3 and ground/3.
% Derives  ground/3, function/2, operation/2, tuple/3, ignored/2 and weighs(Aggregate,Env,Weight,Tuple,Element,Inner).

% The values of an atom before a colon.
wanted(Atom,Env) :- loose(Atom), pred(Atom,_), not projection(Atom), target(Element,Atom), instance(Element,_,Env).
need(Atom,Env) :- wanted(Atom,Env).
ground(Atom,Env,Value) :- wanted(Atom,Env), value(Atom,Env,Value).

% Braces count. Whatever counts or adds is a sum.
function(Set,"#count") :- card(Set).
function(Aggregate,Function) :- aggregate(Aggregate,Function).
operation(("#count";"#sum";"#sum+"),sum).
operation("#min",min).
operation("#max",max).

% The tuple of each instance of an element. Braces count literals.
tuple(Element,Env,Tuple) :- element(Element), ground(from(Element,1),Env,Tuple).
tuple(Element,Env,(Sign,Value)) :-
    card(Set), elist(Set,_,Element), target(Element,Atom), sign(Atom,Sign), ground(Atom,Env,Value).
sign(Atom,0) :- pos(Atom).
sign(Atom,1) :- neg(Atom).
sign(Atom,2) :- negneg(Atom).

% Counting is a sum of ones.
offered(Aggregate,Function,Env,Tuple,Element,Inner) :-
    function(Aggregate,Function), elist(Aggregate,_,Element), instance(Element,Env,Inner), tuple(Element,Inner,Tuple).
weighs(Aggregate,Env,1,Tuple,Element,Inner) :- offered(Aggregate,"#count",Env,Tuple,Element,Inner).
weighs(Aggregate,Env,Weight,(Weight,Rest),Element,Inner) :-
    offered(Aggregate,("#sum";"#min";"#max"),Env,(Weight,Rest),Element,Inner).
weighs(Aggregate,Env,Weight,(Weight,Rest),Element,Inner) :-
    offered(Aggregate,"#sum+",Env,(Weight,Rest),Element,Inner), Weight > 0.

% A tuple without a weight, or with one that cannot be added, chooses nothing. Numbers lie between #inf and ().
ignored(Element,Inner) :- offered(_,Function,_,(),Element,Inner), Function != "#count".
ignored(Element,Inner) :- offered(_,("#sum";"#sum+"),_,(#inf,_),Element,Inner).
ignored(Element,Inner) :- offered(_,("#sum";"#sum+"),_,(Weight,_),Element,Inner), Weight >= ().
