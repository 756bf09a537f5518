% Shares capabilities among activities. The vocabulary is in alloc.ttl.
%
% Reads   alloc:Capability with alloc:capacity and alloc:quality, alloc:Activity with alloc:uses and alloc:priority,
%         rdf:type and rdfs:subClassOf.
% Holds   Capability alloc:commits Activity, and Activity alloc:active true or false.
%
% A need is something that an activity uses: a capability, or a class of them.

#defined triple/3.
#defined held/3.

% ---- The board ----

% Classes include their subclasses.
covers(Class, Class) :- Class = ("alloc:Activity"; "alloc:Capability").
covers(Need, Need) :- triple(_, "alloc:uses", Need).
covers(Class, Subclass) :- covers(Class, Between), triple(Subclass, "rdfs:subClassOf", Between).
is_a(Thing, Class) :- covers(Class, Subclass), triple(Thing, "rdf:type", Subclass).
activity(Activity) :- is_a(Activity, "alloc:Activity").
capability(Capability) :- is_a(Capability, "alloc:Capability").
uses(Activity, Need) :- activity(Activity), triple(Activity, "alloc:uses", Need).

% Only numbers count as settings, since nothing else has an absolute value. Of several, the greatest wins.
stated(Activity, priority, Value) :- activity(Activity), triple(Activity, "alloc:priority", Value), |Value| >= 0.
stated(Capability, quality, Value) :- capability(Capability), triple(Capability, "alloc:quality", Value), |Value| >= 0.
stated(Capability, capacity, Value) :-
    capability(Capability), triple(Capability, "alloc:capacity", Value), |Value| >= 0.
default(Activity, priority, 0) :- activity(Activity).
default(Capability, quality, 0; Capability, capacity, 1) :- capability(Capability).
setting(Thing, Name, Value) :- default(Thing, Name, Value), not stated(Thing, Name, _).
setting(Thing, Name, Value) :- stated(Thing, Name, _), Value = #max { Any : stated(Thing, Name, Any) }.
priority(Activity, Priority) :- setting(Activity, priority, Priority).
capacity(Capability, Capacity / 1) :- setting(Capability, capacity, Capacity), Capacity >= 1.

% Weights are whole numbers, so quality is measured in millionths.
quality(Capability, Quality * 1000000 / 1) :- setting(Capability, quality, Quality).

need(Need) :- uses(_, Need).
fits(Need, Need) :- need(Need), capacity(Need, _).
fits(Capability, Need) :- need(Need), is_a(Capability, Need), capacity(Capability, _).

% ---- The allocation ----

% An activity gets a capability for each need, or nothing. One capability may meet several of its needs.
{ runs(Activity) } :- activity(Activity).
1 { meets(Capability, Activity, Need) : fits(Capability, Need) } 1 :- runs(Activity), uses(Activity, Need).
commits(Capability, Activity) :- meets(Capability, Activity, _).
:- capacity(Capability, Capacity), #count { Activity : commits(Capability, Activity) } > Capacity.

hold(Capability, "alloc:commits", Activity) :- commits(Capability, Activity).
hold(Activity, "alloc:active", true) :- runs(Activity).
hold(Activity, "alloc:active", false) :- activity(Activity), not runs(Activity).

% ---- Tallies ----
% The preferences speak of how many activities get something, and never of which. Otherwise, proving that 21 like
% activities do not fit 20 like capabilities would mean trying every way to seat them.

% reaches(Tally, N) holds when at least N of the tally's candidates count.
{ reaches(Tally, 1..Size) } :- candidate(Tally, _), Size = #count { Activity : candidate(Tally, Activity) }.
:- reaches(Tally, N), N > 1, not reaches(Tally, N - 1).
:- candidate(Tally, _), #sum { 1, Activity : counts(Tally, Activity); -1, N : reaches(Tally, N) } != 0.

