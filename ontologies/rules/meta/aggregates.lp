% Says which guards an aggregate meets, by handing its tuples to an aggregate of the same kind.
%
% Reads    meta/tree.lp, meta/elements.lp, and ground/3, applies/2 and true/2 of the metaevaluator.
% Derives  meets(Guard,Env).

% In a head, an element counts only if its literal is true as well. As for conditions, that is an equivalence.
counts(Element,Env) :- applies(Element,Env), tuple(Element,Env,_); true(Literal,Env) : target(Element,Literal).
applies(Element,Env) :- counts(Element,Env).

% One rule for each operation and relation.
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
