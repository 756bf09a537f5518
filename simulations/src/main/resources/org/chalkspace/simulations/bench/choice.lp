% Reads each room's daylight and lamps. Holds the lamps that light it for the fewest watts.

{ on(Lamp) } :- "prop:room"(Lamp, _).
hold(Lamp, "set:on", true) :- on(Lamp).

% The lamps make up what the daylight lacks.
:- "prop:daylight"(Room, Daylight),
    #sum { Lumens, Lamp : on(Lamp), "prop:room"(Lamp, Room), "prop:lumens"(Lamp, Lumens) } < 1600 - Daylight.

:~ on(Lamp), "prop:watts"(Lamp, Watts). [Watts, Lamp]
