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
alloc'covers(Class, Class) :- Class = ("alloc:Activity"; "alloc:Capability").
alloc'covers(Need, Need) :- triple(_, "alloc:uses", Need).
alloc'covers(Class, Subclass) :- alloc'covers(Class, Between), triple(Subclass, "rdfs:subClassOf", Between).
alloc'is_a(Thing, Class) :- alloc'covers(Class, Subclass), triple(Thing, "rdf:type", Subclass).
alloc'activity(Activity) :- alloc'is_a(Activity, "alloc:Activity").
alloc'capability(Capability) :- alloc'is_a(Capability, "alloc:Capability").
alloc'uses(Activity, Need) :- alloc'activity(Activity), triple(Activity, "alloc:uses", Need).

% Only numbers count as settings, since nothing else has an absolute value. Of several, the greatest wins.
alloc'stated(Activity, priority, Value) :- alloc'activity(Activity), triple(Activity, "alloc:priority", Value), |Value| >= 0.
alloc'stated(Capability, quality, Value) :- alloc'capability(Capability), triple(Capability, "alloc:quality", Value), |Value| >= 0.
alloc'stated(Capability, capacity, Value) :-
    alloc'capability(Capability), triple(Capability, "alloc:capacity", Value), |Value| >= 0.
alloc'default(Activity, priority, 0) :- alloc'activity(Activity).
alloc'default(Capability, quality, 0; Capability, capacity, 1) :- alloc'capability(Capability).
alloc'setting(Thing, Name, Value) :- alloc'default(Thing, Name, Value), not alloc'stated(Thing, Name, _).
alloc'setting(Thing, Name, Value) :- alloc'stated(Thing, Name, _), Value = #max { Any : alloc'stated(Thing, Name, Any) }.
alloc'priority(Activity, Priority) :- alloc'setting(Activity, priority, Priority).
alloc'capacity(Capability, Capacity / 1) :- alloc'setting(Capability, capacity, Capacity), Capacity >= 1.

% Weights are whole numbers, so quality is measured in millionths.
alloc'quality(Capability, Quality * 1000000 / 1) :- alloc'setting(Capability, quality, Quality).

alloc'need(Need) :- alloc'uses(_, Need).
alloc'fits(Need, Need) :- alloc'need(Need), alloc'capacity(Need, _).
alloc'fits(Capability, Need) :- alloc'need(Need), alloc'is_a(Capability, Need), alloc'capacity(Capability, _).

% ---- The allocation ----

% An activity gets a capability for each need, or nothing. One capability may meet several of its needs.
{ alloc'runs(Activity) } :- alloc'activity(Activity).
1 { alloc'meets(Capability, Activity, Need) : alloc'fits(Capability, Need) } 1 :- alloc'runs(Activity), alloc'uses(Activity, Need).
alloc'commits(Capability, Activity) :- alloc'meets(Capability, Activity, _).
:- alloc'capacity(Capability, Capacity), #count { Activity : alloc'commits(Capability, Activity) } > Capacity.

hold(Capability, "alloc:commits", Activity) :- alloc'commits(Capability, Activity).
hold(Activity, "alloc:active", true) :- alloc'runs(Activity).
hold(Activity, "alloc:active", false) :- alloc'activity(Activity), not alloc'runs(Activity).

% ---- Tallies ----
% The preferences speak of how many activities get something, and never of which. Otherwise, proving that 21 like
% activities do not fit 20 like capabilities would mean trying every way to seat them.

