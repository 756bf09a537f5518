% Checks an allocation without the allocator. Reads what include/plant.lp does, and alloc:active.
% Writes a report on each new ex:Inspection: its counts, whether people wait, and any ex:fault.
#include "include/plant.lp".
#prefix ex: <http://example.org/building#>.

cooled(Zone) :- zone(Zone), "alloc:active"(Zone, true).
waits(Zone) :- zone(Zone), not cooled(Zone).
load(Machine, Zones) :- capacity(Machine, _), Zones = #count { Zone : needs(Zone, Machine), cooled(Zone) }.
full(Machine) :- load(Machine, Zones), capacity(Machine, Most), Zones >= Most.

% No machine is overloaded. A zone waits only for a machine that is full, of zones that rank at least as high.
fault(Machine) :- load(Machine, Zones), capacity(Machine, Most), Zones > Most.
least(Machine, Least) :- full(Machine), Least = #min { Rank, Zone : needs(Zone, Machine), cooled(Zone), rank(Zone, Rank) }.
outranked(Zone) :- needs(Zone, Machine), least(Machine, #sup).
outranked(Zone) :- needs(Zone, Machine), rank(Zone, Rank), least(Machine, Least), Least != #sup, Least >= Rank.
fault(Zone) :- waits(Zone), not outranked(Zone).

finding("ex:zones", N) :- N = #count { Zone : zone(Zone) }, N > 0.
finding("ex:cooled", N) :- N = #count { Zone : cooled(Zone) }.
finding("ex:occupied", N) :- N = #count { Zone : use(Zone, 2) }.
finding("ex:occupiedAndCooled", N) :- N = #count { Zone : use(Zone, 2), cooled(Zone) }.
finding("ex:peopleWait", true) :- use(Zone, 2), waits(Zone).
finding("ex:fault", Thing) :- fault(Thing).

open(Inspection) :- "rdf:type"(Inspection, "ex:Inspection"), not "ex:cooled"(Inspection, _).
i(Inspection, Property, Value) :- open(Inspection), finding(Property, Value).
