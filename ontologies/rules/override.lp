% Manual override: once a person has switched a lamp, the rules leave it alone until the room empties or a time passes.
%
% Reads    overridable(Lamp, Seconds) and watches(Sensor, Lamp), which you give; the lamp's prop:state; the sensor's
%          prop:occupancy or prop:presence; the chalk:availability of both; the set:state that this KP holds; now/1.
% Derives  overridden(Lamp).
% Writes   its memory, which outlasts the KP: chalk:lastState, chalk:asked, chalk:askedAt, chalk:overriddenUntil and
%          chalk:attended of the lamp.

#defined overridable/2.
#defined watches/2.
#defined triple/3.
#defined held/3.
#defined hold/3.
#defined now/1.

override'lamp(Lamp) :- overridable(Lamp, _).

% ---- What the lamp does ----

% Two reports that disagree are no better than none, and neither is one that an offline lamp has left behind.
override'unsure(Lamp) :- override'lamp(Lamp), "chalk:availability"(Lamp, "offline").
override'unsure(Lamp) :- override'lamp(Lamp), "prop:state"(Lamp, State), "prop:state"(Lamp, Other), State != Other.
override'shows(Lamp, State) :- override'lamp(Lamp), "prop:state"(Lamp, State), not override'unsure(Lamp).

% A change needs a known state before it, so a first report is none, and neither is the first after being offline.
override'changed(Lamp, State) :-
    override'shows(Lamp, State), "chalk:lastState"(Lamp, _), not "chalk:lastState"(Lamp, State).
i(Lamp, "chalk:lastState", State) :- override'shows(Lamp, State), not "chalk:lastState"(Lamp, State).
d(Lamp, "chalk:lastState", State) :-
    override'lamp(Lamp), "chalk:lastState"(Lamp, State), not override'shows(Lamp, State).

% ---- What the rules asked of it ----

% A command is remembered until ten seconds after the latest one, since its echo may come when it is no longer wanted.
override'sends(Lamp, State) :- override'lamp(Lamp), hold(Lamp, "set:state", State), not held(Lamp, "set:state", State).
i(Lamp, "chalk:asked", State) :- override'sends(Lamp, State).
i(Lamp, "chalk:askedAt", Now) :- override'sends(Lamp, _), now(Now).
override'calm(Lamp) :- override'lamp(Lamp), "chalk:askedAt"(Lamp, Time), now(Now), |Now - Time| >= 10.
d(Lamp, "chalk:asked", State) :- override'calm(Lamp), "chalk:asked"(Lamp, State).
d(Lamp, "chalk:askedAt", Time) :- override'calm(Lamp), "chalk:askedAt"(Lamp, Time).
d(Lamp, "chalk:askedAt", Time) :- override'sends(Lamp, _), "chalk:askedAt"(Lamp, Time).

% The age of a command is not asked here: a KP that was down meets the echo in the step that forgets the command.
override'asked(Lamp, State) :- override'lamp(Lamp), "chalk:asked"(Lamp, State).
override'asked(Lamp, State) :- override'lamp(Lamp), held(Lamp, "set:state", State).
override'asked(Lamp, Capitals) :- override'asked(Lamp, State), (State, Capitals) = ("on", "ON"; "off", "OFF").

% Any other change is a person's.
override'switched(Lamp) :- override'changed(Lamp, State), not override'asked(Lamp, State).

% ---- The room ----

% A room is empty when every sensor says so. One that is silent or offline does not.
override'sensor(Sensor) :- watches(Sensor, _), not "chalk:availability"(Sensor, "offline").
override'senses(Sensor, Someone) :- override'sensor(Sensor), "prop:occupancy"(Sensor, Someone).
override'senses(Sensor, Someone) :- override'sensor(Sensor), "prop:presence"(Sensor, Someone).
override'occupied(Lamp) :- watches(Sensor, Lamp), override'senses(Sensor, true).
override'uncertain(Lamp) :- watches(Sensor, Lamp), not override'senses(Sensor, false).

% It empties only after someone was seen in it, since a person may reach the switch before the sensor sees them.
override'emptied(Lamp) :- override'lamp(Lamp), "chalk:attended"(Lamp, true),
    not override'occupied(Lamp), not override'uncertain(Lamp), watches(_, Lamp).
i(Lamp, "chalk:attended", true) :- overridden(Lamp), override'occupied(Lamp), not "chalk:attended"(Lamp, true).
d(Lamp, "chalk:attended", true) :- override'emptied(Lamp).
d(Lamp, "chalk:attended", true) :- override'lamp(Lamp), "chalk:attended"(Lamp, true), not overridden(Lamp).

% ---- The override ----

% Each switching starts it anew. Of several times, the longest counts.
override'lasts(Lamp, Longest) :-
    override'lamp(Lamp), Longest = #max { Seconds : overridable(Lamp, Seconds), |Seconds| >= 0 }, Longest != #inf.
i(Lamp, "chalk:overriddenUntil", Now + Seconds) :- override'switched(Lamp), override'lasts(Lamp, Seconds), now(Now).
override'running(Lamp, Until) :- override'lamp(Lamp), "chalk:overriddenUntil"(Lamp, Until), now(Now), Now < Until,
    not override'emptied(Lamp), not override'switched(Lamp).
d(Lamp, "chalk:overriddenUntil", Until) :-
    override'lamp(Lamp), "chalk:overriddenUntil"(Lamp, Until), not override'running(Lamp, Until).

overridden(Lamp) :- override'switched(Lamp).
overridden(Lamp) :- override'running(Lamp, _).
