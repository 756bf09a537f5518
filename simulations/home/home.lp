% Runs a home. Reads its devices and their rooms, their readings, the grades of air.fuzzy.lp, and what guests would like.
% Holds the wanted state of each lamp and fan, and a daily command for the boiler.
#include <override>.
#include <rdfs>.
#include <schedule>.
#include <wishes>.
#prefix ex: <http://example.org/home#>.
#defined would_like/3.

in(Room, Class, Thing) :- "ex:has"(Room, Thing), "rdf:type"(Thing, Class).

% A lamp follows the motion in its room. The room is empty only if every sensor says so, and a silent one does not.
watches(Sensor, Lamp) :- in(Room, "ex:MotionSensor", Sensor), in(Room, "ex:Lamp", Lamp).
wish(motion, Lamp, "set:state", "ON", 1) :- watches(Sensor, Lamp), "prop:occupancy"(Sensor, true).
wish(empty, Lamp, "set:state", "OFF", 0) :- watches(_, Lamp), "prop:occupancy"(Sensor, false) : watches(Sensor, Lamp).

% A film needs darkness more.
wish(film, Lamp, "set:state", "OFF", 2) :-
    in(Room, "ex:Television", Tv), "prop:playing"(Tv, true), in(Room, "ex:Lamp", Lamp).

% Whoever uses a switch has their way for half an hour, or until the room empties.
overridable(Lamp, 1800) :- "rdf:type"(Lamp, "ex:Lamp").

% Lamps that come on at night are dim.
needed(Lamp) :- watches(Sensor, Lamp), "prop:occupancy"(Sensor, true).
period("ex:night", 23, 0, 6, 30).
wish(night, Lamp, "set:brightness", 20, 1) :- during("ex:night"), needed(Lamp).
wish(day, Lamp, "set:brightness", 254, 0) :- needed(Lamp).

% The boiler heats once a night, in the hour that Helsinki skips in spring and repeats in autumn.
daily("ex:heating", 3, 30).
hold("ex:heating", "chalk:to", "dev:boiler"; "ex:heating", "set:boost", "START") :- due("ex:heating").

% A fan runs while the air is more muggy than fresh.
wish(muggy, Fan, "set:state", "ON", 1) :- in(Room, "ex:Fan", Fan), "ex:has"(Room, Sensor), "ex:muggy"(Sensor, Degree), Degree > 0.5.
wish(fresh, Fan, "set:state", "OFF", 0) :- in(Room, "ex:Fan", Fan), "ex:has"(Room, Sensor), "ex:fresh"(Sensor, _).

% Guests rule the guest room, and nothing else.
wish(guest, Device, Setting, Value, 3) :- would_like(Device, Setting, Value), "ex:has"("ex:guestRoom", Device).
