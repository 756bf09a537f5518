% Grades the air. Reads each sensor's temperature and humidity. Holds how muggy the air is there, and how fresh.
#prefix ex: <http://example.org/home#>.

% Warmth grows from 18 to 26 degrees, and dampness from 40 to 80 per cent.
warm(Sensor) :- "prop:temperature"(Sensor, Celsius), #degree(#div(Celsius - 18, 8)).
damp(Sensor) :- "prop:humidity"(Sensor, Percent), #degree(#div(Percent - 40, 40)).
muggy(Sensor) :- #prod(warm(Sensor), damp(Sensor)).

% Air that has not been measured is not fresh.
grade(Sensor, "ex:muggy") :- muggy(Sensor).
grade(Sensor, "ex:fresh") :- "prop:temperature"(Sensor, _), "prop:humidity"(Sensor, _), not muggy(Sensor).