% An activity's demand is the list of the needs that it shares with others, or itself if it shares none.
shared(Need) :- need(Need), #count { Activity : uses(Activity, Need) } > 1.
shares(Activity, Need) :- uses(Activity, Need), shared(Need).
position(Activity, Need, N) :- shares(Activity, Need), N = #count { Other : shares(Activity, Other), Other <= Need }.
listed(Activity, 0, nil) :- shares(Activity, _).
listed(Activity, N + 1, (Need, List)) :- listed(Activity, N, List), position(Activity, Need, N + 1).
demand(Activity, List) :- listed(Activity, N, List), not position(Activity, _, N + 1).
demand(Activity, only(Activity)) :- activity(Activity), not shares(Activity, _).

% A need is doubled when the capability that meets an earlier need of the activity meets it too.
may_double(Activity, Need) :-
    uses(Activity, Need), uses(Activity, Earlier), Earlier < Need, fits(Capability, Need), fits(Capability, Earlier).
doubled(Activity, Need) :- meets(Capability, Activity, Need), meets(Capability, Activity, Earlier), Earlier < Need.

% An activity that runs makes some changes whatever it gets: an addition for each need that cannot be doubled.
% Keeping a capability saves that addition and a removal, and is certain if nothing else fits.
sole(Need) :- need(Need), #count { Capability : fits(Capability, Need) } = 1.
surely_keeps(Activity, Need) :- held(Capability, "alloc:commits", Activity), uses(Activity, Need),
    fits(Capability, Need), sole(Need), not may_double(Activity, Need).
sure_changes(Activity, N) :- activity(Activity),
    N = #sum { 1, Need : uses(Activity, Need), not may_double(Activity, Need);
              -2, Need : surely_keeps(Activity, Need) }.

% Tally the running activities of each cohort: those with one priority, demand, past, and number of sure changes.
past(Activity, running) :- activity(Activity), held(Activity, "alloc:active", true).
past(Activity, waiting) :- activity(Activity), not held(Activity, "alloc:active", true).
candidate(cohort(Priority, Demand, Past, Changes), Activity) :-
    priority(Activity, Priority), demand(Activity, Demand), past(Activity, Past), sure_changes(Activity, Changes).
cohort(Activity, Cohort) :- candidate(Cohort, Activity), Cohort = cohort(_, _, _, _).
counts(Cohort, Activity) :- cohort(Activity, Cohort), runs(Activity).

% A need's grades are the qualities on offer for it. Tally the activities that get each grade or better.
grade(Need, Grade) :- fits(Capability, Need), quality(Capability, Grade).
below(Need, Grade, Lower) :- grade(Need, Grade), Lower = #max { Any : grade(Need, Any), Any < Grade }, Lower != #inf.
candidate(served(Priority, Need, Grade), Activity) :-
    priority(Activity, Priority), uses(Activity, Need), grade(Need, Grade).
gets(Activity, Need, Grade) :- meets(Capability, Activity, Need), quality(Capability, Grade).
gets(Activity, Need, Lower) :- gets(Activity, Need, Grade), below(Need, Grade, Lower).
counts(served(Priority, Need, Grade), Activity) :- gets(Activity, Need, Grade), priority(Activity, Priority).

% Tally the activities that keep a capability of each grade.
had(Activity, Capability, kept(Priority, Need, Grade)) :-
    held(Capability, "alloc:commits", Activity), uses(Activity, Need), fits(Capability, Need),
    not surely_keeps(Activity, Need), priority(Activity, Priority), quality(Capability, Grade).
candidate(Kept, Activity) :- had(Activity, _, Kept).
counts(kept(Priority, Need, Grade), Activity) :-
    had(Activity, Capability, kept(Priority, Need, Grade)), meets(Capability, Activity, Need),
    not doubled(Activity, Need).

% ---- Bounds ----
% These follow from the rules above. Stated over tallies, they let the solver see an optimum without searching.

% Each running activity is served, at the lowest grade or better.
wants(Cohort, Priority, Need) :- cohort(Activity, Cohort), priority(Activity, Priority), shares(Activity, Need).
:- wants(_, Priority, Need), grade(Need, Lowest), not below(Need, Lowest, _),
    #sum { 1, Cohort, N : wants(Cohort, Priority, Need), reaches(Cohort, N);
          -1, N : reaches(served(Priority, Need, Lowest), N) } != 0.
:- reaches(served(Priority, Need, Grade), N), below(Need, Grade, Lower), not reaches(served(Priority, Need, Lower), N).

