% Keeps a lamp on while its room is occupied, and gives way to a person at the switch.
% Reads prop:occupancy of the sensor and prop:state of the lamp. Holds set:state of the lamp.
#include <wishes>.
#include <override>.

% A device is named after its MQTT topic. Put yours here; a running KP reads this file again when you save it.
lights("dev:zigbee2mqtt/hall_sensor", "dev:zigbee2mqtt/hall_lamp").

% Of several wishes for one setting, the one with the greatest number wins. A silent sensor wishes nothing.
wish(motion, Lamp, "set:state", "ON", 1) :- lights(Sensor, Lamp), "prop:occupancy"(Sensor, true).
wish(empty, Lamp, "set:state", "OFF", 1) :- lights(Sensor, Lamp), "prop:occupancy"(Sensor, false).

% A person's switching stands for an hour, or until the room empties.
overridable(Lamp, 3600) :- lights(_, Lamp).
watches(Sensor, Lamp) :- lights(Sensor, Lamp).
