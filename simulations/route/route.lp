% Reads the map through the external atoms of city.py.
% Derives at(Minute,Stop), the quickest journey that passes a kiosk if it is long.
#const from = 4020. #const to = 4630. #const limit = 55. #const long = 30.

% The map is explored only where the goal can still be reached within the limit.
reached(0, from).
ride(Minute, Stop, Minute + Length, Next) :-
    reached(Minute, Stop), Stop != to, &link[Stop](Next, Length),
    &atLeast[Next, to](Rest), Minute + Length + Rest <= limit.
reached(Minute, Stop) :- ride(_, _, Minute, Stop).

% The journey takes one ride from each stop, until it is at the goal.
at(0, from).
1 { takes(Minute, Stop, Arrival, Next) : ride(Minute, Stop, Arrival, Next) } 1 :- at(Minute, Stop), Stop != to.
at(Arrival, Next) :- takes(_, _, Arrival, Next).

% A long journey needs refreshments.
refreshed :- at(_, Stop), &kiosk[Stop].
:- at(Minute, to), Minute > long, not refreshed.

#minimize { Minute : at(Minute, to) }.
#show at/2.
