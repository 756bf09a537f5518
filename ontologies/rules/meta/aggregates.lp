% Says which guards an aggregate meets, by handing its tuples to an aggregate of the same kind.
%
% Reads    meta/tree.lp, and instance/3, ground/3, applies/2, true/2 and wrapped/2 of the metaevaluator.
% Derives  function(Aggregate,Function) and meets(Guard,Env).

function(Set,"#count") :- card(Set).
function(Aggregate,Function) :- aggregate(Aggregate,Function).

% The tuple of each instance of an element. Braces count literals.
tuple(Element,Env,Tuple) :- element(Element), ground(from(Element,1),Env,Tuple).
tuple(Element,Env,(Sign,Value)) :- card(Set), elist(Set,_,Element), target(Element,Atom), sign(Atom,Sign), ground(Atom,Env,Value).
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

% In a head, an element counts only if its literal is true as well. As for conditions, that is an equivalence.
counts(Element,Env) :- applies(Element,Env), tuple(Element,Env,_); true(Literal,Env) : target(Element,Literal).
applies(Element,Env) :- counts(Element,Env).

% One rule for each operation and relation.
operation(("#count";"#sum";"#sum+"),sum).
operation("#min",min).
operation("#max",max).
guard(Guard,Operation,Relation,Set,Env,Bound) :-
    function(Set,Function), operation(Function,Operation), glist(Set,_,Guard), guardop(Guard,Relation),
    guardterm(Guard,Term), ground(Term,Env,Bound).
meets(Guard,Env) :- guard(Guard,sum,"=",Set,Env,Bound),
    #sum{ Weight,Tuple : weighs(Set,Env,Weight,Tuple,Element,Inner), counts(Element,Inner) } = Bound.
meets(Guard,Env) :- guard(Guard,sum,"!=",Set,Env,Bound),
    #sum{ Weight,Tuple : weighs(Set,Env,Weight,Tuple,Element,Inner), counts(Element,Inner) } != Bound.
meets(Guard,Env) :- guard(Guard,sum,"<",Set,Env,Bound),
    #sum{ Weight,Tuple : weighs(Set,Env,Weight,Tuple,Element,Inner), counts(Element,Inner) } < Bound.
meets(Guard,Env) :- guard(Guard,sum,"<=",Set,Env,Bound),
    #sum{ Weight,Tuple : weighs(Set,Env,Weight,Tuple,Element,Inner), counts(Element,Inner) } <= Bound.
meets(Guard,Env) :- guard(Guard,sum,">",Set,Env,Bound),
    #sum{ Weight,Tuple : weighs(Set,Env,Weight,Tuple,Element,Inner), counts(Element,Inner) } > Bound.
meets(Guard,Env) :- guard(Guard,sum,">=",Set,Env,Bound),
    #sum{ Weight,Tuple : weighs(Set,Env,Weight,Tuple,Element,Inner), counts(Element,Inner) } >= Bound.
meets(Guard,Env) :- guard(Guard,min,"=",Set,Env,Bound),
    #min{ Weight,Tuple : weighs(Set,Env,Weight,Tuple,Element,Inner), counts(Element,Inner) } = Bound.
meets(Guard,Env) :- guard(Guard,min,"!=",Set,Env,Bound),
    #min{ Weight,Tuple : weighs(Set,Env,Weight,Tuple,Element,Inner), counts(Element,Inner) } != Bound.
meets(Guard,Env) :- guard(Guard,min,"<",Set,Env,Bound),
    #min{ Weight,Tuple : weighs(Set,Env,Weight,Tuple,Element,Inner), counts(Element,Inner) } < Bound.
meets(Guard,Env) :- guard(Guard,min,"<=",Set,Env,Bound),
    #min{ Weight,Tuple : weighs(Set,Env,Weight,Tuple,Element,Inner), counts(Element,Inner) } <= Bound.
meets(Guard,Env) :- guard(Guard,min,">",Set,Env,Bound),
    #min{ Weight,Tuple : weighs(Set,Env,Weight,Tuple,Element,Inner), counts(Element,Inner) } > Bound.
meets(Guard,Env) :- guard(Guard,min,">=",Set,Env,Bound),
    #min{ Weight,Tuple : weighs(Set,Env,Weight,Tuple,Element,Inner), counts(Element,Inner) } >= Bound.
meets(Guard,Env) :- guard(Guard,max,"=",Set,Env,Bound),
    #max{ Weight,Tuple : weighs(Set,Env,Weight,Tuple,Element,Inner), counts(Element,Inner) } = Bound.
meets(Guard,Env) :- guard(Guard,max,"!=",Set,Env,Bound),
    #max{ Weight,Tuple : weighs(Set,Env,Weight,Tuple,Element,Inner), counts(Element,Inner) } != Bound.
meets(Guard,Env) :- guard(Guard,max,"<",Set,Env,Bound),
    #max{ Weight,Tuple : weighs(Set,Env,Weight,Tuple,Element,Inner), counts(Element,Inner) } < Bound.
meets(Guard,Env) :- guard(Guard,max,"<=",Set,Env,Bound),
    #max{ Weight,Tuple : weighs(Set,Env,Weight,Tuple,Element,Inner), counts(Element,Inner) } <= Bound.
meets(Guard,Env) :- guard(Guard,max,">",Set,Env,Bound),
    #max{ Weight,Tuple : weighs(Set,Env,Weight,Tuple,Element,Inner), counts(Element,Inner) } > Bound.
meets(Guard,Env) :- guard(Guard,max,">=",Set,Env,Bound),
    #max{ Weight,Tuple : weighs(Set,Env,Weight,Tuple,Element,Inner), counts(Element,Inner) } >= Bound.
