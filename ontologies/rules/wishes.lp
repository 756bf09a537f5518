% Wishes with priorities: automations say what they want, and one of them decides each setting of a device.
%
% Reads    wish(Name, Device, Setting, Value, Priority), which you give; wishes on the board, each with chalk:wishesFor,
%          chalk:setting, chalk:value and perhaps chalk:priority; overridden(Device); the device's chalk:availability.
% Derives  granted(Name, Device, Setting, Value), for the wish that wins.
% Holds    Device Setting Value.

#defined wish/5.
#defined overridden/1.
#defined triple/3.

% Other KPs, and people, wish on the board.
wishes'posted(Name, Device, Setting, Value) :-
    "chalk:wishesFor"(Name, Device), "chalk:setting"(Name, Setting), "chalk:value"(Name, Value).
wish(Name, Device, Setting, Value, Priority) :-
    wishes'posted(Name, Device, Setting, Value), "chalk:priority"(Name, Priority).
wish(Name, Device, Setting, Value, 0) :- wishes'posted(Name, Device, Setting, Value), not "chalk:priority"(Name, _).

% The least place wins: the greatest priority, then the first name, then the least value.
% Only a number has an absolute value, so a wish with any other priority is dropped, with a warning.
wishes'place(Device, Setting, (-Priority, Name, Value)) :-
    wish(Name, Device, Setting, Value, Priority), |Priority| >= 0.
wishes'first(Device, Setting, First) :-
    wishes'place(Device, Setting, _), First = #min { Place : wishes'place(Device, Setting, Place) }.

% Losers are read only under "not", so that they are no part of the command's lineage.
wishes'beaten(Device, Setting, Place) :-
    wishes'place(Device, Setting, Place), not wishes'first(Device, Setting, Place).
granted(Name, Device, Setting, Value) :- wish(Name, Device, Setting, Value, Priority), |Priority| >= 0,
    not wishes'beaten(Device, Setting, (-Priority, Name, Value)).

% A brightness would switch a lamp on, so it waits while the lamp is to be off.
wishes'waits(Device, "set:brightness") :- granted(_, Device, "set:state", ("OFF"; "off")).

% A device that is marked offline gets its command when it is back. Its readings are not asked, as some report none.
hold(Device, Setting, Value) :-
    granted(_, Device, Setting, Value), not wishes'waits(Device, Setting), not overridden(Device),
    not "chalk:availability"(Device, "offline").
