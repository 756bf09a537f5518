% Reads a mesh of relays, one in each room, and the rooms' sensors. Holds which rooms are online, and their alarms.

% Links run both ways, so rooms that are cut off still support one another in a cycle.
online(Room) :- "prop:gateway"(Room, _), "prop:power"(Room, "on").
online(Room) :- online(Neighbour), "prop:link"(Neighbour, Room), "prop:power"(Room, "on").
hold(Room, "set:online", true) :- online(Room).

% Only a reading that can get through raises an alarm.
hold(Room, "set:alarm", true) :- online(Room), "prop:limit"(Room, Limit),
    "prop:room"(Sensor, Room), "prop:temp"(Sensor, Degrees), Degrees > Limit.
