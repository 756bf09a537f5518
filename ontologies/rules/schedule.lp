% Daily schedules in local time, each of which comes once a day, also on the nights when the clocks change.
%
% Reads    daily(Name, Hour, Minute), period(Name, FromHour, FromMinute, ToHour, ToMinute), only_on(Name, Weekday) and
%          catch_up(Name, Minutes), which you give; now/1 and clock/3. A name is an IRI.
% Derives  due(Name), for one step at each daily time; during(Name), throughout each period.
% Writes   its memory, which outlasts the KP: chalk:reached and chalk:utcOffset of each name.
%
% Times here are minutes since 1970 began on the local clock, on a Thursday. A day has 1440, and a week 10080.

#defined daily/3.
#defined period/5.
#defined only_on/2.
#defined catch_up/2.
#defined triple/3.
#defined now/1.
#defined clock/3.

% ---- The local clock ----

% The zone's offset is how far the local minute of the week is from the universal one, by less than half a week.
schedule'utc(Now / 60) :- now(Now).
schedule'clock(Utc + Offset, Offset) :- schedule'utc(Utc), clock(Weekday, Hour, Minute),
    Offset = (((Weekday + 3) * 24 + Hour) * 60 + Minute - Utc \ 10080 + 15120) \ 10080 - 5040.

% ---- Marks: the daily times, and both ends of each period ----

schedule'daily(Name, Hour * 60 + Minute) :- daily(Name, Hour, Minute).
schedule'period(Name, From, Length) :- period(Name, FromHour, FromMinute, ToHour, ToMinute),
    From = FromHour * 60 + FromMinute, Length = (ToHour * 60 + ToMinute - From + 1439) \ 1440 + 1.
schedule'mark(Name, Mark) :- schedule'daily(Name, Mark).
schedule'mark(Name, (From; From + Length)) :- schedule'period(Name, From, Length).
schedule'name(Name) :- schedule'daily(Name, _).
schedule'name(Name) :- schedule'period(Name, _, _).

schedule'skips(Name, Weekday) :- only_on(Name, _), Weekday = 1..7, not only_on(Name, Weekday).

% ---- Memory ----

% The latest mark that a schedule has reached is on the board, so an hour that comes again brings nothing new.
% A time over two days ahead was written under a wrong clock, or is read under one, and is set aside.
schedule'credible(Name, Time) :-
    schedule'name(Name), "chalk:reached"(Name, Time), schedule'clock(Local, _), Time <= Local + 2880.
schedule'reached(Name, Latest) :- schedule'credible(Name, _), Latest = #max { Time : schedule'credible(Name, Time) }.

% A schedule with no memory starts in this minute, and owes nothing from before.
schedule'last(Name, Mark, Local - (Local - Mark) \ 1440) :- schedule'mark(Name, Mark), schedule'clock(Local, _).
schedule'passes(Name, Mark, Time) :- schedule'last(Name, Mark, Time), schedule'reached(Name, Before), Time > Before.
schedule'passes(Name, Mark, Local) :- schedule'last(Name, Mark, Local), schedule'clock(Local, _),
    "chalk:reached"(Name, _), not schedule'credible(Name, _).
i(Name, "chalk:reached", Local - 1) :- schedule'name(Name), schedule'clock(Local, _), not "chalk:reached"(Name, _).
i(Name, "chalk:reached", Latest) :- schedule'passes(Name, _, _), Latest = #max { Time : schedule'passes(Name, _, Time) }.
d(Name, "chalk:reached", Time) :- schedule'passes(Name, _, _), "chalk:reached"(Name, Time).

% The offset at the step before tells how many minutes the clock has left out since.
i(Name, "chalk:utcOffset", Offset) :- schedule'name(Name), schedule'clock(_, Offset), not "chalk:utcOffset"(Name, Offset).
d(Name, "chalk:utcOffset", Before) :-
    schedule'name(Name), "chalk:utcOffset"(Name, Before), schedule'clock(_, Offset), Before != Offset.
schedule'left_out(Name, 0) :- schedule'name(Name).
schedule'left_out(Name, Offset - Before) :-
    schedule'name(Name), "chalk:utcOffset"(Name, Before), schedule'clock(_, Offset), Offset > Before.

% ---- Results ----

% A time that passed unseen is made up for, by default within an hour. Minutes that were left out make nothing late.
schedule'patience(Name, Minutes) :- catch_up(Name, Minutes).
schedule'patience(Name, 60) :- schedule'name(Name), not catch_up(Name, _).
due(Name) :- schedule'daily(Name, Mark), schedule'passes(Name, Mark, Time), schedule'clock(Local, _),
    schedule'patience(Name, Minutes), schedule'left_out(Name, Gap), Local - Time - Gap <= Minutes,
    not schedule'skips(Name, (Time / 1440 + 3) \ 7 + 1).

% While the clock goes over an hour again, a schedule stays at the mark that it has reached.
schedule'ahead(Name, Time) :- schedule'reached(Name, Time), schedule'clock(Local, _), Time > Local.
schedule'time(Name, Time) :- schedule'ahead(Name, Time).
schedule'time(Name, Local) :- schedule'name(Name), schedule'clock(Local, _), not schedule'ahead(Name, _).

% A period belongs to the day on which it starts.
during(Name) :- schedule'period(Name, From, Length), schedule'time(Name, Time), (Time - From) \ 1440 < Length,
    not schedule'skips(Name, ((Time - From) / 1440 + 3) \ 7 + 1).
