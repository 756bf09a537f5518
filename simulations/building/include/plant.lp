% Reads the zones, their ex:priority and prop:occupancy, and the per cent of them that the chiller ex:covers.
% Derives capacity(Machine, Zones), needs(Zone, Machine) and rank(Zone, Rank).
#include "zones.lp".
#prefix ex: <http://example.org/building#>.

% The chiller can cool 40 per cent of the zones by default, and an air handler 60 per cent of its own, rounded up.
covers("ex:chiller", Percent) :- "ex:covers"("ex:chiller", Percent).
covers("ex:chiller", 40) :- not "ex:covers"("ex:chiller", _).
covers(Handler, 60) :- handler(_, Handler).
needs(Zone, "ex:chiller") :- zone(Zone).
needs(Zone, Handler) :- handler(Zone, Handler).
capacity(Machine, (Zones * Percent + 99) / 100) :- covers(Machine, Percent), Zones = #count { Zone : needs(Zone, Machine) }.

% A zone whose sensor is silent or offline is not known to be empty, so it comes before those that are.
sensed(Zone, Someone) :- zone(Zone), "prop:occupancy"(Zone, Someone), not "chalk:availability"(Zone, "offline").
use(Zone, 2) :- sensed(Zone, true).
use(Zone, 0) :- sensed(Zone, false), not sensed(Zone, true).
use(Zone, 1) :- zone(Zone), not sensed(Zone, true), not sensed(Zone, false).

% Priority, a whole number, goes before use.
priority(Zone, Priority) :- zone(Zone), "ex:priority"(Zone, Priority).
priority(Zone, 0) :- zone(Zone), not "ex:priority"(Zone, _).
rank(Zone, 3 * Priority + Use) :- priority(Zone, Priority), use(Zone, Use).