% alloc'reaches(Tally, N) holds when at least N of the tally's candidates count.
{ alloc'reaches(Tally, 1..Size) } :- alloc'candidate(Tally, _), Size = #count { Activity : alloc'candidate(Tally, Activity) }.
:- alloc'reaches(Tally, N), N > 1, not alloc'reaches(Tally, N - 1).
:- alloc'candidate(Tally, _), #sum { 1, Activity : alloc'counts(Tally, Activity); -1, N : alloc'reaches(Tally, N) } != 0.

% An activity's demand is the list of the needs that it shares with others, or itself if it shares none.
alloc'shared(Need) :- alloc'need(Need), #count { Activity : alloc'uses(Activity, Need) } > 1.
alloc'shares(Activity, Need) :- alloc'uses(Activity, Need), alloc'shared(Need).
alloc'position(Activity, Need, N) :- alloc'shares(Activity, Need), N = #count { Other : alloc'shares(Activity, Other), Other <= Need }.
alloc'listed(Activity, 0, nil) :- alloc'shares(Activity, _).
alloc'listed(Activity, N + 1, (Need, List)) :- alloc'listed(Activity, N, List), alloc'position(Activity, Need, N + 1).
alloc'demand(Activity, List) :- alloc'listed(Activity, N, List), not alloc'position(Activity, _, N + 1).
alloc'demand(Activity, only(Activity)) :- alloc'activity(Activity), not alloc'shares(Activity, _).

% A need is doubled when the capability that meets an earlier need of the activity meets it too.
alloc'may_double(Activity, Need) :-
    alloc'uses(Activity, Need), alloc'uses(Activity, Earlier), Earlier < Need, alloc'fits(Capability, Need), alloc'fits(Capability, Earlier).
alloc'doubled(Activity, Need) :- alloc'meets(Capability, Activity, Need), alloc'meets(Capability, Activity, Earlier), Earlier < Need.

% An activity that runs makes some changes whatever it gets: an addition for each need that cannot be doubled.
% Keeping a capability saves that addition and a removal, and is certain if nothing else fits.
alloc'sole(Need) :- alloc'need(Need), #count { Capability : alloc'fits(Capability, Need) } = 1.
alloc'surely_keeps(Activity, Need) :- held(Capability, "alloc:commits", Activity), alloc'uses(Activity, Need),
    alloc'fits(Capability, Need), alloc'sole(Need), not alloc'may_double(Activity, Need).
alloc'sure_changes(Activity, N) :- alloc'activity(Activity),
    N = #sum { 1, Need : alloc'uses(Activity, Need), not alloc'may_double(Activity, Need);
              -2, Need : alloc'surely_keeps(Activity, Need) }.

% Tally the running activities of each cohort: those with one priority, demand, past, and number of sure changes.
alloc'past(Activity, running) :- alloc'activity(Activity), held(Activity, "alloc:active", true).
alloc'past(Activity, waiting) :- alloc'activity(Activity), not held(Activity, "alloc:active", true).
alloc'candidate(cohort(Priority, Demand, Past, Changes), Activity) :-
    alloc'priority(Activity, Priority), alloc'demand(Activity, Demand), alloc'past(Activity, Past), alloc'sure_changes(Activity, Changes).
alloc'cohort(Activity, Cohort) :- alloc'candidate(Cohort, Activity), Cohort = cohort(_, _, _, _).
alloc'counts(Cohort, Activity) :- alloc'cohort(Activity, Cohort), alloc'runs(Activity).

% A need's grades are the qualities on offer for it. Tally the activities that get each grade or better.
alloc'grade(Need, Grade) :- alloc'fits(Capability, Need), alloc'quality(Capability, Grade).
alloc'below(Need, Grade, Lower) :- alloc'grade(Need, Grade), Lower = #max { Any : alloc'grade(Need, Any), Any < Grade }, Lower != #inf.
alloc'candidate(served(Priority, Need, Grade), Activity) :-
    alloc'priority(Activity, Priority), alloc'uses(Activity, Need), alloc'grade(Need, Grade).
alloc'gets(Activity, Need, Grade) :- alloc'meets(Capability, Activity, Need), alloc'quality(Capability, Grade).
alloc'gets(Activity, Need, Lower) :- alloc'gets(Activity, Need, Grade), alloc'below(Need, Grade, Lower).
alloc'counts(served(Priority, Need, Grade), Activity) :- alloc'gets(Activity, Need, Grade), alloc'priority(Activity, Priority).

% Tally the activities that keep a capability of each grade.
alloc'had(Activity, Capability, kept(Priority, Need, Grade)) :-
    held(Capability, "alloc:commits", Activity), alloc'uses(Activity, Need), alloc'fits(Capability, Need),
    not alloc'surely_keeps(Activity, Need), alloc'priority(Activity, Priority), alloc'quality(Capability, Grade).
alloc'candidate(Kept, Activity) :- alloc'had(Activity, _, Kept).
alloc'counts(kept(Priority, Need, Grade), Activity) :-
    alloc'had(Activity, Capability, kept(Priority, Need, Grade)), alloc'meets(Capability, Activity, Need),
    not alloc'doubled(Activity, Need).

% ---- Bounds ----
% These follow from the rules above. Stated over tallies, they let the solver see an optimum without searching.

% Each running activity is served, at the lowest grade or better.
alloc'wants(Cohort, Priority, Need) :- alloc'cohort(Activity, Cohort), alloc'priority(Activity, Priority), alloc'shares(Activity, Need).
:- alloc'wants(_, Priority, Need), alloc'grade(Need, Lowest), not alloc'below(Need, Lowest, _),
    #sum { 1, Cohort, N : alloc'wants(Cohort, Priority, Need), alloc'reaches(Cohort, N);
          -1, N : alloc'reaches(served(Priority, Need, Lowest), N) } != 0.
:- alloc'reaches(served(Priority, Need, Grade), N), alloc'below(Need, Grade, Lower), not alloc'reaches(served(Priority, Need, Lower), N).

% No more activities keep a grade than get exactly that grade.
:- alloc'candidate(kept(Priority, Need, Grade), _),
    #sum { 1, kept, N : alloc'reaches(kept(Priority, Need, Grade), N);
           1, better, N : alloc'below(Need, Better, Grade), alloc'reaches(served(Priority, Need, Better), N);
          -1, served, N : alloc'reaches(served(Priority, Need, Grade), N) } > 0.

% A pool is the capabilities that fit a need, or either of two needs that partly overlap.
alloc'overlap(Need, Other) :- alloc'fits(Capability, Need), alloc'fits(Capability, Other).
alloc'exceeds(Need, Other) :- alloc'overlap(Need, Other), alloc'fits(Capability, Need), not alloc'fits(Capability, Other).
alloc'part(Need, Need) :- alloc'need(Need).
alloc'part(either(Need, Other), Need; either(Need, Other), Other) :- alloc'exceeds(Need, Other), alloc'exceeds(Other, Need), Need < Other.
alloc'pooled(Pool, Capability) :- alloc'part(Pool, Need), alloc'fits(Capability, Need).

% A need draws on a pool that has all its capabilities. One that may be doubled counts only in its own pool.
alloc'draws(Need, Need) :- alloc'need(Need).
alloc'draws(Need, Pool) :- alloc'part(Pool, Part), alloc'overlap(Need, Part), not alloc'exceeds(Need, Part), not alloc'may_double(_, Need),
    not alloc'may_double(_, Pool).

% A pool serves no more activities at a grade or better than it has room for.
alloc'room(Pool, Grade, Room) :- alloc'part(Pool, Need), alloc'grade(Need, Grade),
    Room = #sum { Capacity, Capability : alloc'pooled(Pool, Capability), alloc'capacity(Capability, Capacity),
                  alloc'quality(Capability, Quality), Quality >= Grade }.
alloc'drawn(Pool, Grade, Need, Least) :- alloc'room(Pool, Grade, _), alloc'draws(Need, Pool),
    Least = #min { Any : alloc'grade(Need, Any), Any >= Grade }.
:- alloc'room(Pool, Grade, Room),
    #count { Priority, Need, N : alloc'drawn(Pool, Grade, Need, Least), alloc'reaches(served(Priority, Need, Least), N) } > Room.

% ---- Preferences ----

% Priorities are ranked within each group of activities that compete, however indirectly. Other groups have no say.
alloc'rival(Activity, Priority) :- alloc'priority(Activity, Priority).
alloc'rival(Activity, Priority) :- alloc'uses(Activity, Need), alloc'sought(Need, Priority).
alloc'sought(Need, Priority) :- alloc'uses(Activity, Need), alloc'rival(Activity, Priority).
alloc'sought(Other, Priority) :- alloc'sought(Need, Priority), alloc'overlap(Need, Other).
alloc'ranked(Activity, Rank, Ranks) :- alloc'priority(Activity, Priority),
    Rank = #count { Lower : alloc'rival(Activity, Lower), Lower <= Priority }, Ranks = #count { Any : alloc'rival(Activity, Any) }.
alloc'rank(Tally, Rank, Ranks) :- alloc'candidate(Tally, Activity), alloc'ranked(Activity, Rank, Ranks).

% For each priority from the top: as many as possible run, and those running keep running.
:~ alloc'reaches(Cohort, N), Cohort = cohort(_, _, _, _), alloc'rank(Cohort, Rank, Ranks). [-1 @ Ranks + 2 * Rank, Cohort, N]
:~ alloc'reaches(Cohort, N), Cohort = cohort(_, _, running, _), alloc'rank(Cohort, Rank, Ranks).
    [-1 @ Ranks + 2 * Rank - 1, Cohort, N]

% Then the best quality, for each priority from the top. Each grade adds what it gains over the one below.
alloc'gain(Need, Grade, Grade - Lower) :- alloc'below(Need, Grade, Lower).
alloc'gain(Need, Grade, Grade) :- alloc'grade(Need, Grade), not alloc'below(Need, Grade, _), Grade != 0.
alloc'worth(served(Priority, Need, Grade), Gain) :- alloc'candidate(served(Priority, Need, Grade), _), alloc'gain(Need, Grade, Gain).
:~ alloc'reaches(Served, N), alloc'worth(Served, Gain), alloc'rank(Served, Rank, _). [-Gain @ Rank, Served, N]

% Then the fewest changes: the sure ones, those for needs that were not doubled, less those that keeping saves.
:~ alloc'reaches(Cohort, N), Cohort = cohort(_, _, _, Changes). [Changes @ 0, Cohort, N]
:~ alloc'runs(Activity), alloc'may_double(Activity, Need), not alloc'doubled(Activity, Need). [1 @ 0, Activity, Need]
:~ alloc'reaches(Kept, N), Kept = kept(_, _, _). [-2 @ 0, Kept, N]
