% Every kind of node and every part, for the tests of reification. It need not be solvable.
#prefix ex: <http://example.org/>.
#const size = 3.
#const depth = f(2). [override]
fact(1, -2, 2.5, name, "text", "say \"hi\"\n\\", "rdf\:type", "ex:lamp", #inf, #sup, (), (1,), (1,2), f(g(x)), -f(x)).
pooled(1,2;3;). term((1;2), f(1;2,3), 1..size).
sums(1+2-3*4/5\6**7, 1&2?3^4, -X, ~X, |X|, #div(X,2)) :- number(X).
"ex:warm"(Room, true) :- "ex:temp"(Room, T), T > 21, not -"ex:open"(Room, _), not not lit(Room), #true.
a | not b | p(X) : q(X), X != 1 :- c.
1 { p(X) : q(X); r } 2 :- d : e, not f; not 1 < { g; not h : i }.
#sum { W,X : p(X) : q(X,W); 1 : r } <= 5.
:- not not 1 <= #count { X : p(X); : q } != 3, N = #max { X : p(X) }, #false.
near(X) :- &distance[here, p](X, 1)<monotonic p, finitedomain 1>, not &rain[]().
:~ p(X). [X@2, X, x]
#minimize { X,x : p(X); 1@1 }.
#maximize { X : q(X) }.
#show.
#show p/1.
#show -"ex:open"/2.
#show (X/2) : p(X).
#defined q/1.
#project p/1.
#project p(X) : q(X).
#external switch(X) : q(X). [free]
#heuristic p(X) : q(X). [1@2, sign]
#edge (X,Y) : q(X,Y).
p(X)?
