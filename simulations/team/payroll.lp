% Tells a team its total pay, and nobody anything else.
% Reads ex:pay, which each person seals for this KP. Derives ex:totalPay, sealed for those who gave their pay.
#prefix ex: <http://example.org/team#>.

sealed("ex:totalPay").

% With fewer than three, the total would give a colleague's pay away.
large_enough :- #count{Person : "ex:pay"(Person, _)} >= 3.

hold("ex:team", "ex:totalPay", Total) :- large_enough, Total = #sum{Pay, Person : "ex:pay"(Person, Pay)}.
