% Invents people for any building. Reads its zones and the clock. Holds each zone's prop:occupancy and ex:priority.
#include "include/zones.lp".
#prefix ex: <http://example.org/building#>.

% Zones are numbered within each air handler.
wing(Zone, Handler) :- handler(Zone, Handler).
wing(Zone, none) :- zone(Zone), not handler(Zone, _).
number(Zone, N) :- wing(Zone, Wing), N = #count { Other : wing(Other, Wing), Other <= Zone }.

% Every tenth zone has servers, every seventh is vacant, and every thirteenth has a sensor that never reports.
hold(Zone, "ex:priority", 1) :- number(Zone, N), N \ 10 = 0.
let(Zone, N) :- number(Zone, N), N \ 7 != 0.
reports(Zone) :- number(Zone, N), N \ 13 != 0.

% On weekdays, people come between seven and nine, and stay for eight hours.
hour(Hour) :- clock(Weekday, Hour, _), Weekday <= 5.
occupied(Zone) :- let(Zone, N), hour(Hour), 7 + N \ 3 <= Hour, Hour < 15 + N \ 3.
hold(Zone, "prop:occupancy", true) :- reports(Zone), occupied(Zone).
hold(Zone, "prop:occupancy", false) :- reports(Zone), not occupied(Zone).
