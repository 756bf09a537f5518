% Reads the temperatures, limits, windows and people of rooms. Holds which rooms to cool, and how many on each floor.

% A room is hot if the mean of its sensors is above its limit.
total(Room, Sum) :- "prop:limit"(Room, _),
    Sum = #sum { Degrees, Sensor : "prop:room"(Sensor, Room), "prop:temp"(Sensor, Degrees) }.
sensors(Room, Count) :- "prop:limit"(Room, _), Count = #count { Sensor : "prop:room"(Sensor, Room) }.
hot(Room) :- "prop:limit"(Room, Limit), total(Room, Sum), sensors(Room, Count), Sum > Limit * Count.

% Neither an empty room nor the street is cooled.
cool(Room) :- hot(Room), "prop:people"(Room, People), People > 0, not "prop:window"(Room, "open").
hold(Room, "set:cooling", true) :- cool(Room).

% Each floor's chiller is told its load.
floor(Floor) :- "prop:floor"(_, Floor).
hold(Floor, "set:load", Count) :- floor(Floor), Count = #count { Room : "prop:floor"(Room, Floor), cool(Room) }.