% No more activities keep a grade than get exactly that grade.
:- candidate(kept(Priority, Need, Grade), _),
    #sum { 1, kept, N : reaches(kept(Priority, Need, Grade), N);
           1, better, N : below(Need, Better, Grade), reaches(served(Priority, Need, Better), N);
          -1, served, N : reaches(served(Priority, Need, Grade), N) } > 0.

% A pool is the capabilities that fit a need, or either of two needs that partly overlap.
overlap(Need, Other) :- fits(Capability, Need), fits(Capability, Other).
exceeds(Need, Other) :- overlap(Need, Other), fits(Capability, Need), not fits(Capability, Other).
part(Need, Need) :- need(Need).
part(either(Need, Other), Need; either(Need, Other), Other) :- exceeds(Need, Other), exceeds(Other, Need), Need < Other.
pooled(Pool, Capability) :- part(Pool, Need), fits(Capability, Need).

% A need draws on a pool that has all its capabilities. One that may be doubled counts only in its own pool.
draws(Need, Need) :- need(Need).
draws(Need, Pool) :- part(Pool, Part), overlap(Need, Part), not exceeds(Need, Part), not may_double(_, Need),
    not may_double(_, Pool).

% A pool serves no more activities at a grade or better than it has room for.
room(Pool, Grade, Room) :- part(Pool, Need), grade(Need, Grade),
    Room = #sum { Capacity, Capability : pooled(Pool, Capability), capacity(Capability, Capacity),
                  quality(Capability, Quality), Quality >= Grade }.
drawn(Pool, Grade, Need, Least) :- room(Pool, Grade, _), draws(Need, Pool),
    Least = #min { Any : grade(Need, Any), Any >= Grade }.
:- room(Pool, Grade, Room),
    #count { Priority, Need, N : drawn(Pool, Grade, Need, Least), reaches(served(Priority, Need, Least), N) } > Room.

% ---- Preferences ----

% Priorities are ranked within each group of activities that compete, however indirectly. Other groups have no say.
rival(Activity, Priority) :- priority(Activity, Priority).
rival(Activity, Priority) :- uses(Activity, Need), sought(Need, Priority).
sought(Need, Priority) :- uses(Activity, Need), rival(Activity, Priority).
sought(Other, Priority) :- sought(Need, Priority), overlap(Need, Other).
ranked(Activity, Rank, Ranks) :- priority(Activity, Priority),
    Rank = #count { Lower : rival(Activity, Lower), Lower <= Priority }, Ranks = #count { Any : rival(Activity, Any) }.
rank(Tally, Rank, Ranks) :- candidate(Tally, Activity), ranked(Activity, Rank, Ranks).

% For each priority from the top: as many as possible run, and those running keep running.
:~ reaches(Cohort, N), Cohort = cohort(_, _, _, _), rank(Cohort, Rank, Ranks). [-1 @ Ranks + 2 * Rank, Cohort, N]
:~ reaches(Cohort, N), Cohort = cohort(_, _, running, _), rank(Cohort, Rank, Ranks).
    [-1 @ Ranks + 2 * Rank - 1, Cohort, N]

% Then the best quality, for each priority from the top. Each grade adds what it gains over the one below.
gain(Need, Grade, Grade - Lower) :- below(Need, Grade, Lower).
gain(Need, Grade, Grade) :- grade(Need, Grade), not below(Need, Grade, _), Grade != 0.
worth(served(Priority, Need, Grade), Gain) :- candidate(served(Priority, Need, Grade), _), gain(Need, Grade, Gain).
:~ reaches(Served, N), worth(Served, Gain), rank(Served, Rank, _). [-Gain @ Rank, Served, N]

% Then the fewest changes: the sure ones, those for needs that were not doubled, less those that keeping saves.
:~ reaches(Cohort, N), Cohort = cohort(_, _, _, Changes). [Changes @ 0, Cohort, N]
:~ runs(Activity), may_double(Activity, Need), not doubled(Activity, Need). [1 @ 0, Activity, Need]
:~ reaches(Kept, N), Kept = kept(_, _, _). [-2 @ 0, Kept, N]
