% Shares a building's cooling. Reads what include/plant.lp does. Holds, through the allocator, whether each zone is
% alloc:active, and which machines are committed to it.
#include <allocator>.
#include "include/plant.lp".

% The plant is worked out from classes, so the allocator's classes go by way of the board. To derive them here would
% close a loop through "not" and #count, and leave all of the plant to the search.
hold(Machine, "rdf:type", "alloc:Capability") :- capacity(Machine, _).
hold(Zone, "rdf:type", "alloc:Activity") :- zone(Zone).
"rdf:type"(Thing, Class) :- held(Thing, "rdf:type", Class).

% These triples are seen by the allocator, and are not written.
"alloc:capacity"(Machine, Zones) :- capacity(Machine, Zones).
"alloc:uses"(Zone, Machine) :- needs(Zone, Machine).
"alloc:priority"(Zone, Rank) :- rank(Zone, Rank).
