% Keeps a lamp on while its room is occupied, and gives way to a person at the switch.
% Reads prop:occupancy or prop:presence of the sensors, and prop:state of the lamp. Holds set:state of the lamp.
#include <wishes>.
#include <override>.

% A device is named after its MQTT topic. Put yours here; a running KP reads this file again when you save it.
lights("dev:zigbee2mqtt/hall_sensor", "dev:zigbee2mqtt/hall_lamp").

% A room is occupied if any of its sensors says so, and empty if all do. A silent sensor says neither.
senses(Sensor, Someone) :- lights(Sensor, _), "prop:occupancy"(Sensor, Someone).
senses(Sensor, Someone) :- lights(Sensor, _), "prop:presence"(Sensor, Someone).
needed(Lamp) :- lights(Sensor, Lamp), senses(Sensor, true).
unneeded(Lamp) :- lights(_, Lamp), not needed(Lamp), senses(Sensor, false) : lights(Sensor, Lamp).

% Of several wishes for one setting, the one with the greatest number wins.
wish(motion, Lamp, "set:state", "ON", 1) :- needed(Lamp).
wish(empty, Lamp, "set:state", "OFF", 1) :- unneeded(Lamp).

% A person's switching stands for an hour, or until the room empties.
overridable(Lamp, 3600) :- lights(_, Lamp).
watches(Sensor, Lamp) :- lights(Sensor, Lamp).
